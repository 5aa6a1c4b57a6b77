/* Settles what the names of columns leave open, from the other columns and from the cells. */
import { isMissing } from "../../read-table";
import { isLabelAt } from "../labels";
import { listedOptions } from "./cells";
import { folded, isCardBack, isNumberedAnswer, labelOfColumn, roleByName } from "./columns";
import { DraftLayout } from "./draft-layout";
import { inferLayout, keyFit } from "./infer-layout";
import type { Role } from "./roles";
import { isTypeName } from "./type-of-row";

/** A row can have several of these. For any other, the fullest column wins and its rivals become attributes. */
const REPEATING = new Set<Role>([
  "option",
  "distractor",
  "answer",
  "is_right",
  "feedback",
  "hint",
  "tags",
  "a",
  "b",
  "d",
  "attribute",
  "ignore",
]);

/** As `ogive calibrate` writes them. */
const STANDARD_ERROR = /^se_[abcd]\d*$/i;

/** "Options" over a first column, and nothing over the next ones. */
function spreadHeadings(table: DraftLayout): void {
  for (const role of ["option", "options", "distractor"] as const) {
    const [only, ...others] = table.columnsOf(role);
    if (only === undefined || others.length > 0) continue;
    let end = only + 1;
    while (table.header[end] === "" && table.cellsAt(end).length > 0) end++;
    const columns = Array.from({ length: end - only }, (_, step) => only + step);
    if (columns.length > 1) table.recast(columns, role === "distractor" ? role : "option");
  }
}

/** Columns named A to D, or 1 to 4, are options unless they are item parameters. */
function findBareLabels(table: DraftLayout): void {
  for (const labels of ["ABCDEFGHIJ", "abcdefghij", "123456789"]) {
    const places = Array.from(`${labels}!`, (label) =>
      table.header.findIndex((name) => name.replace(/[\s.)(]/g, "") === label),
    );
    const run = places.slice(0, places.indexOf(-1));
    if (run.length < 2 || table.has("option", "options", "distractor")) continue;
    const keys = [...table.columnsOf("answer"), ...table.columnsOf(undefined)].slice(0, 10);
    const isPointedAt = (key: number) => {
      const { share, isNumbered } = keyFit(table, key, run);
      return share > 0.5 && (!isNumbered || (table.roles[key] === "answer" && labels.startsWith("A")));
    };
    const hasWords = run.some((at) => table.share(at, (cell) => /\p{L}{2}|\p{Lo}/u.test(cell)) > 0);
    if (labels.startsWith("1") || hasWords || keys.some(isPointedAt)) table.recast(run, "option");
  }
}

/** "Answer 1" to "Answer 4" that no other column names one of: options, or else texts that are all accepted. */
function settleNumberedAnswers(table: DraftLayout): void {
  const numbered = table.columnsOf("answer").filter((at) => isNumberedAnswer(table.nameOf(at)) && !table.given[at]);
  if (numbered.length < 2 || table.has("option", "distractor")) return;
  const isKeyed =
    numbered.length < table.columnsOf("answer").length ||
    numbered.some((at) => table.share(at, (cell) => cell.startsWith("*")) > 0);
  const isLettered = isLabelAt(labelOfColumn(table.nameOf(numbered[0] ?? 0)) ?? "", 0);
  const isFull = numbered.length > 2 && numbered.every((at) => table.cellsAt(at).length === table.rows.length);
  if (isKeyed || isLettered || isFull) table.recast(numbered, "option");
  else table.isUnsure = true;
}

/** Of "Answer", "Answer text" and "Solution", one is the key. */
function settleRivalAnswers(table: DraftLayout): void {
  const rivals = table.columnsOf("answer").filter((at) => !labelOfColumn(table.nameOf(at)));
  if (rivals.length < 2 || new Set(rivals.map((at) => folded(table.nameOf(at)))).size === 1) return;
  const isList = (at: number) => table.share(at, (cell) => listedOptions(cell).length > 1) > 0.8;
  const list = rivals.find(
    (at) => isList(at) && rivals.some((key) => key !== at && keyFit(table, key, [at]).share > 0.5),
  );
  if (list !== undefined && !table.has("option", "options")) table.recast([list], "options");
  const options = [...table.columnsOf("option"), ...table.columnsOf("options")];
  const fit = (at: number) => (options.length > 0 ? keyFit(table, at, options).share : 0);
  const weight = (at: number) => (table.given[at] ? 2 : fit(at)) - Number(isCardBack(table.nameOf(at))) / 10;
  const [, ...others] = rivals.filter((at) => table.roles[at] === "answer").sort((a, b) => weight(b) - weight(a));
  for (const at of others) {
    const isWorking = /^(solu|l(o|oe)sung)/.test(folded(table.nameOf(at))) && !table.has("explanation");
    table.recast([at], isWorking && fit(at) < 0.5 ? "explanation" : "attribute");
  }
}

/** Options that the answer is never among, in words or by a label, are the wrong ones. */
function findDistractors(table: DraftLayout): void {
  const [key, ...others] = table.columnsOf("answer");
  const options = table.columnsOf("option");
  if (
    key === undefined ||
    others.length > 0 ||
    options.length < 2 ||
    table.cellsAt(key).length < 2 ||
    table.has("more", "type")
  )
    return;
  if (keyFit(table, key, options).share > 0 || table.share(key, (cell) => /\p{L}{2}/u.test(cell)) < 0.5) return;
  if (options.some((at) => table.given[at])) return;
  table.recast(options, "distractor");
  table.isUnsure = true;
}

function settleLesserColumns(table: DraftLayout): void {
  // A unit is part of a course, unless it stands beside numbers.
  const [unit = -1] = table.columnsOf("unit");
  const [key = -1] = table.columnsOf("answer");
  if (table.rows.some((cells) => !isMissing(cells[unit] ?? "") && /^\p{L}/u.test(cells[key] ?? "")))
    table.recast([unit], table.has("topic") ? "attribute" : "topic");
  if (!table.has("topic")) table.recast(table.columnsOf("subtopic"), "topic");
  // "Type" may be the author's own way of sorting questions.
  for (const at of table.has("more") ? [] : table.columnsOf("type")) {
    const cells = table.cellsAt(at);
    const isSorting = cells.length >= 0.8 * table.rows.length && (new Set(cells).size > 1 || table.has("option"));
    if (isSorting && table.share(at, isTypeName) === 0) table.recast([at], "attribute");
  }
  table.recast(
    table.columnsOf("points").filter((at) => table.share(at, (cell) => /\p{L}/u.test(cell)) > 0),
    "attribute",
  );
  const explanations = table.columnsOf("explanation");
  if (explanations.length > 1 && explanations.every((at) => table.roles[at - 1] === "option"))
    table.recast(explanations, "feedback");
  for (const role of new Set(table.roles)) {
    if (!role || REPEATING.has(role)) continue;
    const weight = (at: number) => (table.given[at] ? Infinity : table.cellsAt(at).length);
    table.recast(
      table
        .columnsOf(role)
        .sort((a, b) => weight(b) - weight(a))
        .slice(1),
      "attribute",
    );
  }
}

export interface Layout {
  roles: Role[];
  isUnsure: boolean;
  /** Whether the first row has a key that names one of its options. */
  fitsFirstRow: boolean;
}

/** Enough to tell a layout by. They are taken from all over the table. */
const MOST_SAMPLED = 200;

/** `given` is what the author says that columns hold. The others are worked out in the light of that. */
export function guessRoles(
  header: readonly string[],
  rows: readonly (readonly string[])[],
  given: readonly (Role | undefined)[] = [],
): Layout {
  const stride = Math.ceil(rows.length / MOST_SAMPLED);
  const sample = rows.filter((_, at) => at % stride === 0);
  const named = header.map((name, at) => given[at] ?? (STANDARD_ERROR.test(name) ? "ignore" : roleByName(name)));
  const table = new DraftLayout(header, sample, named, given);
  const columnsNamed = (name: string) => header.flatMap((other, at) => (folded(other) === name ? at : []));

  // "Item" is the wording, unless another column is.
  if (table.columnsOf("question").length > 1 || table.has("b")) table.recast(columnsNamed("item"), "id");
  if (given.includes("answer")) {
    const guessed = table.columnsOf("answer").filter((at) => !isNumberedAnswer(table.nameOf(at)));
    table.recast(guessed, "attribute");
  }
  spreadHeadings(table);
  findBareLabels(table);
  if (!table.has("question") && table.has("answer", "option")) table.recast(table.columnsOf("name"), "question");
  if (!table.has("answer", "b", "d") && columnsNamed("q").length > 0) table.recast(table.columnsOf("a"), "answer");
  const fitsFirstRow = inferLayout(table);
  settleNumberedAnswers(table);
  settleRivalAnswers(table);
  findDistractors(table);
  settleLesserColumns(table);

  const holdsText = (at: number) => rows.some((cells) => /\p{L}/u.test(cells[at] ?? ""));
  const roles = table.roles.map(
    (role, at) => role ?? (folded(table.nameOf(at)) || holdsText(at) ? "attribute" : "ignore"),
  );
  return { roles, isUnsure: table.isUnsure, fitsFirstRow };
}
