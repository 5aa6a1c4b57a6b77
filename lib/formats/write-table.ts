import { stringify } from "csv-stringify/sync";

export type Cell = string | number | null | undefined;

/** A spreadsheet would run a text that begins like this as a formula. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** CSV. For a spreadsheet, it has a byte-order mark, and a text that looks like a formula gets an apostrophe before it. */
export function writeTable(
  header: readonly string[],
  rows: readonly (readonly Cell[])[],
  { forSpreadsheet = false } = {},
): string {
  const string = (text: string) => (forSpreadsheet && FORMULA.test(text) ? `'${text}` : text);
  return stringify([header, ...rows], { bom: forSpreadsheet, cast: { string }, quoted_match: /[;\t\r\n]/ });
}
