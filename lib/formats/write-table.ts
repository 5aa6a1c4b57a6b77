import { stringify } from "csv-stringify/sync";

export type Cell = string | number | null | undefined;

/** A spreadsheet would run a text that begins like this as a formula. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** Lines of CSV. For a spreadsheet, a text that looks like a formula gets an apostrophe before it. */
export function writeRows(rows: readonly (readonly Cell[])[], { forSpreadsheet = false } = {}): string {
  const string = (text: string) => (forSpreadsheet && FORMULA.test(text) ? `'${text}` : text);
  return stringify([...rows], { cast: { string }, quoted_match: /[;\t\r\n]/ });
}

const BYTE_ORDER_MARK = "\ufeff";

/** CSV. For a spreadsheet, it also has a byte-order mark. */
export function writeTable(
  header: readonly string[],
  rows: readonly (readonly Cell[])[],
  { forSpreadsheet = false } = {},
): string {
  return (forSpreadsheet ? BYTE_ORDER_MARK : "") + writeRows([header, ...rows], { forSpreadsheet });
}
