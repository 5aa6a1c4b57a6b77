/* Finds the questions' table in a file, and says what its columns hold. */
import type { Grid, Row } from "../../grids";
import { tableAt } from "../../read-table";
import type { ReadOptions } from "../options";
import { isVerdict, mayGroupThousands } from "./cells";
import { isCardBack, isCardFront } from "./columns";
import { guessRoles } from "./guess-roles";
import { locateTable } from "./locate-header";
import { widened } from "./long-layout";
import type { Role } from "./roles";

export interface Sheet {
  name?: string;
  /** Each is filled, and unlike the others. */
  header: string[];
  /** Whether the file has one. If not, the columns are "Column 1" and so on. */
  hasHeader?: boolean;
  roles: Role[];
  /** The columns that the author gave a role. */
  chosen: boolean[];
  rows: Row[];
  delimiter?: string;
  hasDecimalCommas: boolean;
  /** Whether its rows are flashcards, unless they say otherwise. */
  isCards: boolean;
  /** Whether its layout is a guess that the cells could not confirm. */
  isUnsure: boolean;
  /** Whether nothing but having two columns makes it a table of questions. */
  isPairs?: boolean;
  /** How many rows above the header are as wide as it. */
  rowsAbove?: number;
}

export function sheetOf(
  header: readonly string[],
  rows: Row[],
  columns: ReadOptions["columns"] = {},
): Omit<Sheet, "hasDecimalCommas"> {
  const seen = new Set<string>();
  const names = header.map((name, at) => {
    const own = name && !seen.has(name) ? name : `${name || "Column"} ${name ? `(${at + 1})` : at + 1}`;
    seen.add(own);
    return own;
  });
  const wanted = new Map(Object.entries(columns).map(([name, role]) => [name.toLowerCase(), role]));
  const given = names.map((name) => (Object.hasOwn(columns, name) ? columns[name] : wanted.get(name.toLowerCase())));
  const cells = rows.map((row) => row.cells);
  const { roles, isUnsure } = guessRoles(header, cells, given);
  const isCards =
    isCardFront(header[roles.indexOf("question")] ?? "") && isCardBack(header[roles.indexOf("answer")] ?? "");
  return { header: names, roles, chosen: given.map(Boolean), rows, isCards, isUnsure };
}

/** Two columns that nothing names are a question and its answer, or else the sides of a card. */
function asPairs(sheet: Omit<Sheet, "hasDecimalCommas">, { delimiter }: Grid): Omit<Sheet, "hasDecimalCommas"> {
  const free = (["question", "answer"] as const).filter(
    (role) => !sheet.roles.some((own, at) => own === role && sheet.chosen[at]),
  );
  const roles = sheet.roles.map((role, at) => (at > 1 || sheet.chosen[at] ? role : (free.shift() ?? role)));
  // Quizlet puts a tab between the sides.
  const isQuizlet = delimiter === "\t";
  const areAsked = sheet.rows.every(({ cells: [front = "", back = ""] }) => /[?？؟]$/.test(front) || isVerdict(back));
  return { ...sheet, roles, isPairs: true, isCards: isQuizlet || !areAsked, isUnsure: !isQuizlet };
}

const NUMERIC_ROLES = /^(tolerance|min|max|step|difficulty|scaling|[a-d])$/;

/** Semicolons go with decimal commas, unless the cells that leave no doubt all have points. */
function hasDecimalCommas({ delimiter }: Grid, { rows, roles }: Pick<Sheet, "rows" | "roles">): boolean {
  if (delimiter !== ";") return false;
  const isNumeric = roles.map((role) => role === "answer" || role === "option" || NUMERIC_ROLES.test(role));
  const shows = (decimal: RegExp) =>
    rows.some(({ cells }) => cells.some((cell, at) => isNumeric[at] && decimal.test(cell) && !mayGroupThousands(cell)));
  return shows(/^-?\d+,\d+$/) || !shows(/^-?\d+\.\d+$/);
}

/** Learners see a workbook's cells as Excel shows them, but a parameter keeps every digit and a key its meaning. */
function withStoredNumbers(row: Row, roles: readonly Role[]): Row {
  const { cells, stored } = row;
  if (!stored) return row;
  const options = roles.flatMap((role, at) => (role === "option" && cells[at] ? at : []));
  function keyAt(at: number, shown: string): string {
    if (options.length === 0) return stored?.[at] ? shown.replace(/(?<=\d),(?=\d{3})/g, "") : shown;
    const value = stored?.[at] ?? shown;
    const [same, another] = options.filter((option) => stored?.[option] === value);
    const isPlace = /^\d$/.test(value) || options.some((option) => cells[option] === shown);
    return same === undefined || another !== undefined || isPlace ? shown : (cells[same] ?? shown);
  }
  return {
    ...row,
    cells: cells.map((shown, at) => {
      if (roles[at] === "answer") return keyAt(at, shown);
      return NUMERIC_ROLES.test(roles[at] ?? "") ? (stored[at] ?? shown) : shown;
    }),
  };
}

export function findSheet(grids: readonly Grid[], options: ReadOptions): Sheet | undefined {
  const found = locateTable(grids);
  if (!found) return undefined;
  const { grid, at } = found;
  const hasHeader = options.no_header === undefined ? found.hasHeader : !options.no_header;
  const table = hasHeader ? tableAt(grid, at) : { header: [], rows: grid.rowsFrom(at) };
  const rows = table.rows.filter(({ cells }) => cells.some(Boolean));
  // In text, a cell beyond the header is a separator that should have been quoted.
  const isOpenEnded = !hasHeader || grid.sheet !== undefined;
  const width = isOpenEnded
    ? rows.reduce((most, { cells }) => Math.max(most, cells.length), table.header.length)
    : table.header.length;
  const header = Array.from({ length: width }, (_, column) => table.header[column] ?? "");
  const wide = widened({ header, rows }) ?? { header, rows };
  const guessed = sheetOf(wide.header, wide.rows, options.columns);
  const sheet = found.isPairs ? asPairs(guessed, grid) : guessed;
  const isAsWide = (cells: readonly string[]) =>
    cells.filter(Boolean).length >= Math.max(2, header.filter(Boolean).length);
  return {
    ...sheet,
    name: grid.sheet,
    delimiter: grid.delimiter,
    hasHeader,
    rows: sheet.rows.map((row) => withStoredNumbers(row, sheet.roles)),
    hasDecimalCommas: hasDecimalCommas(grid, sheet),
    rowsAbove: hasHeader ? grid.head.slice(0, at).filter(isAsWide).length : 0,
  };
}
