/* What a spreadsheet may have done to a cell behind its author's back. */
import { quote } from "@/lib/validation";

/** What a spreadsheet saves for a formula that failed. A quiz on spreadsheets may mean it. */
const FAILED_FORMULA = /^(#(DIV\/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!|N\/A)|Err:\d+|NaN)$/;

const MONTH =
  "(?:jan|ene|gen|f[eé][bv]r?|m[aä]r|mrz|a[pbv]r|ma[yig]|mei|ju[nl]|jui[nl]|giu|lug|aug|ago|ao[uû]t|se[pt]t?|o[ck]t|ott|out|nov|d[eéi][cz]|янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек)\\.?";

/** As Excel shows the date that it makes of 3/4, 1-2 or 1/50. */
const MADE_DATE = new RegExp(String.raw`^(\d{1,2}(?:-|\. ?)${MONTH}|${MONTH}[-.]\d{1,2}|\d{1,2}月\d{1,2}日)$`, "i");
const WHOLE_DATE = /^(\d{4}-\d\d-\d\d( 00:00:00)?|\d{1,2}[./-](\d{1,2}|\p{L}{3})[./-](\d\d){1,2})$/u;
const FRACTION = /(?<![\d/])\d{1,3} ?\/ ?\d{1,3}(?![\d/])|[¼-¾⅐-⅞]|fraction|bruch|fracci[oó]n|probabilit/i;

/** Warnings on a row's answers and options. */
export function suspectCells(question: string, cells: readonly string[]): string[] {
  const failed = cells.find((cell) => FAILED_FORMULA.test(cell));
  const whole = cells.find((cell) => WHOLE_DATE.test(cell));
  const isAmongNumbers = () =>
    [question, ...cells].some((cell) => FRACTION.test(cell)) || cells.some((cell) => /^\d*[.,]\d+$/.test(cell));
  const date = cells.find((cell) => MADE_DATE.test(cell)) ?? (whole && isAmongNumbers() ? whole : undefined);
  return [
    failed && `${failed} is taken as written, but may be a formula that failed`,
    date &&
      `${quote(date)} is taken as written, but may be a fraction or a range that the spreadsheet turned into a date; if so, type it again after an apostrophe, as '3/4`,
  ].filter((warning) => typeof warning === "string");
}
