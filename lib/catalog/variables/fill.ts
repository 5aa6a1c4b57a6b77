/* Puts values into a text as a teacher would write them: x for 1x, x - 3 for x + -3, and (-3)² for -3². */
import { asFraction, isEndless, writeNumber } from "../questions/typed-number";
import { PLACEHOLDER } from "../fields";
import type { VariantValues } from "./draw";
import type { Template } from "./schema";

/** `math` is plain notation, as in an expression's key. */
export type Setting = "prose" | "tex" | "math";

export interface Filling extends Template {
  values: VariantValues;
  language?: string;
}

const FIGURES_SHOWN = 6;

/** A number that is not negative. */
function written(
  size: number,
  setting: Setting,
  { decimals, language }: { decimals?: number; language?: string },
): string {
  const digits = (text: string) => writeNumber(text, language).replace(",", setting === "tex" ? "{,}" : ",");
  if (decimals !== undefined && size < 1e21) return digits(size.toFixed(decimals));
  const fraction = isEndless(size) ? asFraction(size) : undefined;
  if (fraction) {
    const { top, bottom } = fraction;
    return { prose: `${top}/${bottom}`, tex: `\\frac{${top}}{${bottom}}`, math: `(${top}/${bottom})` }[setting];
  }
  // A key keeps every digit, by which publishing knows that it is not exact.
  const shown = isEndless(size) && setting !== "math" ? Number(size.toPrecision(FIGURES_SHOWN)) : size;
  const [mantissa = "", exponent] = String(shown).split(/e\+?/);
  const start = digits(mantissa);
  if (!exponent) return start;
  return {
    prose: `${start} × 10^${exponent}`,
    tex: `${start} \\times 10^{${exponent}}`,
    math: `(${start}*10^${exponent})`,
  }[setting];
}

const TEX_FACTOR = /^\\(?:left|sqrt|sin|cos|tan|ln|log|pi|theta|alpha|beta|lambda)(?![a-z])/;

/** In prose only x, y and z are taken for unknowns: the m of 1m is a metre. */
function isCoefficient(after: string, setting: Setting): boolean {
  if (setting === "prose") return /^(?:[xyz]+(?!\p{Letter})|\()/u.test(after);
  return /^(?!(?:or|and)\b)[\p{Letter}(√]/u.test(after.trimStart()) || TEX_FACTOR.test(after.trimStart());
}

const LETTER_AT_END = /(?:^|[^\p{Letter}\\])\p{Letter}{1,2}(?:\^\{?\d+\}?|[²³])?\s*$/u;
const OPERAND_AT_END = /[\p{Letter}\d)\]}²³!]\s*$/u;
const RELATION_AT_END = /\\(?:[lg]eq?|neq?|approx|to|quad)\s*$/;
const TIMES_AT_END = /(?:[*×·÷/]|\\(?:times|cdot|div))\s*$/;
const TERM_START = /(?:^|[-+−=<>≤≥({[,$:]|\\(?:[lg]eq?|neq?|pm))\s*$/;
/** The letters and powers of a term that 0 multiplies, up to the term's end. */
const MONOMIAL = /^\s?(?:\p{Letter}(?:\^\{?\d+\}?|[²³])?){1,3}(?=\s*(?:$|[-+−=<>≤≥)}$.,?]))/u;
const TERM_END = /^\s*(?:$|[-+−=<>≤≥)}$.,?]|\\(?:right|[lg]eq?)(?![a-z]))/;
/** Where the placeholder's own braces stand for TeX's, as in x^{{n}} and \frac{{a}}{{b}}. */
const WANTS_BRACES = /(?:[\^_]|\\sqrt|\\[dt]?frac(?:\{(?:[^{}]|\{[^{}]*\})*\})?)$/;

/** Only so much of the text on either side is looked at. */
const NEARBY = 80;

/** The text so far with the number added, and how many characters after it are to be dropped. */
function withNumber(before: string, after: string, value: number, size: string, setting: Setting): [string, number] {
  const plain = value < 0 ? `-${size}` : size;
  const isExponentOfOne =
    value === 1 && /\p{Letter}\^\{?$/u.test(before) && before.endsWith("{") === after.startsWith("}");
  if (isExponentOfOne && !/^[\d.]/.test(after)) return [before.replace(/\^\{?$/, ""), before.endsWith("{") ? 1 : 0];
  if (setting === "tex" && WANTS_BRACES.test(before)) return [`${before}{${plain}}`, 0];

  const isRaised = /^\s*[\^²³]/.test(after) || (setting !== "prose" && after.startsWith("!"));
  const isFraction = size.startsWith("\\frac") || (setting === "prose" && size.includes("/"));
  const isFactor =
    TIMES_AT_END.test(before) ||
    (setting !== "prose" && /[\p{Letter}\d)]$/u.test(before) && !RELATION_AT_END.test(before));
  const wouldJoin = setting === "math" && /\p{Letter}$/u.test(before);
  if ((isRaised && (value < 0 || isFraction)) || (isFactor && value < 0) || wouldJoin)
    return [`${before}(${plain})`, 0];

  const [, left = before, sign, gap = ""] = /^(.*)([-+−])(\s*)$/s.exec(before) ?? [];
  // A dash that begins a line of prose is a bullet.
  const hasSign = sign !== undefined && !(setting === "prose" && gap !== "" && /(?:^|\n)\s*$/.test(left));
  const hasLeftOperand = hasSign && OPERAND_AT_END.test(left) && !RELATION_AT_END.test(left);
  const isTermStart = TERM_START.test(before) || (setting === "prose" && /\s$/.test(before) && !isFactor);
  const multiplies = isTermStart && isCoefficient(after, setting);
  const isInAlgebra = multiplies || (hasLeftOperand && LETTER_AT_END.test(left));

  if (value === 0 && isInAlgebra) {
    const term = multiplies ? MONOMIAL.exec(after)?.[0] : TERM_END.test(after) ? "" : undefined;
    if (term !== undefined && hasLeftOperand) return [left.trimEnd(), term.length];
    const [next, nextSign] = term ? (/^\s*([-+−])\s*(?!\s|\{\{)/.exec(after.slice(term.length)) ?? []) : [];
    if (term && next && !hasSign) return [before + (nextSign === "+" ? "" : "-"), term.length + next.length];
    if (term) return [`${before}0`, term.length];
  }
  const shown = Math.abs(value) === 1 && multiplies && size === "1" ? "" : size;
  if (value >= 0) return [before + shown, 0];
  if (!hasSign) return [`${before}-${shown}`, 0];
  if (sign === "+") return [`${left}-${gap}${shown}`, 0];
  // In arithmetic, taking away a negative number may be the very point.
  if (!isInAlgebra) return [`${before}(${plain})`, 0];
  return [hasLeftOperand ? `${left}+${gap}${shown}` : left + shown, 0];
}

/** Where TeX between dollar signs begins and ends. */
function formulasIn(markdown: string): [number, number][] {
  const found = [...markdown.matchAll(/\\.|`[^`]*`|(\$\$[^$]+\$\$|\$[^$]+\$)/gs)].filter((match) => match[1]);
  return found.map(({ index, 0: formula }) => [index, index + formula.length]);
}

/** Whether each place in a text is in prose or in a formula. */
export function settingsIn(text: string, kind: "markdown" | "plain" | "math"): (at: number) => Setting {
  if (kind !== "markdown") return () => (kind === "math" ? "math" : "prose");
  const formulas = formulasIn(text);
  return (at) => (formulas.some(([from, to]) => from < at && at < to) ? "tex" : "prose");
}

/** A placeholder that names no variable stays, as the braces of `\sqrt{{x}}` must. */
export function fill(text: string, kind: Parameters<typeof settingsIn>[1], filling: Filling): string {
  if (!text.includes("{{")) return text;
  const { values, variables, language } = filling;
  const settingAt = settingsIn(text, kind);
  let filled = "";
  let from = 0;
  for (const { index, 0: placeholder, 1: name = "" } of text.matchAll(PLACEHOLDER)) {
    const value = Object.hasOwn(values, name) ? values[name] : undefined;
    if (value === undefined) continue;
    filled += text.slice(from, index);
    from = index + placeholder.length;
    const setting = settingAt(index);
    const before = filled.slice(-NEARBY);
    if (typeof value !== "number") {
      filled += setting === "tex" && WANTS_BRACES.test(before) ? `{${String(value)}}` : String(value);
      continue;
    }
    const size = written(Math.abs(value), setting, { decimals: variables?.[name]?.decimals, language });
    const [tail, dropped] = withNumber(before, text.slice(from, from + NEARBY), value, size, setting);
    filled = filled.slice(0, filled.length - before.length) + tail;
    from += dropped;
  }
  return filled + text.slice(from);
}
