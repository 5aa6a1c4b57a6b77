import { quote } from "@/lib/validation";
import { unfit } from "../question";
import { anyOf, isWord } from "../vocabulary";
import { alternatives, ARROW, isNumber, isVerdict, type Cells } from "./cells";
import type { RowType } from "./row-types";

/** `choice` is one or several, as the answer shows: people say "multiple choice" for both. */
const names: [RowType | "choice" | "typed", string][] = [
  [
    "choice",
    `multi(ple)?choice|mcq?|choice|radio(buttons)?|quiz|${anyOf("qcm multiple choixmultiple opciónmúltiple selecciónmúltiple múltiplaescolha sceltamultipla meerkeuze pilihanganda pg trắcnghiệm 选择题 選擇題 객관식")}`,
  ],
  ["single_choice", `single(choice|answer|select)?|sc|scq|${anyOf("qcu einfachauswahl 单选 单选题 單選 單選題")}`],
  [
    "multiple_choice",
    `multi(ple)?(answers?|response|select)|checkbox(es)?|ma|mr|ms|msq|multi|selectall|${anyOf("mehrfachauswahl 多选 多选题 多選 多選題 複選題")}`,
  ],
  [
    "true_false",
    `true(or)?false|tf|boolean|${anyOf("vf vraifaux vraioufaux wahrfalsch richtigfalsch verdaderofalso verdaderoofalso verdadeirofalso verofalso benarsalah ox 判断 判断题 判斷題 是非題")}`,
  ],
  ["drop_down", "dropdown|select"],
  ["numeric", "numeric(al)?|number|num|integer"],
  ["short_text", `short(text|answer)?|sa|${anyOf("kurzantwort réponsecourte respuestacorta")}`],
  ["typed", `text|fib|fill(in)?(the)?(blanks?)?|textentry|${anyOf("isian 填空 填空题 填充題 주관식")}`],
  ["rating", "rating(scale)?|likert|scale|rankselect|poll"],
  ["matching", "match(ing)?|mat"],
  ["ordering", "order(ing)?|ord|sequence|ranking"],
  ["cloze", "cloze|gapfill|blanks"],
  ["expression", "expression|algebra(ic)?"],
  ["slider", "slider"],
  ["flashcard", "(flash)?card"],
  [
    "open_text",
    `open(text|ended)?|essay|ess|textarea|paragraph|longanswer|freetext|${anyOf("esai 简答 简答题 问答题 問答題")}`,
  ],
  ["theory", "theory|description|none|info"],
];
const tests = names.map(([type, pattern]) => ({ type, isNamed: isWord(`(?:${pattern})(?:questions?)?`) }));

const typeNamed = (name: string) => tests.find(({ isNamed }) => isNamed(name))?.type;

export const isTypeName = (name: string): boolean => typeNamed(name) !== undefined;

interface TableFacts {
  /** Whether any row has an answer. */
  isKeyed: boolean;
  isQuestionnaire: boolean;
  /** In mirtCAT's layout, options without an answer are a rating. */
  isMirtCat: boolean;
}

export function typeOfRow(
  named: string,
  question: string,
  cells: Cells,
  { isKeyed, isQuestionnaire, isMirtCat }: TableFacts,
): RowType {
  const type = named ? (typeNamed(named) ?? unfit(`Ogive has no question of the type ${quote(named)}`)) : undefined;
  const options = cells.options.filter(Boolean);
  const { answers } = cells;
  const isUnkeyed = answers.length === 0 && !cells.isMarked && !options.some((option) => option.startsWith("*"));
  if (isUnkeyed && isMirtCat && options.length > 0 && (type === "choice" || type === "drop_down" || !type))
    return "rating";
  if (type && type !== "choice" && type !== "typed") return type;
  if (type !== "choice" && question.includes("{{1}}")) return "cloze";
  if (!type && isUnkeyed && options.length > 1 && options.every((option) => ARROW.test(option))) return "matching";
  if (!type && isUnkeyed && (isQuestionnaire || (options.length > 0 && !isKeyed))) {
    if (!isQuestionnaire) cells.reading.warn("no column holds a right answer, so it is a rating item");
    return "rating";
  }
  if (type === "choice" || (options.length > 0 && !type))
    return cells.keys().length > 1 ? "multiple_choice" : "single_choice";
  if (isUnkeyed && options.length === 0 && (!isKeyed || isMirtCat)) {
    cells.reading.guessContent();
    return "open_text";
  }
  if (!type && answers.length === 1 && answers.every(isVerdict)) return "true_false";
  return !isUnkeyed && alternatives(answers).every(isNumber) ? "numeric" : "short_text";
}
