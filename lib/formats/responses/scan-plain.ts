/* A table of millions of cells, read from its bytes with no string for each. Anything unusual is left to `readTable`. */
import { limits } from "../limits";
import { Collector, NO_ANSWER, type Layout } from "./collector";

const NEWLINE = 10;
const RETURN = 13;
const NOT_YET = -3;
/** A cell of up to three bytes is decoded once. */
const SHORT = 3;

function countLines(bytes: Uint8Array): number {
  let count = 1;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count++;
  return count;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The text of a cell that is bare or simply quoted, with nothing to trim; otherwise nothing. */
function plainText(bytes: Uint8Array, from: number, to: number): string | undefined {
  const text = decoder.decode(bytes.subarray(from, to)).replace(/^"([^"]*)"$/, "$1");
  return /["\p{Control}\uFFFD]|^[\s\u200b]|[\s\u200b]$/u.test(text) ? undefined : text;
}

export interface PlainTable {
  /** From the first line below the header. */
  body: Uint8Array;
  firstLine: number;
  delimiter: number;
  header: readonly string[];
}

export function scanPlain({ body, firstLine, delimiter, header }: PlainTable, layout: Layout): Collector | undefined {
  const lines = countLines(body);
  const width = header.length;
  const size = body.length;
  const mostAnswers = Math.min(lines * layout.items.length, Math.ceil(size / 2));
  if (lines > limits.rows || width < 2) return undefined;
  const collector = new Collector(layout, lines, mostAnswers);
  const itemOf = new Int32Array(width).fill(-1);
  layout.items.forEach((column, item) => (itemOf[column] = item));
  const codes = new Int8Array(256 * width).fill(NOT_YET);
  const shortTexts = new Map<number, string | undefined>();
  const cells = Array<string>(width).fill("");

  /** Whether the cell was plain. */
  function takeCell(line: number, column: number, from: number, to: number): boolean {
    let key = 1;
    for (let at = from; at < to && to - from <= SHORT; at++) key = 256 * key + (body[at] ?? 0);
    let text = key > 1 ? shortTexts.get(key) : undefined;
    if (text === undefined) shortTexts.set(key, (text = plainText(body, from, to)));
    if (!text) return false;
    const item = itemOf[column] ?? -1;
    // It may be the header again, where two files were joined.
    if (text === header[column] && /\p{L}/u.test(text)) return false;
    if (item < 0) cells[column] = text;
    else collector.addCell(line, item, text);
    if (item >= 0 && to === from + 1) codes[256 * column + (body[from] ?? 0)] = layout.codeOf(item, text);
    return true;
  }

  function takeRow(line: number, first: number, end: number): boolean {
    let column = 0;
    for (let from = first; from <= end; column++) {
      if (column === width) return false;
      let to = from;
      while (to < end && body[to] !== delimiter) to++;
      const code = to === from + 1 ? (codes[256 * column + (body[from] ?? 0)] ?? NOT_YET) : NOT_YET;
      if (code >= 0) collector.addAnswer(itemOf[column] ?? 0, code);
      else if (to > from && code !== NO_ANSWER && !takeCell(line, column, from, to)) return false;
      from = to + 1;
    }
    collector.endRow(line, cells, end - first === width - 1);
    for (const kept of layout.texts) if (kept >= 0) cells[kept] = "";
    return column === width;
  }

  let from = 0;
  for (let line = firstLine; from < size; line++) {
    const found = body.indexOf(NEWLINE, from);
    const to = found < 0 ? size : found;
    const end = to > from && body[to - 1] === RETURN ? to - 1 : to;
    if (end > from && !takeRow(line, from, end)) return undefined;
    from = to + 1;
  }
  return collector;
}
