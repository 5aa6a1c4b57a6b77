/* What each column holds, told from its name as people write it. */
import { LETTER, placeOfLetter } from "../labels";
import {
  ANSWER,
  anyOf,
  EXPLANATION,
  foldWords,
  HINT,
  KEY,
  OPTION,
  POINTS,
  QUESTION,
  RIGHT,
  TOPIC,
  WRONG,
} from "../vocabulary";
import type { Role } from "./roles";

/** Without remarks such as "(optional)" and Kahoot's "- max 120 characters". */
const withoutRemarks = (name: string) =>
  name
    .slice(0, 100)
    .replace(/<\/?[a-z]+>|\((?!\w\))[^()]*\)|(?<=\p{L})\(s\)|（[^（）]*）/gu, "")
    .replace(/\s[-–—]\s+\S+\s.*$/s, "")
    .trim();

export const folded = (name: string): string => foldWords(withoutRemarks(name));

/** A number or a letter after a name. */
const N = "(?:\\d{1,3}|[a-zа-зα-ε])";
/** The same, but for letters that also end a plural. */
const FEW = "(?:\\d{1,3}|[a-dа-гf-h]|(?<!ion|ung)e)";
const ORDINALS = ["first|1st", "second|2nd", "third|3rd", "fourth|4th", "fifth|5th", "sixth|6th"];
const ORDINAL = `(?:${ORDINALS.join("|")})`;
const FRONT = anyOf("front term word vorderseite begriff recto terme anverso frente término fronte voorkant 正面 表面");
const BACK = anyOf(`
  back definition translation meaning rückseite übersetzung verso traduction reverso dorso definición traducción retro
  achterkant 背面 裏面`);
const ONE_ANSWER = `(?:${ANSWER}|${OPTION})`;
const WAY = "(?:key|index|idx|letter|number|no|id|text)";

const names: [Role, string][] = [
  ["id", "id|(item|question|q)(id|code)|identifier|idnumber|code|ref|reference"],
  [
    "question",
    `(${QUESTION}|item|q)(text|texte|stem|wording|body)|${QUESTION}(s|n)?|q|prompt|stem|text|statement|item|${FRONT}`,
  ],
  ["name", "(question|item|display)?(name|title)|titel|titre|titulo"],
  ["type", `(question|item|q)?type|${anyOf("kind typ fragetyp tipo тип 题型 題型 类型 類型")}`],
  [
    "options",
    "options|choices|alternatives|optionen|opciones|opcoes|opzioni|antwortmoglichkeiten|(answer|response)(options|choices)",
  ],
  ["right_feedback", `${RIGHT}${ANSWER}?${EXPLANATION}|${EXPLANATION}(if|when|for|on|bei|si)?${RIGHT}${ANSWER}?`],
  ["wrong_feedback", `${WRONG}${ANSWER}?${EXPLANATION}|${EXPLANATION}(if|when|for|on|bei|si)?${WRONG}${ANSWER}?`],
  ["distractor", `(distractors?|distraktor|${WRONG}(${ONE_ANSWER}(s|en)?)?|${ONE_ANSWER}${WRONG})${N}?`],
  [
    "answer",
    `${ANSWER}(s|en|${WAY}|${N})?|${RIGHT}s?(${ONE_ANSWER}(s|en)?)?${WAY}?s?\\d{0,2}|${ONE_ANSWER}s?${RIGHT}s?|${KEY}|${BACK}`,
  ],
  ["option", `${OPTION}${N}?|${N}${OPTION}|${ORDINAL}${OPTION}`],
  ["feedback", `feedback${N}|${EXPLANATION}(for)?${ONE_ANSWER}?${FEW}|${ONE_ANSWER}?${FEW}${EXPLANATION}`],
  ["explanation", `(general|${ANSWER})?${EXPLANATION}s?`],
  ["hint", `${HINT}s?\\d{0,2}`],
  ["subtopic", "sub(topic|category|scale)|unterthema|subtema|lesson"],
  ["topic", `${TOPIC}|\\w*scale`],
  ["tags", "tags?|keywords?"],
  ["image", "image|picture|figure|bild|imagen|imageurl|imagelink"],
  ["points", POINTS],
  ["tolerance", "tolerance|margin|toleranz"],
  ["unit", "unit|einheit"],
  ["min", "min|minimum"],
  ["max", "max|maximum"],
  ["step", "step"],
  ["shuffle", "shuffle(answers|options)?|randomi[sz]e"],
  ["reversed", "\\w*reversed?(scored|coded|keyed)?|keyed|keying"],
  ["difficulty", "difficulty(level)?|schwierigkeit|difficulte|dificultad"],
  ["model", "(irt|item)?model"],
  ["a", "(irt)?a\\d{0,2}|discrimination|slope"],
  ["b", "(irt|c)?b\\d{1,2}|(irt)?b|location|threshold\\d{0,2}"],
  ["c", "(irt)?c|g|guessing"],
  ["d", "(irt)?d\\d{0,2}|u|intercept\\d{0,2}"],
  ["scaling", "scaling(constant|factor)?"],
  ["format", "(text)?format"],
  ["more", "ogivefields"],
  [
    "ignore",
    `#|no|nr|number|s(r|l)?no|(question|q)(no|number|#)|forced|timer|time(limit|inseconds)|mastery|htmloptions|inline|width|${anyOf("序号 序號 题号 題號 番号 번호 stt")}`,
  ],
];
const patterns = names.map(([role, pattern]) => [role, new RegExp(`^(?:${pattern})$`)] as const);

export function roleByName(name: string): Role | undefined {
  const key = folded(name);
  return patterns.find(([, pattern]) => pattern.test(key))?.[0];
}

const isNamed = (pattern: string) => {
  const whole = new RegExp(`^(?:${pattern})$`);
  return (name: string) => whole.test(folded(name));
};

/** Such as "Answer 2", which may be an option. */
export const isNumberedAnswer = isNamed(`${ANSWER}(?!s$)${N}`);
export const isCardFront = isNamed(FRONT);
export const isCardBack = isNamed(BACK);

/** Single letters and numbers are also what the cells below hold. */
export const isTellingName = (name: string): boolean =>
  (folded(name).length > 1 || /\p{Script=Han}/u.test(name)) && (roleByName(name) ?? "ignore") !== "ignore";

/** A number, or a letter that stands apart from the word before or after it. */
const LABEL = new RegExp(
  String.raw`(\d{1,3})|(?<![\p{Lu}\p{Ll}])(${LETTER})(?!\p{L})|(?<=\p{Ll})(\p{Lu})(?!\p{Ll})|(?<=^(?:option|opt|choice|answer|feedback))([a-j])$`,
  "gu",
);

/** The letter or number by which a column's name tells it from its neighbours: the B of "Option B" and of "optionB". */
export function labelOfColumn(name: string): string | undefined {
  const labels = withoutRemarks(name).match(LABEL) ?? [];
  return labels.findLast((label) => /\d/.test(label) || placeOfLetter(label) >= 0);
}

/** Columns such as Option B and Option A, or b2 and b1, in the order of their labels wherever they stand. */
export function inOrderOfLabels(columns: readonly number[], header: readonly string[]): number[] {
  const ordinalOf = (at: number) =>
    ORDINALS.findIndex((words) => new RegExp(`^(?:${words})`).test(folded(header[at] ?? "")));
  if (columns.every((at) => ordinalOf(at) >= 0)) return columns.toSorted((a, b) => ordinalOf(a) - ordinalOf(b));
  const stems = new Set(columns.map((at) => folded(header[at] ?? "").replace(/(\d{1,3}|[a-z])$/, "")));
  function place(at: number): number {
    const label = /(\d{1,3}|[a-z])$/.exec(folded(header[at] ?? ""))?.[0] ?? "";
    return /\d/.test(label) ? Number(label) : placeOfLetter(label);
  }
  return stems.size === 1 ? columns.toSorted((a, b) => place(a) - place(b)) : [...columns];
}
