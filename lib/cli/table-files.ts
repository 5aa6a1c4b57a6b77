import { failure } from "@/lib/errors";
import { writeTable, type Cell } from "@/lib/formats/write-table";
import { writeOutput } from "./files";

/** Called before the work, so that a wrong name does not waste it. */
export function checkEnding(path: string | undefined, ...endings: string[]): void {
  if (path !== undefined && !endings.some((ending) => path.toLowerCase().endsWith(ending)))
    throw failure("bad_request", "table_file_ending", { path, endings: endings.join(" or ") });
}

/** A million rows at once would take more memory than their calibration. */
const ROWS_AT_ONCE = 10_000;

/** CSV in which no id can run as a formula. It has no byte-order mark, which R would take for part of the first name. */
export function writeRows(
  path: string,
  header: readonly string[],
  count: number,
  rowAt: (row: number) => Cell[],
): void {
  const textOf = ([first = [], ...rest]: readonly (readonly Cell[])[]) =>
    writeTable(first as string[], rest, { forSpreadsheet: true }).slice(1);
  const parts = [textOf([header])];
  for (let first = 0; first < count; first += ROWS_AT_ONCE)
    parts.push(textOf(Array.from({ length: Math.min(ROWS_AT_ONCE, count - first) }, (_, at) => rowAt(first + at))));
  writeOutput(path, parts.join(""));
}

type Fields = Record<string, Cell | boolean | readonly (Cell | readonly Cell[])[]>;

/** A list becomes numbered columns, as `theta1` and `theta2`; a list of lists, as `plausible1_1`. */
function cellsOf(fields: Fields): [string, Cell][] {
  return Object.entries(fields).flatMap(([name, value]): [string, Cell][] => {
    if (value === undefined) return [];
    if (typeof value === "boolean") return [[name, Number(value)]];
    if (value === null || typeof value !== "object") return [[name, value]];
    return value.flatMap((own, at) => {
      const isList = own !== null && typeof own === "object";
      return cellsOf({ [`${name}${at + 1}${isList ? "_" : ""}`]: own });
    });
  });
}

/** A column for each field that some record has. */
export function writeRecords(path: string, records: readonly Fields[]): void {
  const names = new Set<string>();
  for (const record of records) for (const [name] of cellsOf(record)) names.add(name);
  const header = [...names];
  writeRows(path, header, records.length, (row) => {
    const cells = new Map(cellsOf(records[row] ?? {}));
    return header.map((name) => cells.get(name));
  });
}
