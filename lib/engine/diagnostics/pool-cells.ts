/* Pools a table of sum scores by categories until a chi-square can be trusted. The choices are those that mirt makes. */
import { sum } from "../math";

export interface Cell {
  observed: number;
  expected: number;
}

type Row = Cell[];

const NOTHING: Cell = { observed: 0, expected: 0 };

const joined = (one = NOTHING, other = NOTHING): Cell => ({
  observed: one.observed + other.observed,
  expected: one.expected + other.expected,
});

const joinedRows = (one: Row = [], other: Row = []): Row =>
  Array.from({ length: Math.max(one.length, other.length) }, (_, k) => joined(one[k], other[k]));

const people = (row: Row = []) => sum(row.map(({ observed }) => observed));

/** Joins the entry at `at` with the smaller of its neighbours. */
function absorb<T>(list: T[], at: number, size: (entry?: T) => number, join: (one?: T, other?: T) => T): void {
  const first = at === list.length - 1 || (at > 0 && size(list[at - 1]) <= size(list[at + 1])) ? at - 1 : at;
  list.splice(first, 2, join(list[first], list[first + 1]));
}

function poolCategories(row: Row, least: number): Row {
  const cells = [...row];
  while (cells.length > 2) {
    const smallest = Math.min(...cells.map(({ expected }) => expected));
    if (smallest >= least) break;
    absorb(
      cells,
      cells.findLastIndex(({ expected }) => expected === smallest),
      (cell) => cell?.expected ?? 0,
      joined,
    );
  }
  return cells;
}

/** `table` has a row for every sum score. Those at the ends, which rule some category out, join the nearest that does not. */
export function poolCells(table: readonly Row[], least: number): Row[] {
  const top = (table[0]?.length ?? 1) - 1;
  let rows = table.slice(1, -1);
  for (let end = 1; end < top && rows.length > 2; end++) {
    absorb(rows, 0, people, joinedRows);
    absorb(rows, rows.length - 1, people, joinedRows);
  }
  rows = rows.filter((row) => people(row) > 0);
  if (least === 0) return rows;

  for (let at = 0; at < rows.length && rows.length > 1; at++)
    if (people(rows[at]) <= 1)
      rows.splice(Math.min(at, rows.length - 2), 2, joinedRows(rows[at], rows[at + 1] ?? rows[at - 1]));
  rows = rows.map((row) => poolCategories(row, least));
  for (let width = top + 1; width > 2; width--) {
    const last = sum(rows.map((row) => row[width - 1]?.expected ?? 0));
    if (last >= least * Math.ceil(rows.length / 10)) break;
    rows = rows.map((row) => (row.length < width ? row : [...row.slice(0, -2), joined(row.at(-2), row.at(-1))]));
  }
  const firstThin = () => rows.findIndex((row) => row.some(({ expected }) => expected > 0 && expected < least));
  for (let at = firstThin(); at >= 0 && rows.length > 1; at = firstThin()) absorb(rows, at, people, joinedRows);
  return rows;
}
