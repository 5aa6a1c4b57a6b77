export interface TypedNumber {
  value: number;
  form: "whole" | "decimal" | "scientific" | "lowest_terms" | "reducible";
  /** As typed, without sign, grouping or exponent, and with a point for decimals. A fraction has none. */
  digits?: string;
  /** What it is if its one point or comma has the other meaning, as 12.500 may be twelve and a half or 12500. */
  otherValue?: number;
}

const greatestCommonDivisor = (a: number, b: number): number => (b === 0 ? a : greatestCommonDivisor(b, a % b));

const isDigit = (codePoint: number) => /\p{Nd}/u.test(String.fromCodePoint(codePoint));

/** Unicode keeps each script's digits in a run from 0 to 9. */
export const withPlainDigits = (text: string): string =>
  text
    .replace(/(?![0-9])\p{Nd}/gu, (digit) => {
      const codePoint = digit.codePointAt(0) ?? 0;
      let zero = codePoint;
      while (isDigit(zero - 1)) zero -= 1;
      return String((codePoint - zero) % 10);
    })
    .replaceAll("٫", ".")
    .replaceAll("٬", " ")
    .replaceAll("٪", "%");

interface Marks {
  decimal: string;
  group?: string;
}

const MOST_LANGUAGES_KEPT = 100;
const marksByLanguage = new Map<string, Marks>();

function marksOf(language: string): Marks {
  const known = marksByLanguage.get(language);
  if (known) return known;
  const parts = new Intl.NumberFormat([language, "en"], { numberingSystem: "latn" }).formatToParts(1_234_567.5);
  const markFor = (wanted: string) => parts.find(({ type }) => type === wanted)?.value;
  const marks = { decimal: markFor("decimal") ?? ".", group: markFor("group") };
  if (marksByLanguage.size < MOST_LANGUAGES_KEPT) marksByLanguage.set(language, marks);
  return marks;
}

export const decimalMark = (language: string | undefined): string => (language ? marksOf(language).decimal : ".");

/** A number as its readers write it, with no grouping. */
export const writeNumber = (value: number | string, language: string | undefined): string =>
  String(value).replace(".", decimalMark(language));

/** 1,250 is 1250 to some learners and 1.25 to others. */
const DOUBTFUL = /^[1-9]\d{0,2}([.,])\d{3}$/;
/** 12 500, 1.250.000 or India's 12,50,000, and then any decimals after a mark of another kind. */
const GROUPED = /^([1-9]\d{0,2}([., '])(?:\d{3}\2)*\d{3}|[1-9]\d?(,)(?:\d\d,)+\d{3})(?:([.,])(\d+))?$/;
const UNGROUPED = /^(?:\d+[.,]?\d*|[.,]\d+)$/;
/** 78.539 816, as a calculator shows it. */
const GROUPED_DECIMALS = /(?<=[.,]\d{3})(?: \d{3})*(?: \d{1,3})$/;
const FRACTION = /^(?:(\d{1,15}) )?(\d{1,15}) ?\/ ?(\d{1,15})$/;
const EXPONENT = /^(.*?) ?(?:e ?|[x×*·⋅] ?10 ?(?:\^|\*\*) ?)[({]?([+-]?\d{1,3})[)}]?$/i;

type Digits = { digits: string; otherDigits?: string } | "ambiguous" | undefined;

function doubtfulDigits(typed: string, mark: string, language: string | undefined): Digits {
  const asDecimal = typed.replace(mark, ".");
  const asGrouped = typed.replace(mark, "");
  if (language && marksOf(language).group === mark) return { digits: asGrouped, otherDigits: asDecimal };
  return mark === "." || mark === decimalMark(language) ? { digits: asDecimal, otherDigits: asGrouped } : "ambiguous";
}

function digitsOf(typed: string, language: string | undefined): Digits {
  const doubtful = DOUBTFUL.exec(typed)?.[1];
  if (doubtful) return doubtfulDigits(typed, doubtful, language);
  const joined = typed.replace(GROUPED_DECIMALS, (groups) => groups.replaceAll(" ", ""));
  if (UNGROUPED.test(joined)) return { digits: joined.replace(",", ".") };
  const [, wholes, group, indianGroup, mark, decimals] = GROUPED.exec(joined) ?? [];
  if (!wholes || mark === (group ?? indianGroup)) return undefined;
  return { digits: wholes.replace(/\D/g, "") + (decimals ? `.${decimals}` : "") };
}

function fractionIn(typed: string): TypedNumber | undefined {
  const fraction = FRACTION.exec(typed);
  if (!fraction) return undefined;
  const whole = Number(fraction[1] ?? 0);
  const top = Number(fraction[2]);
  const bottom = Number(fraction[3]);
  const lowest = bottom > 1 && greatestCommonDivisor(top, bottom) === 1 && (whole === 0 || top < bottom);
  return { value: whole + top / bottom, form: lowest ? "lowest_terms" : "reducible" };
}

function decimalIn(typed: string, language: string | undefined): TypedNumber | "ambiguous" | undefined {
  const [, mantissa = typed, exponent] = EXPONENT.exec(typed) ?? [];
  // What stands before a power of ten has no thousands.
  const read: Digits =
    exponent && UNGROUPED.test(mantissa) ? { digits: mantissa.replace(",", ".") } : digitsOf(mantissa, language);
  if (typeof read !== "object") return read;
  const { digits, otherDigits } = read;
  const value = Number(exponent ? `${digits}e${exponent}` : digits);
  // Too small to hold is not zero.
  if (value === 0 && /[1-9]/.test(digits)) return undefined;
  const plainForm = digits.includes(".") ? "decimal" : "whole";
  const form = exponent && /^[1-9](\.|$)/.test(digits) ? "scientific" : exponent ? "decimal" : plainForm;
  return { value, form, digits, otherValue: otherDigits ? Number(otherDigits) : undefined };
}

const LONGEST_NUMBER = 400;

/**
 * Reads 3, -0.75, 0,75, 12 500, 1.250,50, 3/4, 1 1/2, 1½, 6.02e23 or 3 × 10⁸, in any script's digits. `language` decides
 * only what could be read in two ways.
 */
export function readNumber(typed: string, language?: string): TypedNumber | "ambiguous" | undefined {
  if (typed.length > LONGEST_NUMBER) return undefined;
  const tidy = withPlainDigits(typed)
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    // Normalising alone would turn 2³ into 23.
    .replace(/[⁺⁻]?[²³¹⁰⁴-⁹]+/g, "^$&")
    .normalize("NFKC")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/[\p{Dash}]/gu, "-")
    .replaceAll("⁄", "/")
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .trim();
  const unsigned = tidy.replace(/^[+-] ?/, "");
  const number = fractionIn(unsigned) ?? decimalIn(unsigned, language);
  if (typeof number !== "object") return number;
  if (!Number.isFinite(number.value)) return undefined;
  if (!tidy.startsWith("-")) return number;
  return { ...number, value: -number.value, otherValue: number.otherValue && -number.otherValue };
}

const SIGN_BEFORE = /^([-−+]?)\s*(\p{Sc}|%)\s*(.+)$/su;
const SIGN_AFTER = /^(.*?\S)\s*(\p{Sc}|%)$/su;

/** Takes a currency or per cent sign off either end. */
export function splitSign(typed: string): { bare: string; sign?: string } {
  const text = withPlainDigits(typed).trim();
  if (text.length > LONGEST_NUMBER) return { bare: text };
  const [, minus = "", before, rest] = SIGN_BEFORE.exec(text) ?? [];
  if (rest) return { bare: minus + rest, sign: before };
  const [, bare = text, after] = SIGN_AFTER.exec(text) ?? [];
  return { bare, sign: after };
}

/** Whether its decimals go on, as a third's do. */
export const isEndless = (value: number): boolean =>
  !Number.isInteger(value) && Number(value.toPrecision(12)) !== value;

const LARGEST_DENOMINATOR = 10_000;

/** The fraction that a number is, if it is one with a modest denominator, by continued fractions. */
export function asFraction(value: number): { top: number; bottom: number } | undefined {
  let before = 0;
  let bottom = 1;
  for (let rest = Math.abs(value) % 1; bottom <= LARGEST_DENOMINATOR; rest = (1 / rest) % 1) {
    const top = Math.round(value * bottom);
    if (Math.abs(top / bottom - value) <= 1e-14 * Math.abs(value)) return { top, bottom };
    const next = Math.floor(1 / rest) * bottom + before;
    before = bottom;
    bottom = next;
  }
  return undefined;
}
