export interface TypedNumber {
  value: number;
  form: "whole" | "decimal" | "lowest_terms" | "reducible";
}

const greatestCommonDivisor = (a: number, b: number): number => (b === 0 ? a : greatestCommonDivisor(b, a % b));

/** 1,250 is 1250 to some learners and 1.25 to others. */
const AMBIGUOUS = /^[1-9]\d{0,2},\d{3}$/;
/** 12 500 or 1,250,000.5: groups of three digits, in a way that can only be read as one number. */
const GROUPED = /^[1-9]\d{0,2}([, ])\d{3}(?:\1\d{3})*(?:\.\d+)?$/;
const DECIMAL = /^(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,3})?$/i;
const FRACTION = /^(?:(\d{1,15}) )?(\d{1,15}) ?\/ ?(\d{1,15})$/;

function unsigned(typed: string): TypedNumber | undefined {
  const fraction = FRACTION.exec(typed);
  if (fraction) {
    const whole = Number(fraction[1] ?? 0);
    const top = Number(fraction[2]);
    const bottom = Number(fraction[3]);
    const lowest = bottom > 1 && greatestCommonDivisor(top, bottom) === 1 && (whole === 0 || top < bottom);
    return { value: whole + top / bottom, form: lowest ? "lowest_terms" : "reducible" };
  }
  const plain = GROUPED.test(typed) ? typed.replace(/[, ]/g, "") : typed;
  if (!DECIMAL.test(plain)) return undefined;
  return { value: Number(plain.replace(",", ".")), form: /^\d+$/.test(plain) ? "whole" : "decimal" };
}

/** Reads 3, -0.75, 0,75, 12 500, 3/4, 1 1/2, 1½ or 6.02e23. */
export function readNumber(typed: string): TypedNumber | "ambiguous" | undefined {
  const tidy = typed
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/⁄/g, "/")
    .replace(/\s+/g, " ")
    .trim();
  // Normalising would turn 2³ into 23.
  if (/[²³¹⁰-⁹]/.test(typed)) return undefined;
  const digits = tidy.replace(/^[+-] ?/, "");
  if (AMBIGUOUS.test(digits)) return "ambiguous";
  const number = unsigned(digits);
  if (!number || !Number.isFinite(number.value)) return undefined;
  return tidy.startsWith("-") ? { ...number, value: -number.value } : number;
}
