import { gridsOf, type Grid, type Row } from "./grids";
import { fileFault } from "./limits";

export interface Table {
  header: string[];
  /** Every cell is trimmed. A row of nothing but separators is kept; an empty line is not. */
  rows: Row[];
}

/** The grid, and the row of it, with the most columns that are known. */
export function findHeader(
  grids: readonly Grid[],
  isKnown: (name: string) => boolean,
): { grid: Grid; at: number } | undefined {
  let found: { grid: Grid; at: number; known: number } | undefined;
  for (const grid of grids) {
    for (const [at, cells] of grid.head.entries()) {
      const known = cells.filter(isKnown).length;
      if (known > (found?.known ?? 0)) found = { grid, at, known };
      // Data can look like names, as when items are numbered, so the first line that is mostly names is the header.
      if (known > 1 && 2 * known > cells.filter(Boolean).length) break;
    }
  }
  return found;
}

/** The header and the rows below it, without the header again where two files were joined. */
export function tableAt(grid: Grid, at: number): Table {
  const all = grid.rowsFrom(at);
  const header = all[0]?.cells ?? [];
  const hasWords = header.some((name) => /\p{L}/u.test(name));
  const rows = all.filter(
    ({ cells }, row) => row > 0 && !(hasWords && header.every((name, column) => cells[column] === name)),
  );
  while (rows.length > 0 && !rows.at(-1)?.cells.some(Boolean)) rows.pop();
  return { header, rows };
}

/**
 * Reads a table separated by commas, semicolons, tabs or bars, or a sheet of an .xlsx workbook; gzipped or not. Its
 * header is the row that has the most columns which `isKnown`; `expected` says what those are, should there be none.
 */
export function readTable(
  bytes: Uint8Array,
  subject: string,
  isKnown: (name: string) => boolean,
  expected: string,
): Table {
  const grids = gridsOf(bytes, subject);
  const found = findHeader(grids, isKnown);
  if (!found) {
    const isEmpty = !grids.some(({ head }) => head.flat().some(Boolean));
    throw fileFault(subject, isEmpty ? "it is empty" : `no header was found; it should have ${expected}`, "line 1");
  }
  const { header, rows } = tableAt(found.grid, found.at);
  const width = header.findLastIndex(Boolean) + 1;
  if (found.grid.sheet !== undefined) for (const { cells } of rows) while (cells.length < width) cells.push("");
  const ragged = rows.find(
    ({ cells }) => cells.findLastIndex(Boolean) >= header.length || (cells.length < width && cells.some(Boolean)),
  );
  if (ragged)
    throw fileFault(subject, `it has ${ragged.cells.length} cells, and the header has ${width}`, `line ${ragged.line}`);
  return { header, rows };
}

export const isMissing = (cell: string): boolean => /^(|\.|-|n\/?a|#n\/a|nan|null|none)$/i.test(cell);

/** A number, with a point or a comma for its decimals, or a percentage; NaN for anything else. */
export function readNumberCell(cell: string): number {
  const [, number, percent] =
    /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(\s?%)?$/i.exec(cell.replace("−", "-").replace(",", ".")) ?? [];
  return Number(number) / (percent ? 100 : 1);
}

/** The same, or TRUE and FALSE as 1 and 0. */
export const readScoreCell = (cell: string): number =>
  /^(true|false)$/i.test(cell) ? Number(cell.length === 4) : readNumberCell(cell);
