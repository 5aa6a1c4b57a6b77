import writeXlsxFile from "write-excel-file/universal";
import { failure } from "@/lib/errors";
import type { Cell } from "./write-table";

const LONGEST_CELL = 32_767;

/** Every text is typed as one, so none is ever a formula. A workbook reads _x0041_ as the character with that code. */
const textCell = (text: string) => ({
  type: String,
  format: "@",
  value: text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_"),
});

function cellOf(cell: Cell, row: number) {
  if (typeof cell !== "string") return cell;
  if (cell.length > LONGEST_CELL) throw failure("too_large", "cell_too_long", { row: row + 2 });
  return cell === "" ? null : textCell(cell);
}

/** An .xlsx file of one sheet, whose header stays in view. */
export async function writeWorkbook(
  header: readonly string[],
  rows: readonly (readonly Cell[])[],
  { sheet, widthOf }: { sheet: string; widthOf: (column: string) => number },
): Promise<Uint8Array<ArrayBuffer>> {
  const data = [
    header.map((name) => ({ ...textCell(name), fontWeight: "bold" as const })),
    ...rows.map((cells, row) => cells.map((cell) => cellOf(cell, row))),
  ];
  const columns = header.map((name) => ({ width: widthOf(name) }));
  const blob = await writeXlsxFile(data, { sheet, columns, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
