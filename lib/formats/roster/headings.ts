/* The headings that class lists have, without accents, capitals or spaces. */
import { withoutAccents, wordsOf } from "./names";

/** `name` is a whole name when it stands alone; beside `given` or `family` it is the other part, as in "Name, Vorname". */
export type Heading = "given" | "family" | "name" | "class" | "role";

const HEADINGS: Record<Heading, string> = {
  given: `first firstname firstnames fname forename forenames givenname givennames given christianname vorname vornamen rufname
    prenom prenoms nombres primernombre nombredepila primeironome nomeproprio voornaam roepnaam fornamn fornavn etunimi imie
    imiona jmeno keresztnev prenume ad adi ime имя імя ονομα 名 名字 ten namadepan الاسمالاول שםפרטי`,
  family: `last lastname lname surname familyname family secondname nachname familienname zuname nomdefamille apellido apellidos
    primerapellido segundoapellido apellidopaterno apellidomaterno apellido1 apellido2 cognome cognom cognoms sobrenome apelido
    tussenvoegsel voorvoegsel achternaam efternamn etternavn efternavn sukunimi nazwisko prijmeni priezvisko vezeteknev soyad
    soyadi prezime фамилия прізвище επωνυμο 姓 姓氏 성 ho hodem namabelakang اسمالعائلة שםמשפחה`,
  name: `name names fullname displayname sortablename lastfirst lastnamefirstname firstlast firstnamelastname firstandlastname
    surnameforename namevorname nachnamevorname vorundnachname nom noms nomcomplet nomprenom nometprenom prenomnom nombre
    nombrecompleto nombreyapellidos apellidosynombre apellidosynombres apellidosnombre nome nomecompleto nomeecognome
    cognomeenome cognomenome nominativo naam volledigenaam namn navn nimi nev nume imieinazwisko nazwiskoiimie adsoyad adisoyadi
    фио піб ονοματεπωνυμο 姓名 氏名 名前 学生姓名 이름 성명 hovaten hoten nama namalengkap الاسم اسمالطالب שם שםמלא नाम`,
  class: `class classname form tutorgroup reggroup homeroom section period klasse klas klass classe clase grupo turma klasa trida
    luokka sinif класс клас 班级 班級 クラス 組 반 lop kelas الصف כיתה`,
  role: "role roles rolle rol ruolo",
};

const byText = new Map(
  Object.entries(HEADINGS).flatMap(([heading, list]) =>
    list.split(/\s+/).map((text) => [withoutAccents(text), heading as Heading]),
  ),
);

/** Alone, one of these heads a column of names. Beside "name" it adds nothing. */
const LEARNER =
  /^(students?|pupils?|learners?|child|childs|children|participants?|schuler(in|innen|s)?|l?eleves?|etudiante?s?|alumn[oa]s?|estudiantes?|alun[oa]s?|d?e?l*alunn[oai]|studente|leerling(en)?|elev|oppilas|uczen|ucznia|ogrenci|ученик|учащиися|学生|生徒|학생)$/;
const FILLER = /^(legal|preferred|of|the|des|de|del|do|da|s|in|a)$/;

export function headingOf(cell: string): Heading | undefined {
  if (cell.length > 60) return undefined;
  const words = wordsOf(cell).map(withoutAccents);
  const whole = byText.get(words.join(""));
  if (whole) return whole;
  const rest = words.filter((word) => !LEARNER.test(word) && !FILLER.test(word));
  if (rest.length === 0) return words.some((word) => LEARNER.test(word)) ? "name" : undefined;
  return byText.get(rest.join("")) ?? byText.get(rest.join("").replace(/^(student|pupil|learner)/, ""));
}

export const isNameHeading = (cell: string): boolean => ["given", "family", "name"].includes(headingOf(cell) ?? "");

/** Headings in one language that are people's names in another. They head a column only beside a second heading. */
const ALSO_A_NAME = /^(ho|ad|adi|ten|nev|ime|nimi|elev|child|childs|first|last|성)$/;

export const isSureHeading = (cell: string): boolean => isNameHeading(cell) && !ALSO_A_NAME.test(withoutAccents(cell));

/** What stands below a list, and in Canvas's exports above it. */
const TOTAL =
  /^(totals?|sum|summe|gesamt|anzahl|count|average|mean|moyenne|promedio|points possible|end of report|generated|printed|exported)( \d.*| on .*| by .*| students.*| pupils.*)?$/;
const TITLE =
  /(^| )(class|classe|clase|klasse|klas|turma|year|grade|period|term|list|liste|lista|roster|register|report|export|klassenliste|school|schule|ecole|escuela|teacher)( |$)/;

const plainly = (text: string) => wordsOf(text).map(withoutAccents).join(" ");

export const isTotal = (text: string): boolean => TOTAL.test(plainly(text));

/** Asked only of the lines above the first name. */
export function isTitle(text: string): boolean {
  const words = plainly(text);
  const found = TITLE.exec(words);
  // "Class list" and "7B list" are titles, and "Ann List" is a name.
  return text.endsWith(":") || (found !== null && (found.index === 0 || /\d| .* /.test(words)));
}

export const isStaffRole = (role: string): boolean =>
  /teacher|instructor|admin|aide|^ta$|parent|guardian|relative|proctor|observer|lehr|enseignant|profes|docent/i.test(
    role,
  );
