/* The names in the rows of one table, with or without a header. */
import type { Row } from "../grids";
import { headingOf, isNameHeading, isStaffRole, isSureHeading, isTitle, isTotal, type Heading } from "./headings";
import { joinName, nameFault, spokenName, tidyName, wordsOf } from "./names";
import type { RowFault } from "./roster";

export interface NamedRow extends Row {
  name: string;
  className?: string;
  fault?: RowFault;
}

export interface NamedRows {
  rows: NamedRow[];
  hasHeader: boolean;
  isOrderGuessed: boolean;
}

const HEADER_WITHIN = 30;

const filledCells = ({ cells }: Row) => cells.filter(Boolean);
const shareOf = <T>(all: readonly T[], isSuch: (one: T) => boolean) => all.filter(isSuch).length / (all.length || 1);
const columnOf = (rows: readonly Row[], column: number) => rows.flatMap(({ cells }) => cells[column] || []);

function looksLikeName(cell: string): boolean {
  const name = spokenName(cell);
  return !nameFault(name) && !/\d/.test(name);
}

const asHeading = (row: Row): NamedRow => ({ ...row, name: "", fault: "heading" });

function named(row: Row, name: string): NamedRow {
  const isHeading = isTotal(name) || isSureHeading(name);
  const isEmailOnly = name === "" && row.cells.some((cell) => cell.includes("@"));
  return { ...row, name, fault: isHeading ? "heading" : isEmailOnly ? "no_name" : nameFault(name) };
}

/** The row with the most headings of names, and of two such the wider, since a title may be the one word "Students". */
function findHeaderRow(rows: readonly Row[]): number {
  const scores = rows.slice(0, Math.min(HEADER_WITHIN, rows.length - 1) || 1).map((row) => {
    const isHeader = row.cells.some(isSureHeading) || row.cells.filter(headingOf).length > 1;
    return isHeader ? row.cells.filter(isNameHeading).length * (1000 + filledCells(row).length) : 0;
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

/** Puts a part of a name with the whole, unless the whole has it already. */
function completed(whole: string, given: string, family: string): string {
  const words = wordsOf(whole);
  const part = wordsOf(given || family);
  if (part.length === 0 || (words.length > part.length && part.every((word) => words.includes(word))))
    return spokenName(whole);
  return given ? joinName(given, whole) : joinName(whole, family);
}

function readUnderHeader(header: Row, rows: readonly Row[], isText: boolean): NamedRow[] {
  const columnsOf = (heading: Heading) => header.cells.flatMap((cell, at) => (headingOf(cell) === heading ? at : []));
  // A column "Student" may hold numbers, beside another that holds names.
  const nameShare = (column: number) => rows.filter(({ cells }) => looksLikeName(cells[column] ?? "")).length;
  const bestOf = (heading: Heading) => columnsOf(heading).sort((a, b) => nameShare(b) - nameShare(a))[0] ?? -1;
  const wholeColumn = bestOf("name");
  const givenColumn = bestOf("given");
  // Spanish has two family names, but a preferred one is not a second.
  const familyColumns = columnsOf("family").filter(
    (at, _, all) => all.length === 1 || !/preferred/i.test(header.cells[at] ?? ""),
  );
  const [classColumn = -1] = columnsOf("class");
  const [roleColumn = -1] = columnsOf("role");
  const hasBothParts = givenColumn >= 0 && familyColumns.length > 0;

  return rows.map((row) => {
    const cell = (column: number) => row.cells[column] ?? "";
    const given = cell(givenColumn);
    const family = familyColumns.map(cell).join(" ").trim();
    const name =
      hasBothParts && (given || family) ? joinName(given, family) : completed(cell(wholeColumn), given, family);
    const found = { ...named(row, name), className: tidyName(cell(classColumn)) || undefined };
    if (row.cells.every((text, at) => text === header.cells[at])) return { ...found, fault: "heading" };
    if (isStaffRole(cell(roleColumn))) return { ...found, fault: "not_a_learner" };
    const isShifted = isText && row.cells.findLastIndex(Boolean) >= header.cells.length;
    return isShifted ? { ...found, fault: "too_many_cells" } : found;
  });
}

/** The columns that hold names, and not a number, a sex or the teacher's name again and again. */
function nameColumns(rows: readonly Row[]): number[] {
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  const columns = Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = columnOf(rows, column);
    return 2 * cells.length >= rows.length && shareOf(cells, looksLikeName) > 0.5;
  });
  return columns.filter((column, at) => {
    const cells = columnOf(rows, column);
    const isCode = cells.every((cell) => /^([a-z]|male|female|boy|girl|yes|no|true|false)$/i.test(cell));
    const isRepeated = cells.length >= 4 && new Set(cells).size <= Math.max(1, cells.length / 5);
    return (at === 0 && columns.length === 1) || !(isCode || isRepeated);
  });
}

/** Whether each cell is a whole name, as in "Ann Lee, Bo Chen, Cy Park". */
function isRunningList(rows: readonly Row[], delimiter: string | undefined): boolean {
  const cells = rows.flatMap(filledCells);
  const areWhole = shareOf(cells, (cell) => wordsOf(spokenName(cell)).length > 1) > 0.8;
  if (shareOf(cells, looksLikeName) <= 0.8 || new Set(cells).size < 0.8 * cells.length) return false;
  if (rows.length > 1) return areWhole && rows.some((row) => filledCells(row).length > 2);
  const hasSuffix = cells.some((cell) => /^[js]r\.?$/i.test(cell));
  return areWhole || (cells.length > 2 && !hasSuffix && delimiter !== undefined && delimiter !== "\t");
}

/** `isTurned` says that commas stand as in "Lee, Ann", not as in a CSV file. */
function readWithoutHeader(all: readonly Row[], delimiter: string | undefined, isTurned: boolean) {
  const firstName = all.findIndex((row) => filledCells(row).length > 1 || !isTitle(filledCells(row).join(" ")));
  const start = all.length > 1 ? Math.max(0, firstName) : 0;
  const titles = all.slice(0, start).map(asHeading);
  const rows = all.slice(start);
  if (isRunningList(rows, delimiter)) {
    const each = rows.flatMap((row) =>
      filledCells(row).map((cell) => named({ ...row, cells: [cell] }, spokenName(cell))),
    );
    return { rows: [...titles, ...each], isOrderGuessed: false };
  }
  const [first, second] = nameColumns(rows);
  const hasTwo = first !== undefined && second === first + 1;
  function nameIn(row: Row): string {
    const cells = filledCells(row);
    if (cells.length === 1) return spokenName(cells[0] ?? "");
    if (isTurned) return spokenName(cells.filter(looksLikeName).join(", ") || (cells[0] ?? ""));
    if (first === undefined) return spokenName(cells.find((cell) => /\p{L}{2}/u.test(cell)) ?? "");
    return spokenName(row.cells.slice(first, first + (hasTwo ? 2 : 1)).join(" "));
  }
  return { rows: [...titles, ...rows.map((row) => named(row, nameIn(row)))], isOrderGuessed: hasTwo && !isTurned };
}

/** `delimiter` is absent for a sheet of a workbook. */
export function readNames(all: readonly Row[], delimiter?: string, isTurned = false): NamedRows {
  const rows = all.filter(({ cells }) => cells.some(Boolean));
  const at = findHeaderRow(rows);
  const header = rows[at];
  const below = rows.slice(at + 1);
  if (header && filledCells(header).length > 1)
    return { rows: readUnderHeader(header, below, delimiter !== undefined), hasHeader: true, isOrderGuessed: false };
  // Above a lone heading there may be names, as where two lists were pasted one below the other.
  const above = rows.slice(0, Math.max(0, at)).filter((row) => filledCells(row).every(looksLikeName));
  const areNames = above.length > 1 && above.length >= below.length / 2;
  const found = readWithoutHeader(areNames ? rows : below, delimiter, isTurned);
  return {
    ...found,
    rows: [...(areNames ? [] : above.map(asHeading)), ...found.rows],
    hasHeader: header !== undefined,
  };
}
