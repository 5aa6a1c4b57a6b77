import type { Catalog } from "@/lib/catalog/schema";
import { tidyCell } from "../grids";
import { rowReader } from "../import/table/read-row";
import { FRAME_ROW } from "../import/table/read-sheets";
import { sheetOf } from "../import/table/sheet";
import { writeTable, type Cell } from "../write-table";
import { writeWorkbook } from "../write-workbook";
import { cellsOf, headerFor, type CellsByColumn } from "./cells";
import { remainderAfter, takeApart } from "./take-apart";

export interface Spreadsheet {
  header: string[];
  rows: Cell[][];
}

const MORE = "Ogive fields";

/** As any spreadsheet would give it back. They keep 15 digits of a number, so a longer one is written as text. */
function asSaved(cell: Cell): string | number {
  if (typeof cell === "number") return Number(cell.toPrecision(15)) === cell ? cell : String(cell);
  return tidyCell((cell ?? "").replace(/\r\n?/g, "\n").replace(/[^\t\n -\ufffd]/g, " "));
}

export const inColumns = (header: readonly string[], cells: CellsByColumn): (string | number)[] =>
  header.map((name) => asSaved(cells[name]));

/** A row for each item, and below them what else the catalog has. */
export function spreadsheetOf(catalog: Catalog): Spreadsheet {
  const { questions, frame } = takeApart(catalog);
  const written = questions.map(({ whole, paths }) => ({ whole, cells: cellsOf(whole, paths) }));
  const header = [...headerFor(written.map(({ cells }) => cells)), MORE];
  const { read } = rowReader({ ...sheetOf(header, []), hasDecimalCommas: false }, {});
  const rows = written.map(({ whole, cells }) => {
    const remainder = (row: CellsByColumn) =>
      remainderAfter(whole, (reading) => read(inColumns(header, row).map(String), reading));
    const more = remainder(cells);
    return more === undefined
      ? { Id: cells.Id, Name: cells.Name, [MORE]: remainder({ Id: cells.Id, Name: cells.Name }) }
      : { ...cells, [MORE]: more };
  });
  const below = frame.map(({ name, json }) => ({ Name: name, Type: FRAME_ROW, [MORE]: json }));
  return { header, rows: [...rows, ...below].map((row) => inColumns(header, row)) };
}

export const asCsv = ({ header, rows }: Spreadsheet): Uint8Array =>
  new TextEncoder().encode(writeTable(header, rows, { forSpreadsheet: true }));

const widthOf = (name: string) =>
  name === "Question" ? 60 : /^(Option|Name|Topic|Explanation|Answer)/.test(name) ? 24 : 14;

export const asWorkbook = ({ header, rows }: Spreadsheet): Promise<Uint8Array> =>
  writeWorkbook(header, rows, { sheet: "Questions", widthOf });
