/* What each column holds, told from its name as people write it. */
import type { Role } from "./roles";

export const folded = (name: string) =>
  name
    .slice(0, 100)
    .replace(/\([^()]*\)/g, "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}#]/gu, "");

/** A number or a letter after a name. */
const N = "(\\d{1,3}|[a-z])";
const OPTION =
  "(option|opt|choice|answerchoice|answeroption|alternative?|alt|response|opcion|opcao|opzione|optie|choix|auswahl|proposition)";
const ANSWER = "(answer|ans|antwort|reponse|respuesta|resposta|risposta|antwoord|svar)";
const RIGHT = "(correct|right|richtige?|korrekte?|bonne|juiste|ratt|correcte|correcta|correta|corretta|accepted)";

const names: [Role, string][] = [
  ["id", "id|(item|question|q)(id|code)|identifier|idnumber|code|ref|reference"],
  [
    "question",
    "(question|item|q)(text|stem|wording|body)|questions?|q|prompt|stem|text|statement|front|term|word|frage(text)?|pregunta|pergunta|questao|domanda|vraag|fraga|enonce|enunciado|item",
  ],
  ["name", "(question|item|display)?(name|title)|titel|titre|titulo"],
  ["type", "(question|item|q)?type|kind|typ|fragetyp|tipo"],
  ["options", `options|choices|alternatives|optionen|opciones|(answer|response)(options|choices)`],
  ["distractor", `(distractor|(wrong|incorrect)(answer|option|choice)?|falscheantwort)${N}?`],
  [
    "answer",
    `${ANSWER}(s|key|index|idx|letter|\\d{1,3}|[a-z])?|${RIGHT}(${ANSWER}|${OPTION}|index|idx|letter)?(index|number)?s?\\d{0,2}|${ANSWER}${RIGHT}|key|solution|losung|loesung|back|definition|gabarito`,
  ],
  ["option", `${OPTION}${N}?`],
  ["feedback", `feedback${N}|${OPTION}${N}feedback`],
  ["explanation", "explanation|(general)?feedback|rationale|erklarung|explication|explicacion"],
  ["hint", "(hint|hinweis|indice|pista)s?\\d{0,2}"],
  ["subtopic", "sub(topic|category|scale)|unterthema|lesson"],
  [
    "topic",
    "topics?|category|chapter|section|subject|skill|domain|module|\\w*scale|facet|thema|kategorie|kapitel|theme|categorie|tema|categoria|onderwerp",
  ],
  ["tags", "tags?|keywords?"],
  ["image", "image|picture|figure|bild|imagen|imageurl|imagelink"],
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
  ["ignore", "#|no|nr|number|(question|q)(no|number|#)|forced|timer|mastery|htmloptions|inline|width"],
];
const patterns = names.map(([role, pattern]) => [role, new RegExp(`^(${pattern})$`)] as const);

export const roleByName = (name: string): Role | undefined =>
  patterns.find(([, pattern]) => pattern.test(folded(name)))?.[0];

/** Such as "Answer 2", which may be an option. */
export const isNumberedAnswer = (name: string): boolean =>
  new RegExp(`^${ANSWER}${N}$`).test(folded(name)) && !folded(name).endsWith("s");

/** Single letters and numbers are also what the cells below hold. */
export const isTellingName = (name: string): boolean =>
  folded(name).length > 1 && (roleByName(name) ?? "ignore") !== "ignore";

/** The place among the options that a column's name gives, from 0. */
export function placeByName(name: string): number | undefined {
  const [, label] = /(\d{1,3}|[a-z])(?:feedback)?$/.exec(folded(name)) ?? [];
  return label === undefined ? undefined : /\d/.test(label) ? Number(label) - 1 : label.charCodeAt(0) - 97;
}

/** Columns such as Option B and Option A, or b2 and b1, in the order of their labels wherever they stand. */
export function inOrderOfLabels(columns: readonly number[], header: readonly string[]): number[] {
  const stems = new Set(columns.map((at) => folded(header[at] ?? "").replace(/(\d{1,3}|[a-z])$/, "")));
  const place = (at: number) => placeByName(header[at] ?? "") ?? 0;
  return stems.size === 1 ? columns.toSorted((a, b) => place(a) - place(b)) : [...columns];
}
