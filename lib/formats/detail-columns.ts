/* A bank's details as columns of its table. Each row repeats those of the whole bank, so that any row may be taken out. */
import { populationsOf } from "@/lib/engine/scales/population";
import type { Problem } from "@/lib/errors";
import { isRecord } from "@/lib/validation";
import { say } from "./measurement-words";
import type { ParameterSet } from "./programs/parameter-set";
import { readNumberCell } from "./read-table";
import type { Cell } from "./write-table";

/** `population_groups` is JSON, for whatever one mean and SD cannot say. `population_items` has an item's parameters by group. */
export const DETAIL_COLUMNS = /^(population_(mean|sd|groups|items)|coding_(missing|first_category|reversed_top|key))$/;

/** By column, its cell for an item. */
export function detailColumns(set: ParameterSet): Map<string, (id: string) => Cell> {
  const columns = new Map<string, (id: string) => Cell>();
  const groups = populationsOf(set);
  const [first] = groups;
  if (first && groups.length === 1 && !first.histogram && !first.dimensions) {
    columns.set("population_mean", () => first.mean);
    columns.set("population_sd", () => first.sd);
  } else if (first) {
    const text = JSON.stringify(groups.map((group) => ({ ...group, items: undefined })));
    columns.set("population_groups", () => text);
  }
  if (groups.some(({ items }) => items))
    columns.set("population_items", (id) => {
      const own = groups.map(({ items }) => items?.find((item) => item.id === id));
      const unreported = ["id", "se", "n", "fixed", "problems", "line"];
      const text = JSON.stringify(own, (field, value: unknown) => (unreported.includes(field) ? undefined : value));
      return own.some(Boolean) ? text : undefined;
    });

  const { missing = [], items = [] } = set.coding ?? {};
  if (missing.length > 0) columns.set("coding_missing", () => missing.join(";"));
  const byId = new Map(items.map((item) => [item.id, item]));
  for (const field of ["first_category", "reversed_top", "key"] as const)
    if (items.some((item) => item[field] !== undefined)) columns.set(`coding_${field}`, (id) => byId.get(id)?.[field]);
  return columns;
}

/** A row's filled cells in those columns. */
export interface DetailRow {
  line: number;
  id: string;
  cells: ReadonlyMap<string, string>;
}

/** The details in the shape that a JSON bank has them, yet to be checked. */
export function detailsFrom(rows: readonly DetailRow[], problems: Problem[]): { groups?: unknown; coding?: unknown } {
  const refuse = ({ line }: DetailRow, column: string, message: string) =>
    void problems.push({ path: `line ${line}, ${column}`, message });
  function numberIn(row: DetailRow | undefined, column: string): number | undefined {
    const cell = row?.cells.get(column);
    if (!row || cell === undefined) return undefined;
    const value = readNumberCell(cell);
    if (Number.isNaN(value)) refuse(row, column, say("cell_not_a_number"));
    return value;
  }
  function listIn(row: DetailRow | undefined, column: string): unknown[] | undefined {
    const cell = row?.cells.get(column);
    if (!row || cell === undefined) return undefined;
    try {
      return [JSON.parse(cell) as unknown].flat();
    } catch {
      refuse(row, column, say("cell_not_json"));
      return undefined;
    }
  }
  /** The first row to fill a column that is for the whole bank. */
  function stating(column: string): DetailRow | undefined {
    const [first, ...others] = rows.filter(({ cells }) => cells.has(column));
    const differing = others.find(({ cells }) => cells.get(column) !== first?.cells.get(column));
    if (differing) refuse(differing, column, say("cell_must_repeat"));
    return first;
  }

  const mean = numberIn(stating("population_mean"), "population_mean");
  const sd = numberIn(stating("population_sd"), "population_sd");
  const plain = (mean ?? sd) === undefined ? undefined : [{ mean: mean ?? 0, sd: sd ?? 1 }];
  const apart = rows.map((row) => ({ id: row.id, byGroup: listIn(row, "population_items") }));
  const groups = (listIn(stating("population_groups"), "population_groups") ?? plain)?.map((group, at) => {
    const items = apart.flatMap(({ id, byGroup }) => (isRecord(byGroup?.[at]) ? { ...byGroup[at], id } : []));
    return isRecord(group) ? { ...group, items } : group;
  });

  // A spreadsheet's guard against formulas puts an apostrophe before a code such as -9.
  const missing = stating("coding_missing")?.cells.get("coding_missing")?.replace(/^'/, "").split(";");
  const items = rows
    .filter(({ cells }) => [...cells.keys()].some((column) => /^coding_(?!missing)/.test(column)))
    .map((row) => ({
      id: row.id,
      first_category: numberIn(row, "coding_first_category") || undefined,
      reversed_top: numberIn(row, "coding_reversed_top"),
      key: row.cells.get("coding_key"),
    }));
  return { groups, coding: missing || items.length > 0 ? { missing, items } : undefined };
}
