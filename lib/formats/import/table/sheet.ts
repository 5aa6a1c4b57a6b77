/* Finds the questions' table in a file, and says what its columns hold. */
import type { Grid, Row } from "../../grids";
import { findHeader, tableAt } from "../../read-table";
import type { ReadOptions } from "../options";
import { mayGroupThousands } from "./cells";
import { isTellingName } from "./columns";
import { guessRoles } from "./guess-roles";
import type { Role } from "./roles";

export interface Sheet {
  name?: string;
  /** Each is filled, and unlike the others. */
  header: string[];
  roles: Role[];
  rows: Row[];
  hasDecimalCommas: boolean;
}

const widthOf = (cells: readonly string[]) => cells.filter(Boolean).length;

/** The first row that is about as wide as most. Titles above it are narrower. */
function shapeOf(grid: Grid): { grid: Grid; at: number; width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const { length } of grid.head) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [[width, rows] = [1, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  const widest = Math.max(0, ...grid.head.filter(({ length }) => length >= width).map(widthOf));
  return {
    grid,
    width,
    rows,
    at: Math.max(
      0,
      grid.head.findIndex((cells) => widthOf(cells) > widest / 2 && widthOf(cells) > 1),
    ),
  };
}

/** Where the header is. `isKnown` if its names show it, and not only its shape. */
export function locateHeader(grids: readonly Grid[]): { grid: Grid; at: number; isKnown: boolean } | undefined {
  const named = findHeader(grids, isTellingName);
  const known = named?.grid.head[named.at]?.filter(isTellingName).length ?? 0;
  const [shape] = grids.map(shapeOf).sort((a, b) => b.rows - a.rows || b.width - a.width);
  const isTable =
    shape !== undefined &&
    shape.rows > 1 &&
    2 * shape.rows > shape.grid.head.filter((cells) => cells.some(Boolean)).length;
  // A line of GIFT or Aiken may list such words too.
  const isLineOfText = /^(\/\/|::|[=~]|[A-Z][.)] )|[{}]/.test(named?.grid.head[named.at]?.join() ?? "");
  if (named && known > 1) return { ...named, isKnown: !isLineOfText };
  if (named && (isTable ? named.grid === shape.grid && named.at <= shape.at : named.at === 0))
    return { ...named, isKnown: false };
  return isTable ? { ...shape, isKnown: false } : undefined;
}

export function sheetOf(
  header: readonly string[],
  rows: Row[],
  chosen: ReadOptions["columns"] = {},
): Omit<Sheet, "hasDecimalCommas"> {
  const seen = new Set<string>();
  const names = header.map((name, at) => {
    const own = name && !seen.has(name) ? name : `${name || "Column"} ${name ? `(${at + 1})` : at + 1}`;
    seen.add(own);
    return own;
  });
  const wanted = new Map(Object.entries(chosen).map(([name, role]) => [name.toLowerCase(), role]));
  const given = names.map((name) => (Object.hasOwn(chosen, name) ? chosen[name] : wanted.get(name.toLowerCase())));
  // A column that the author names for a role takes it from one that was only guessed.
  const roles = guessRoles(header, rows).map(
    (role, at) =>
      given[at] ?? (given.includes(role) && /^(question|id|topic|reversed|name|type)$/.test(role) ? "attribute" : role),
  );
  return { header: names, roles, rows };
}

/** Semicolons go with decimal commas, unless the cells that leave no doubt all have points. */
function hasDecimalCommas({ delimiter }: Grid, { rows, roles }: Pick<Sheet, "rows" | "roles">): boolean {
  if (delimiter !== ";") return false;
  const isNumeric = roles.map((role) => /^(answer|option|tolerance|min|max|step|difficulty|[a-d])$/.test(role));
  const shows = (decimal: RegExp) =>
    rows.some(({ cells }) => cells.some((cell, at) => isNumeric[at] && decimal.test(cell) && !mayGroupThousands(cell)));
  return shows(/^-?\d+,\d+$/) || !shows(/^-?\d+\.\d+$/);
}

export function findSheet(grids: readonly Grid[], options: ReadOptions): Sheet | undefined {
  const found = locateHeader(grids);
  if (!found) return undefined;
  const { grid, at } = found;
  const table = options.no_header ? { header: [], rows: grid.rowsFrom(at) } : tableAt(grid, at);
  const rows = table.rows.filter(({ cells }) => cells.some(Boolean));
  // In text, a cell beyond the header is a separator that should have been quoted.
  const isOpenEnded = options.no_header === true || grid.sheet !== undefined;
  const width = isOpenEnded
    ? rows.reduce((most, { cells }) => Math.max(most, cells.length), table.header.length)
    : table.header.length;
  const header = Array.from({ length: width }, (_, column) => table.header[column] ?? "");
  const sheet = sheetOf(header, rows, options.columns);
  return { ...sheet, name: grid.sheet, hasDecimalCommas: hasDecimalCommas(grid, sheet) };
}
