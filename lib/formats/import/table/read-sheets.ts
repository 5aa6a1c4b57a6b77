import { quote } from "@/lib/validation";
import type { Grid } from "../../grids";
import { isMissing } from "../../read-table";
import { withoutColumn } from "../details";
import type { ReadOptions } from "../options";
import { filled, unfit, type Intake } from "../question";
import { withRemainder } from "../remainder";
import { DEFAULT_SCALE, rowReader } from "./read-row";
import type { Role } from "./roles";
import { findSheet, type Sheet } from "./sheet";

/** How a table was read, for an author to check and change. */
export interface TableReport {
  columns: { name: string; role: Role; samples: string[]; isUnread?: true }[];
  /** Whether its first row was taken for the names of its columns. */
  hasHeader?: boolean;
  /** What the author has to say, or should, before the table is imported. */
  doubt?: string;
  /** The answer scale that its rating items were given, if they had none. */
  scale?: string[];
}

/** The Type of a row in which an export describes its course, a topic or a test. */
export const FRAME_ROW = "course details";

/** Item parameters alone make items too, or update those of a course. */
const hasItems = ({ roles }: Sheet) =>
  roles.includes("question") ||
  (roles.includes("id") && (["b", "d", "difficulty", "more"] as const).some((role) => roles.includes(role)));

/** Text that no learner will see may be an option or an explanation under a name that Ogive does not know. */
function isUnread({ roles, chosen, rows }: Sheet, at: number): boolean {
  // An export's own columns are its items' attributes, and a bank has no wording to miss.
  if (roles[at] !== "attribute" || chosen[at] || !roles.includes("question") || roles.includes("more")) return false;
  return rows.some(({ cells }) => /\p{L}/u.test(cells[at] ?? "") && !isMissing(cells[at] ?? ""));
}

function warnOfUnread(sheet: Sheet, place: string, intake: Intake): void {
  const { header, rowsAbove = 0 } = sheet;
  const unread = header.filter((_, at) => isUnread(sheet, at));
  if (unread.length > 0)
    intake.warn(
      `${place}the header`,
      `learners will not see the text in ${unread.slice(0, 20).map(quote).join(", ")}, which is only kept as an attribute; if it is an option, an answer or feedback, say so`,
    );
  if (rowsAbove > 1) intake.leaveOut(`${place}the header`, `the ${rowsAbove} rows above it are left out`);
}

function layoutDoubt({ header, roles, isCards }: Sheet): string {
  const named = (role: Role) => header.flatMap((name, at) => (roles[at] === role ? quote(name) : [])).join(", ");
  if (isCards) return `Each row is taken for a flashcard, with ${named("question")} on its front.`;
  if (roles.includes("distractor"))
    return `${named("answer")} is never among ${named("distractor")}, so those are taken for the wrong options.`;
  if (!roles.includes("option"))
    return `${named("question")} is taken for the question, and whatever is in ${named("answer")} for a right answer that learners type.`;
  return `By their cells, ${named("option")} are taken for the options, and ${named("answer")} for the right answer.`;
}

function readSheet(
  sheet: Sheet,
  options: ReadOptions,
  intake: Intake,
  isAmongOthers: boolean,
): Pick<TableReport, "doubt" | "scale"> {
  const { read, cellsOf, uses, isKeyed, keyDoubt } = rowReader(sheet, options);
  const place = isAmongOthers ? `${sheet.name ?? ""}, ` : "";
  intake.doubtKeys(keyDoubt);
  warnOfUnread(sheet, place, intake);
  intake.lacks(withoutColumn(sheet.roles));
  const isCounter = sheet.roles.map(
    (role) => role === "attribute" || (role === "id" && sheet.roles.includes("answer")),
  );
  const rowsById = new Map<string, number>();
  for (const { row, cells } of sheet.rows) {
    // Templates number their empty rows, and give each a time limit.
    if (cells.every((cell, at) => !cell || sheet.roles[at] === "ignore" || (/^\d+$/.test(cell) && isCounter[at])))
      continue;
    const where = `${place}row ${row}`;
    const [id = "", name, question, type, more = ""] = (["id", "name", "question", "type", "more"] as const).map(
      (role) => cellsOf(cells, role)[0],
    );
    if (type === FRAME_ROW) intake.frame(where, more);
    else
      intake.add(where, name || question || id, (reading) => {
        if (rowsById.has(id)) unfit(`its id ${quote(id)} is already that of row ${rowsById.get(id) ?? 0}`);
        if (id) rowsById.set(id, row);
        const found = withRemainder(read(cells, reading), more);
        if (!found.content && !found.item_id) unfit("it has neither a question nor an id");
        return isAmongOthers && sheet.name ? { ...found, topics: found.topics ?? [[sheet.name]] } : found;
      });
  }
  if (uses.scale && options.scale) return { scale: options.scale };
  if (uses.scale)
    return {
      scale: DEFAULT_SCALE,
      doubt:
        "The file has no answer scale, so its rating items have five points from “Strongly disagree” to “Strongly agree”.",
    };
  if (sheet.isUnsure) return { doubt: layoutDoubt(sheet) };
  const isInDoubt =
    !isKeyed &&
    !options.type &&
    sheet.roles.includes("question") &&
    !sheet.roles.includes("type") &&
    !sheet.roles.includes("reversed");
  return isInDoubt
    ? { doubt: "No column is known to hold the right answers, so these questions are not marked as right or wrong." }
    : {};
}

const SAMPLES = 3;

const columnsOf = (sheet: Sheet): TableReport["columns"] =>
  sheet.header.map((name, at) => ({
    name,
    role: sheet.roles[at] ?? "ignore",
    isUnread: isUnread(sheet, at) || undefined,
    samples: sheet.rows
      .slice(0, 50)
      .flatMap(({ cells }) => cells[at]?.slice(0, 80) || [])
      .slice(0, SAMPLES),
  }));

/** One report for several tables, since what an author says of a column holds for each that has it. */
export function joinReports(reports: readonly TableReport[]): TableReport | undefined {
  if (reports.length < 2) return reports[0];
  const columns = new Map<string, TableReport["columns"][number]>();
  for (const column of reports.flatMap((report) => report.columns))
    if (!columns.has(column.name)) columns.set(column.name, column);
  return {
    columns: [...columns.values()],
    hasHeader: reports.some(({ hasHeader }) => hasHeader),
    doubt: filled([...new Set(reports.flatMap(({ doubt }) => doubt ?? []))].join(" ")),
    scale: reports.find(({ scale }) => scale)?.scale,
  };
}

/**
 * `grids` are the sheets of a workbook, or the ways to split one text; `path` is their file's in a package. Nothing if
 * they hold no table.
 */
export function readSheets(
  grids: readonly Grid[],
  options: ReadOptions,
  intake: Intake,
  path: string,
): TableReport | undefined {
  const groups = grids[0]?.sheet === undefined ? [grids] : grids.map((grid) => [grid]);
  const found = groups.map((group) => findSheet(group, options));
  const sheets = found.filter((sheet) => sheet !== undefined);
  // Notes beside the questions often have two columns too.
  const isAlone = !path && !sheets.some((sheet) => hasItems(sheet) && !sheet.isPairs);
  const usable = sheets.filter((sheet) => hasItems(sheet) && (isAlone || !sheet.isPairs));
  const placed = (doubt: string, sheet = "") =>
    [[path, sheet].filter(Boolean).join(", "), doubt].filter(Boolean).join(": ");
  if (usable.length === 0) {
    const [largest] = sheets.toSorted((a, b) => b.rows.length - a.rows.length);
    if (largest && path) intake.leaveOut("", "this file has no column of questions, and is left out");
    return (
      largest && {
        columns: columnsOf(largest),
        hasHeader: largest.hasHeader,
        doubt: placed("No column is known to hold the questions."),
      }
    );
  }
  for (const [at, [grid]] of groups.entries())
    if (grid?.head.length && !usable.some((sheet) => sheet === found[at]))
      intake.leaveOut(grid.sheet ?? "", "this sheet has no column of questions, and is left out");
  for (const { rows } of usable) intake.announce(rows.length);
  return joinReports(
    usable.map((sheet) => {
      const { doubt, scale } = readSheet(sheet, options, intake, usable.length > 1);
      const name = usable.length > 1 ? sheet.name : "";
      return {
        columns: columnsOf(sheet),
        hasHeader: sheet.hasHeader,
        scale,
        doubt: doubt && (scale ? doubt : placed(doubt, name)),
      };
    }),
  );
}
