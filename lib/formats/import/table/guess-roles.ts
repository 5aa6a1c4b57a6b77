/* Settles what the names of columns leave open, from the other columns and from the cells. */
import type { Row } from "../../grids";
import { isMissing } from "../../read-table";
import { folded, isNumberedAnswer, roleByName } from "./columns";
import type { Role } from "./roles";

/** A row can have several of these. For any other, the fullest column wins and its rivals become attributes. */
const REPEATING = new Set<Role | undefined>([
  "option",
  "distractor",
  "answer",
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

export function guessRoles(header: readonly string[], rows: readonly Row[]): Role[] {
  const roles = header.map((name) => (STANDARD_ERROR.test(name) ? "ignore" : roleByName(name)));
  const keys = header.map(folded);
  const columnsOf = (role: Role) => roles.flatMap((other, at) => (other === role ? at : []));
  const cellsAt = (at: number) => rows.map(({ cells }) => cells[at] ?? "").filter((cell) => !isMissing(cell));
  const recast = (columns: number[], role: Role) => columns.forEach((at) => (roles[at] = role));

  // "Item" is the wording, unless another column is.
  if (columnsOf("question").length > 1 || columnsOf("b").length > 0)
    recast(
      keys.flatMap((key, at) => (key === "item" ? at : [])),
      "id",
    );
  // "Answer 1" to "Answer 4" are options if another column says which is right.
  const numbered = columnsOf("answer").filter((at) => isNumberedAnswer(header[at] ?? ""));
  if (!roles.includes("option") && numbered.length > 1 && numbered.length < columnsOf("answer").length)
    recast(numbered, "option");
  // So are A to D, or 1 to 4, unless they are item parameters.
  for (const labels of ["ABCDEFGHIJ", "abcdefghij", "123456789"]) {
    const places = Array.from(`${labels}!`, (label) =>
      header.findIndex((name) => name.replace(/[\s.)(]/g, "") === label),
    );
    const run = places.slice(
      0,
      places.findIndex((at) => at < 0),
    );
    if (run.length < 2 || roles.includes("option") || roles.includes("options") || roles.includes("distractor"))
      continue;
    const [answerAt = -1] = columnsOf("answer");
    const pointing = rows.filter(
      ({ cells }) =>
        cells[answerAt] && (/^[a-j]$/i.test(cells[answerAt]) || run.some((at) => cells[at] === cells[answerAt])),
    );
    if (
      labels.startsWith("1") ||
      run.some((at) => cellsAt(at).some((cell) => /\p{L}{2}/u.test(cell))) ||
      2 * pointing.length > rows.length
    )
      recast(run, "option");
  }
  if (!roles.includes("question") && roles.includes("name") && (roles.includes("answer") || roles.includes("option")))
    recast(columnsOf("name"), "question");
  if (!roles.includes("answer") && keys.includes("q") && !roles.includes("b") && !roles.includes("d"))
    recast(columnsOf("a"), "answer");
  // A unit is part of a course, unless it stands beside numbers.
  const [unitAt = -1] = columnsOf("unit");
  const [keyAt = -1] = columnsOf("answer");
  if (rows.some(({ cells }) => !isMissing(cells[unitAt] ?? "") && /^\p{L}/u.test(cells[keyAt] ?? "")))
    recast([unitAt], roles.includes("topic") ? "attribute" : "topic");
  if (!roles.includes("topic")) recast(columnsOf("subtopic"), "topic");
  for (const role of new Set(roles)) {
    if (!role || REPEATING.has(role)) continue;
    const [, ...rivals] = columnsOf(role).sort((a, b) => cellsAt(b).length - cellsAt(a).length);
    recast(rivals, "attribute");
  }
  return roles.map((role, at) => role ?? (keys[at] ? "attribute" : "ignore"));
}
