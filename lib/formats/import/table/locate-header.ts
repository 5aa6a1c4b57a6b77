/* Finds where a file's table begins, and whether its first row is a header or a question. */
import type { Grid } from "../../grids";
import { findHeader } from "../../read-table";
import { foldWords } from "../vocabulary";
import { isVerdict } from "./cells";
import { isTellingName } from "./columns";
import { guessRoles } from "./guess-roles";

export interface TableStart {
  grid: Grid;
  /** The index of its first row. */
  at: number;
  hasHeader: boolean;
  /** Whether its names or its keys show that it is a table of questions, and not only its shape. */
  isKnown: boolean;
  /** Whether it has two columns that no header names, which are then the sides of cards. */
  isPairs?: boolean;
}

const widthOf = (cells: readonly string[]) => cells.filter(Boolean).length;

/** The first row that is about as wide as most. Titles above it are narrower. */
function shapeOf(grid: Grid): { grid: Grid; at: number; width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const { length } of grid.head) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  const [width, rows] = commonest ?? [1, 0];
  const widest = Math.max(0, ...grid.head.filter(({ length }) => length >= width).map(widthOf));
  const first = grid.head.findIndex((cells) => widthOf(cells) > widest / 2 && widthOf(cells) > 1);
  return { grid, width, rows, at: Math.max(0, first) };
}

const LANGUAGES = "en de fr es it pt nl sv da no fi pl cs hu ro tr el ru uk ar he hi zh ja ko vi id la".split(" ");
let languageNames: Set<string> | undefined;

/** Lists of words have the names of their languages for a header. */
function isLanguageName(cell: string): boolean {
  languageNames ??= new Set(
    LANGUAGES.flatMap((reader) => {
      const names = new Intl.DisplayNames(reader, { type: "language" });
      return LANGUAGES.map((language) => foldWords(names.of(language) ?? language));
    }),
  );
  return languageNames.has(foldWords(cell));
}

const isAsked = ([front = "", back = ""]: readonly string[]) => /[?？؟]$/.test(front) || isVerdict(back);

function asPairs(grid: Grid, at: number): TableStart | undefined {
  const [first = [], ...rest] = grid.head.slice(at).filter((cells) => widthOf(cells) > 0);
  const pairs = [first, ...rest].filter(([front, back, ...more]) => front && back && widthOf(more) === 0);
  const hasWords = pairs.filter((cells) => /\p{L}/u.test(cells.join())).length > pairs.length / 2;
  // Prose has a comma in many of its lines too.
  const least = grid.delimiter === "," ? 0.9 : 0.7;
  if (!hasWords || pairs.length < least * (rest.length + 1) || rest.some((cells) => widthOf(cells) > 2))
    return undefined;
  const hasHeader = first.some(isLanguageName) || (!isAsked(first) && rest.length > 1 && rest.every(isAsked));
  return { grid, at, hasHeader, isKnown: false, isPairs: true };
}

/** By its cells alone. */
function byKeys(grid: Grid, at: number): TableStart | undefined {
  const rows = grid.head.slice(at).filter((cells) => widthOf(cells) > 1);
  const blank = Array.from({ length: Math.max(0, ...rows.map(({ length }) => length)) }, () => "");
  if (guessRoles(blank, rows).fitsFirstRow) return { grid, at, hasHeader: false, isKnown: true };
  const [header = [], ...below] = rows;
  return guessRoles(header, below).fitsFirstRow ? { grid, at, hasHeader: true, isKnown: true } : undefined;
}

export function locateTable(grids: readonly Grid[]): TableStart | undefined {
  const named = findHeader(grids, isTellingName);
  const names = named?.grid.head[named.at] ?? [];
  const known = names.filter(isTellingName).length;
  const [shape] = grids.map(shapeOf).sort((a, b) => b.rows - a.rows || b.width - a.width);
  const isTable = shape !== undefined && shape.rows > 1 && 2 * shape.rows > shape.grid.head.filter(widthOf).length;
  // A line of GIFT or Aiken may list such words too, and so may a card or a question in a table with no header.
  const isLineOfText = /^(\/\/|::|[=~]|[A-Z][.)] )|[{}]/.test(names.join());
  const isAmongRows = isTable && named?.grid === shape.grid && named.at > shape.at;
  const byCells = shape && (known < 2 || isAmongRows) ? byKeys(shape.grid, shape.at) : undefined;
  if (byCells && (isTable || byCells.grid.head.filter(widthOf).length < 3) && (known < 2 || !byCells.hasHeader))
    return byCells;
  const pairs = isTable ? asPairs(shape.grid, shape.at) : undefined;
  if (pairs && (known === 0 || (isAmongRows && (known < 2 || pairs.grid.delimiter === "\t")))) return pairs;
  if (named && known > 1) return { ...named, hasHeader: true, isKnown: !isLineOfText };
  if (named && (isTable ? named.grid === shape.grid && named.at <= shape.at : named.at === 0))
    return { ...named, hasHeader: true, isKnown: false };
  return isTable ? { grid: shape.grid, at: shape.at, hasHeader: true, isKnown: false } : undefined;
}
