/* Tables with no header, as flexMIRT and BILOG-MG take them: separated as any other or by spaces, or of fixed width. */
import { failure } from "@/lib/errors";
import { decodeText } from "../decode-text";
import { gridsOf, tidyCell, type Row } from "../grids";
import { fileFault, limits, tooMany } from "../limits";
import { say } from "../measurement-words";
import type { Table } from "../read-table";
import { gunzipped, isZip } from "../unpack";

/** Positions count from 1, and both ends are in. With a `width` it is a run of items, numbered after any name. */
export interface Field {
  name?: string;
  from: number;
  to: number;
  width?: number;
}

export interface BareOptions {
  /** False if the first row is already a person's. */
  header?: boolean;
  /** The names of such a table's first columns. The rest are items. */
  columns?: readonly string[];
  fixedWidth?: readonly Field[];
  /** The items' ids, if the others are to be left out. Columns with no name take them in order, or else are Item1, Item2... */
  items?: readonly string[];
}

function linesOf(bytes: Uint8Array, subject: string, split: (text: string) => string[]): Row[] {
  const lines = decodeText(bytes, subject).split(/\r\r\n|\r\n?|\n/);
  if (lines.length > limits.rows) throw tooMany(subject, limits.rows, "rows");
  let size = 0;
  return lines.flatMap((text, at) => {
    if (tidyCell(text) === "") return [];
    const cells = split(text);
    if ((size += cells.length) > limits.cells) throw tooMany(subject, limits.cells, "cells");
    return { line: at + 1, row: at + 1, cells };
  });
}

function named(names: readonly (string | undefined)[], subject: string, items: BareOptions["items"]): string[] {
  const order = items?.filter((id) => !names.includes(id));
  const count = names.filter((name) => name === undefined).length;
  if (order && count > 0 && count !== order.length)
    throw failure("bad_request", "unnamed_columns", { subject, count, items: order.length });
  let next = 0;
  return names.map((name) => name ?? order?.[next++] ?? `Item${++next}`);
}

function fixedTable(bytes: Uint8Array, subject: string, fields: readonly Field[], { items }: BareOptions): Table {
  const cells = fields.flatMap(({ name, from, to, width }) => {
    if (width === undefined) return { name, start: from - 1, end: to };
    return Array.from({ length: (to - from + 1) / width }, (_, at) => ({
      name: name === undefined ? undefined : `${name}${at + 1}`,
      start: from - 1 + at * width,
      end: from - 1 + (at + 1) * width,
    }));
  });
  let longest = 0;
  const rows = linesOf(bytes, subject, (text) => {
    if (text.includes("\t")) throw fileFault(subject, say("tab_in_fixed_width"));
    const characters = Array.from(text);
    longest = Math.max(longest, characters.length);
    return cells.map(({ start, end }) => tidyCell(characters.slice(start, end).join("")));
  });
  const last = cells.reduce((most, { start }) => Math.max(most, start + 1), 0);
  if (longest < last) throw fileFault(subject, say("lines_too_short", { longest, last }));
  return {
    header: named(
      cells.map(({ name }) => name),
      subject,
      items,
    ),
    rows,
  };
}

function separatedTable(bytes: Uint8Array, subject: string, { columns = [], items }: BareOptions): Table {
  const widthOf = (head: readonly string[][]) => head.find((cells) => cells.some(Boolean))?.length ?? 0;
  const [grid] = gridsOf(bytes, subject).sort((one, other) => widthOf(other.head) - widthOf(one.head));
  const isSeparated = grid && (isZip(bytes) || widthOf(grid.head) > 1);
  const rows = isSeparated ? grid.rowsFrom(0) : linesOf(bytes, subject, (text) => tidyCell(text).split(/\s+/));
  while (rows.length > 0 && !rows.at(-1)?.cells.some(Boolean)) rows.pop();
  const isSheet = grid?.sheet !== undefined;
  const width = isSheet
    ? rows.reduce((most, { cells }) => Math.max(most, cells.length), 0)
    : (rows[0]?.cells.length ?? 0);
  if (width < Math.max(2, columns.length)) throw failure("bad_request", "too_few_columns", { subject, count: width });
  const ragged = isSheet ? undefined : rows.find(({ cells }) => cells.length !== width && cells.some(Boolean));
  if (ragged) throw fileFault(subject, say("ragged_row", { count: ragged.cells.length, width }), `line ${ragged.line}`);
  return {
    header: named(
      Array.from({ length: width }, (_, at) => columns[at]),
      subject,
      items,
    ),
    rows,
  };
}

/** Nothing if the options say that the table has a header. */
export function bareTable(file: Uint8Array, subject: string, options: BareOptions): Table | undefined {
  if (options.fixedWidth) return fixedTable(gunzipped(file, subject), subject, options.fixedWidth, options);
  return options.header === false || options.columns
    ? separatedTable(gunzipped(file, subject), subject, options)
    : undefined;
}
