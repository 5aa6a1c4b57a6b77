import writeXlsxFile from "write-excel-file/universal";
import type { Catalog } from "@/lib/catalog/schema";
import { failure } from "@/lib/errors";
import { tidyCell } from "../grids";
import { rowReader } from "../import/table/read-row";
import { FRAME_ROW } from "../import/table/read-sheets";
import { sheetOf } from "../import/table/sheet";
import { writeTable, type Cell } from "../write-table";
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

const LONGEST_CELL = 32_767;

/** Every text is typed as one, so none is ever a formula. */
export async function asWorkbook({ header, rows }: Spreadsheet): Promise<Uint8Array> {
  const cellOf = (cell: Cell, row: number) => {
    if (typeof cell !== "string") return cell;
    if (cell.length > LONGEST_CELL) throw failure("too_large", "cell_too_long", { row: row + 2 });
    // A workbook reads _x0041_ as the character with that code.
    return cell === "" ? null : { type: String, format: "@", value: cell.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_") };
  };
  const data = [
    header.map((value) => ({ value, fontWeight: "bold" as const })),
    ...rows.map((cells, row) => cells.map((cell) => cellOf(cell, row))),
  ];
  const columns = header.map((name) => ({
    width: name === "Question" ? 60 : /^(Option|Name|Topic|Explanation|Answer)/.test(name) ? 24 : 14,
  }));
  const blob = await writeXlsxFile(data, { sheet: "Questions", columns, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
