import { CsvError, parse } from "csv-parse/sync";
import { invalidInput } from "@/lib/errors";
import { decodeText } from "./decode-text";

export interface Table {
  header: string[];
  /** Every cell is trimmed. A row of nothing but separators is kept; an empty line is not. */
  rows: { line: number; cells: string[] }[];
}

const DELIMITERS = [",", ";", "\t", "|"];
/** Titles and notes may stand above the header. */
const HEADER_WITHIN = 30;

const tidy = (cell: string) => cell.replace(/[\u200b\ufeff]/g, "").trim();

function findHeader(lines: readonly string[], isKnown: (name: string) => boolean) {
  let found: { at: number; delimiter: string; known: number } | undefined;
  lines.forEach((line, at) => {
    for (const delimiter of DELIMITERS) {
      const known = line.split(delimiter).filter((cell) => isKnown(tidy(tidy(cell).replace(/^"(.*)"$/, "$1")))).length;
      if (known > (found?.known ?? 0)) found = { at, delimiter, known };
    }
    // Data can look like names, as when items are numbered, so the first line that is mostly names is the header.
    if (found?.at === at && 2 * found.known > line.split(found.delimiter).length && found.known > 1)
      found.known = Infinity;
  });
  return found;
}

/**
 * Reads a table separated by commas, semicolons, tabs or bars. Its header is the line, and its separator the one, that
 * gives the most columns which `isKnown`; `expected` says what those are, should there be none.
 */
export function readTable(
  bytes: Uint8Array,
  subject: string,
  isKnown: (name: string) => boolean,
  expected: string,
): Table {
  const text = decodeText(bytes, subject).replace(/\r\n?/g, "\n");
  const lines = text.split("\n", HEADER_WITHIN);
  const found = findHeader(lines, isKnown);
  if (!found)
    throw invalidInput(subject, [
      { path: "line 1", message: text.trim() ? `no header was found; it should have ${expected}` : "it is empty" },
    ]);

  const rows: Table["rows"] = [];
  try {
    parse(text.slice(lines.slice(0, found.at).reduce((length, line) => length + line.length + 1, 0)), {
      ...{
        delimiter: found.delimiter,
        relax_column_count: true,
        skip_empty_lines: true,
        relax_quotes: true,
        ltrim: found.delimiter !== "\t",
      },
      on_record(cells: string[], { lines: line }) {
        if (cells.length > 1 || tidy(cells[0] ?? "") !== "")
          rows.push({ line: line + found.at, cells: cells.map(tidy) });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw invalidInput(subject, [
      { path: `line ${(rows.at(-1)?.line ?? found.at) + 1}`, message: "a quotation mark is not closed" },
    ]);
  }

  const header = rows.shift()?.cells ?? [];
  const width = header.findLastIndex(Boolean) + 1;
  const ragged = rows.find(
    ({ cells }) => cells.findLastIndex(Boolean) >= header.length || (cells.length < width && cells.some(Boolean)),
  );
  if (ragged)
    throw invalidInput(subject, [
      { path: `line ${ragged.line}`, message: `it has ${ragged.cells.length} cells, and the header has ${width}` },
    ]);
  while (rows.length > 0 && !rows.at(-1)?.cells.some(Boolean)) rows.pop();
  return { header, rows };
}

export const isMissing = (cell: string): boolean => /^(|\.|-|n\/?a|#n\/a|nan|null|none)$/i.test(cell);

/** A number, with a point or a comma for its decimals; NaN for anything else. */
export function readNumberCell(cell: string): number {
  const plain = cell.replace("−", "-").replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}
