import { CsvError, parse } from "csv-parse/sync";
import { decodeText } from "./decode-text";
import { fileFault, limits, tooMany } from "./limits";
import { isWorkbook, readWorkbook } from "./workbook/read-workbook";
import { gunzipped, isZip, openZip, type Archive } from "./unpack";

export interface Row {
  /** Where it begins in a text editor; in a workbook, its row. */
  line: number;
  /** Its number in a spreadsheet, which is less than its line below a cell that holds line breaks. */
  row: number;
  cells: string[];
  /** In a workbook that is read as it is shown, the whole values of the cells that a format changes. */
  stored?: (string | undefined)[];
}

/** One way to see a file as a table: a sheet of a workbook, or text split at one kind of separator. */
export interface Grid {
  /** The name of a sheet. Its rows may be of any length. */
  sheet?: string;
  delimiter?: string;
  /** The first rows, roughly split, to find the header by. */
  head: string[][];
  /** Every cell is trimmed. A row of nothing but separators is kept; an empty line is not. */
  rowsFrom: (header: number) => Row[];
}

const DELIMITERS = [",", ";", "\t", "|"];
/** Titles and notes may stand above the header. */
const HEADER_WITHIN = 30;

/** Only at its ends: within a text, an invisible character may be meant. */
export function tidyCell(cell: string): string {
  let start = 0;
  let end = cell.length;
  const isBlank = (at: number) => (cell.charCodeAt(at) - 33) >>> 0 > 93 && /[\s\u200b]/.test(cell.charAt(at));
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return cell.slice(start, end);
}

/** `above` is the number of lines in the file before this text. */
export function splitRows(text: string, delimiter: string, above: number, subject: string): Row[] {
  const rows: Row[] = [];
  let line = above + 1;
  let row = above + 1;
  let size = 0;
  function add(cells: string[], lastLine: number) {
    if (cells.length > limits.columns) throw tooMany(subject, limits.columns, "columns");
    if ((size += cells.length) > limits.cells) throw tooMany(subject, limits.cells, "cells");
    if (cells.length > 1 || tidyCell(cells[0] ?? "") !== "") rows.push({ line, row, cells: cells.map(tidyCell) });
    line = lastLine + 1;
    row = row + 1;
    return null;
  }
  // Several times quicker, and tables of millions of numbers have no quotation marks.
  if (!text.includes('"')) {
    for (const record of text.split("\n")) add(record.split(delimiter, limits.columns + 1), line);
    return rows;
  }
  const options = { delimiter, record_delimiter: "\n", relax_column_count: true, relax_quotes: true };
  const read = (trim: { ltrim: boolean; rtrim?: boolean }) => {
    line = above + 1;
    row = above + 1;
    size = 0;
    rows.length = 0;
    try {
      parse(text, { ...options, ...trim, on_record: (cells: string[], { lines }) => add(cells, above + lines) });
      return true;
    } catch (error) {
      if (error instanceof CsvError) return false;
      throw error;
    }
  };
  // Spaces may follow a closing quotation mark; failing that, so may text, as in: "Hamlet" is by whom?
  const ltrim = delimiter !== "\t";
  if ((ltrim && read({ ltrim, rtrim: true })) || read({ ltrim })) return rows;
  throw fileFault(subject, "a quotation mark is not closed", `line ${line}`);
}

function checkLength(text: string, subject: string): void {
  if (text.length <= limits.rows) return;
  let count = 0;
  for (let at = 0; at >= 0; at = text.indexOf("\n", at + 1))
    if (++count > limits.rows + 2) throw tooMany(subject, limits.rows, "rows");
}

export function textGrids(content: string, subject: string): Grid[] {
  const text = content.replace(/\r\r\n|\r\n?/g, "\n");
  checkLength(text, subject);
  const lines = text.split("\n", HEADER_WITHIN);
  return DELIMITERS.map((delimiter) => ({
    delimiter,
    head: lines.map((line) =>
      line
        .replace(/"[^"]*"/g, (quoted) => quoted.slice(1, -1).replaceAll(delimiter, " "))
        .split(delimiter, limits.columns + 1)
        .map(tidyCell),
    ),
    rowsFrom(header) {
      const start = lines.slice(0, header).reduce((length, line) => length + line.length + 1, 0);
      return splitRows(text.slice(start), delimiter, header, subject);
    },
  }));
}

export const sheetGrids = (workbook: Archive, subject: string, isAsShown = false): Grid[] =>
  readWorkbook(workbook, subject, isAsShown).map(({ name, rows }) => ({
    sheet: name,
    head: rows.slice(0, HEADER_WITHIN).map(({ cells }) => cells.map(tidyCell)),
    rowsFrom: (header) => rows.slice(header).map((own) => ({ ...own, line: own.row, cells: own.cells.map(tidyCell) })),
  }));

/** Of text, a workbook, or either one gzipped or alone in an archive. */
export function gridsOf(file: Uint8Array, subject: string, isWithinArchive = false): Grid[] {
  const bytes = gunzipped(file, subject);
  if (!isZip(bytes)) return textGrids(decodeText(bytes, subject), subject);
  const archive = openZip(bytes, subject);
  if (isWorkbook(archive)) return sheetGrids(archive, subject);
  const [only] = archive.values();
  if (only && archive.size === 1 && !isWithinArchive) return gridsOf(only(), subject, true);
  throw fileFault(subject, "it is an archive but not an .xlsx workbook; save the table as .xlsx or CSV");
}
