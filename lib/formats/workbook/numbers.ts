/* A workbook's numbers as text: whole, for data, or as the cell's format shows them (ECMA-376 part 1, 18.8.30). */
import { format, isDateFormat, isPercentFormat } from "numfmt";
import { child, descendants, elements, type XmlElement } from "../xml";

/** The formats that a workbook names only by number. Those of dates that depend on the reader's country are apart. */
const BUILT_IN_FORMATS: Record<string, string | undefined> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  5: "$#,##0;($#,##0)",
  6: "$#,##0;($#,##0)",
  7: "$#,##0.00;($#,##0.00)",
  8: "$#,##0.00;($#,##0.00)",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  37: "#,##0;(#,##0)",
  38: "#,##0;(#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;(#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
  56: 'm"月"d"日"',
};

/** Each country shows these its own way, so they are written as 2024-01-31, which nobody misreads. */
const LOCAL_DATE_FORMATS = new Set([14, 22, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 50, 51, 52, 53, 54, 55, 57, 58]);

/** Excel allows no more. */
const LONGEST_FORMAT = 255;

export interface NumberStyle {
  kind: "date" | "percent" | "plain";
  pattern?: string;
}

function kindOf(pattern: string): NumberStyle["kind"] {
  try {
    if (isDateFormat(pattern)) return "date";
    return isPercentFormat(pattern) ? "percent" : "plain";
  } catch {
    return "plain";
  }
}

function styleOf(id: string, code: string | undefined): NumberStyle {
  const pattern = code ?? BUILT_IN_FORMATS[id];
  if (LOCAL_DATE_FORMATS.has(Number(id))) return { kind: "date" };
  if (!pattern || pattern.length > LONGEST_FORMAT || /^(General|@)$/i.test(pattern)) return { kind: "plain" };
  const kind = kindOf(pattern);
  // The country beside a currency sign does not change Excel's decimal mark, as it would numfmt's.
  return { kind, pattern: kind === "date" ? pattern : pattern.replace(/\[\$([^\]-]*)-[^\]]*\]/g, '"$1"') };
}

/** By the number that a cell has in its attribute `s`. */
export function numberStyles(styleSheet: XmlElement | undefined): NumberStyle[] {
  const declared = descendants(child(styleSheet, "numFmts"), "numFmt");
  const codes = new Map(declared.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  return elements(child(styleSheet, "cellXfs")).map(({ attributes: { numFmtId = "0" } }) =>
    styleOf(numFmtId, codes.get(numFmtId)),
  );
}

/** Spreadsheets keep 15 digits, which hides the noise of binary fractions. */
const inFifteenDigits = (value: number) => String(Number(value.toPrecision(15)));

const DAY_MS = 86_400_000;
/** Excel counts days from here, but for those before March 1900. */
export const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
export const DAYS_FROM_1900_TO_1904 = 1462;

/** With every digit. `dayOffset` is added to a date, for a workbook that counts from 1904. */
export function wholeNumber(number: number, style: NumberStyle | undefined, dayOffset: number): string {
  if (style?.kind === "percent") return `${inFifteenDigits(number * 100)}%`;
  if (style?.kind !== "date" || Math.abs(number) > 1e6) return inFifteenDigits(number);
  const moment = new Date(EXCEL_EPOCH + Math.round((number + dayOffset) * DAY_MS)).toISOString().replace("T", " ");
  return moment.slice(number < 1 ? 11 : 0, -1).replace(/( 00:00:00)?\.000$/, "");
}

/** Nothing if its format adds nothing to `wholeNumber`, or cannot be followed. */
export function shownNumber(number: number, style: NumberStyle | undefined, dayOffset: number): string | undefined {
  if (!style?.pattern) return undefined;
  const isCalendarDate = style.kind === "date" && /[dy]/i.test(style.pattern);
  try {
    const shown = format(style.pattern, isCalendarDate ? number + dayOffset : number);
    return /^#+$/.test(shown) ? undefined : shown.replace(/\s+/g, " ").trim();
  } catch {
    return undefined;
  }
}
