/* What teachers call the parts of a question, in many languages. Readers go by the layout too, since no list is whole. */

/** Letters and digits only, without case or accents. */
export const foldWords = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]/gu, "");

/** A pattern that matches any of these words once they are folded. */
export const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).map(foldWords).join("|")})`;

export const QUESTION = anyOf(`
  question frage aufgabe pregunta pergunta questão domanda quesito vraag fråga spørsmål spørgsmål énoncé enunciado
  pytanie otázka kérdés întrebare pitanje soru savol soal pertanyaan câu câuhỏi вопрос задание питання запитання въпрос
  ερώτηση سؤال السؤال שאלה प्रश्न คำถาม 题目 題目 题干 題幹 问题 問題 問題文 設問 試題 试题 質問 문제 질문`);

export const OPTION = anyOf(`
  option opt choice answerchoice answeroption possibleanswer alternativ alternative alternativa alt response opción
  opção opzione optie choix auswahl antwortmöglichkeit proposition opcja możliwość možnost variant varianta seçenek şık
  pilihan opsi lựachọn phươngán вариант варіант επιλογή خيار الخيار گزینه विकल्प ตัวเลือก 选项 選項 選択肢 보기 선택지`);

export const ANSWER = anyOf(`
  answer ans antwort réponse respuesta resposta risposta antwoord svar odpowiedź odpověď válasz răspuns odgovor cevap
  yanıt javob jawaban jawapan đápán ответ відповідь отговор απάντηση إجابة الإجابة الجواب پاسخ תשובה उत्तर คำตอบ 答案 答え
  解答 回答 답`);

export const RIGHT = anyOf(`
  correct right richtig richtige korrekt korrekte bonne juiste rätt riktig correcte correcta correta correto corretta
  esatta accepted poprawna prawidłowa správná helyes corect doğru togri benar đúng правильный верный правильна верен
  σωστή الصحيحة الصحيح صحیح נכונה सही 正确 正確 参考 标准 標準`);

export const WRONG = anyOf(`
  wrong incorrect falsch falsche mauvaise fausse incorrecta incorreta errada errata sbagliata foute błędna yanlış salah
  неправильный неверный 错误 錯誤`);

/** Words that mean the right answer by themselves. */
export const KEY = anyOf(`
  key answerkey solution lösung loesung solución solução soluzione oplossing facit fasit gabarito corrigé clave klucz
  kunci kuncijawaban cevapanahtarı ключ เฉลย 正解 正答 정답`);

export const EXPLANATION = anyOf(`
  explanation feedback rationale reason justification erklärung erläuterung begründung begruendung rückmeldung
  explication rétroaction explicación retroalimentación justificación explicação justificativa spiegazione uitleg
  toelichting förklaring wyjaśnienie vysvětlení açıklama pembahasan penjelasan giảithích объяснение пояснение
  пояснення επεξήγηση الشرح הסבר व्याख्या 解析 答案解析 詳解 详解 解説 解释 해설`);

export const HINT = anyOf(
  "hint hinweis tipp indice pista dica suggerimento podpowiedź ipucu подсказка 提示 ヒント 힌트",
);

export const TOPIC = anyOf(`
  topic topics category chapter section subject skill domain module facet thema kategorie kapitel thème catégorie
  chapitre tema categoría capítulo materia argomento onderwerp kategoria kategori temat konu topik materi chủđề тема
  категория раздел 分类 分類 类别 類別 章节 章節 知识点 カテゴリ 分野 주제 분류`);

export const POINTS = anyOf(
  "points point pts marks mark punkte puntos pontos punti punten poäng puan bobot баллы 分值 分数 配点 배점",
);

export const isWord = (pattern: string): ((text: string) => boolean) => {
  const whole = new RegExp(`^(?:${pattern})$`);
  return (text) => text.length < 100 && whole.test(foldWords(text));
};

/** By their exact letters: without its accent, one language's "true" may be another's ordinary word. */
const spelled = (words: string) => {
  const known = new Set(words.trim().split(/\s+/));
  return (text: string) =>
    known.has(
      text
        .trim()
        .toLowerCase()
        .replace(/[.。]$/, ""),
    );
};

const isTrue = spelled(`
  true wahr richtig vrai verdadero cierto verdadeiro vero waar sant sandt tosi prawda pravda igaz adevărat točno tačno
  doğru benar đúng верно правда истина правильно вярно σωστό αληθές صح صحيح صواب درست נכון सही सत्य ถูก จริง 正确 正確 对 對
  正しい 참 √ ○`);
const isFalse = spelled(`
  false falsch faux falso onwaar falskt falsk usant epätosi fałsz nepravda hamis fals netočno netačno yanlış salah sai
  неверно неправда ложь неправильно хибно грешно невярно λάθος ψευδές خطأ خطا نادرست غلط गलत असत्य ผิด เท็จ 错误 錯誤 错 錯 誤り
  거짓 ×`);

/** What a word for true or false says; nothing for any other text. */
export function verdictIn(text: string): boolean | undefined {
  if (isTrue(text)) return true;
  return isFalse(text) ? false : undefined;
}

const isYes = spelled("t 1 y yes v w ja oui sí si sim tak да так evet ya 是 o");
const isNo = spelled("f 0 n no nein nee non não nie нет ні hayır tidak 否 x");

/** The same, where the question is known to be true or false, so that an initial or a yes will do. */
export function looseVerdictIn(text: string): boolean | undefined {
  if (isYes(text)) return true;
  return isNo(text) ? false : verdictIn(text);
}
