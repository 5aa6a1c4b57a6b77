/* A row's cells, and the small notations that they use. */
import { readNumber } from "@/lib/catalog/questions/typed-number";
import { quote } from "@/lib/validation";
import { numberIn, twoWays } from "../answers/typed";
import { unfit, type BodyOf, type Reading } from "../question";
import { looseVerdictIn, verdictIn } from "../vocabulary";
import type { Role } from "./roles";

export interface Cells {
  /** By their places, so that some may be empty. */
  options: string[];
  answers: string[];
  /** Whether the layout says which options are right, with no answer to name them. */
  isMarked: boolean;
  /** The places of the options that the answer names. */
  keys: () => number[];
  feedback: (place: number) => string;
  cell: (role: Role) => string;
  rich: (cell: string) => string;
  scale: () => string[];
  hasDecimalCommas: boolean;
  reading: Reading;
}

export const isYes = (cell: string): boolean =>
  /^(1|x|y|yes|t|true|ja|wahr|oui|vrai|s[ií]|r|reversed?|-1?)$/i.test(cell);

export const isVerdict = (cell: string): boolean => verdictIn(cell) !== undefined;

/** In a column that says of one option whether it is right. */
export const isTicked = (cell: string): boolean =>
  /^(x|\*|✓|✔|correct|right)$/i.test(cell) || looseVerdictIn(cell) === true;
export const isFlag = (cell: string): boolean =>
  isTicked(cell) || /^(incorrect|wrong)$/i.test(cell) || looseVerdictIn(cell) === false;

export const alternatives = (cells: readonly string[]): string[] =>
  cells
    // A bar at the start is part of the text, as in |x|.
    .flatMap((cell) => (cell.startsWith("|") ? cell : cell.split(/(?<!\\)\|/)))
    .map((part) => part.replaceAll("\\|", "|").trim())
    .filter(Boolean);

const QUOTED = /"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'/g;

/** The options in one cell: with bars, line breaks, semicolons or commas between, or as a program writes a list. */
export function listedOptions(cell: string): string[] {
  if (/^\[\s*["'].*["']\s*\]$/s.test(cell))
    return Array.from(cell.matchAll(QUOTED), ([, double, single = ""]) =>
      (double ?? single).replace(/\\(["'\\])/g, "$1"),
    );
  if (cell.includes("|")) return alternatives([cell]);
  const between = ["\n", ";"].find((mark) => cell.includes(mark)) ?? ",";
  return alternatives(cell.replace(/^\[([\d\s.,-]+)\]$/, "$1").split(between));
}

const PLUS_OR_MINUS = /±|\+\/-/;

/** Parts an amount such as 5%, $4.50 or 2,50 € into its number and its sign. */
function amountIn(text: string): { written: string; unit?: string } {
  const [, minus = "", before, digits = "", after] = /^(-?)(\p{Sc})? ?(.*?)\s?(%|\p{Sc})?$/su.exec(text.trim()) ?? [];
  return before && after ? { written: text } : { written: minus + digits, unit: before ?? after };
}

/** A code such as 007 is not one. */
export const isNumber = (cell: string): boolean =>
  !/^0\d/.test(cell) &&
  cell.length < 100 &&
  readNumber(amountIn(cell.split(PLUS_OR_MINUS)[0] ?? "").written) !== undefined;

/** 1.250 is 1250 where decimals follow a comma. */
export const mayGroupThousands = (cell: string): boolean => /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);

/** A number's cell with a point for its decimals, if the table tells which mark that is. */
export function withPoint(cell: string, { hasDecimalCommas }: Pick<Cells, "hasDecimalCommas">): string {
  if (hasDecimalCommas && cell.includes(".") && mayGroupThousands(cell)) twoWays(cell);
  return hasDecimalCommas ? cell.replace(",", ".") : cell;
}

export function numeric(cell: string, cells: Pick<Cells, "hasDecimalCommas">, margin = ""): BodyOf<"numeric"> {
  const [amount = "", plusOrMinus = margin] = cell.split(PLUS_OR_MINUS).map((part) => part.trim());
  const { written, unit } = amountIn(amount.slice(0, 100));
  const read = readNumber(withPoint(written, cells)) ?? unfit(`its answer ${quote(cell)} is not a number`);
  const number = read === "ambiguous" ? twoWays(written) : read;
  const allowed = amountIn(plusOrMinus.slice(0, 100));
  // Beside a key that is a percentage, a margin of 1% is one point.
  const scale = allowed.unit === "%" && unit !== "%" ? Math.abs(number.value) / 100 : 1;
  const tolerance = plusOrMinus ? numberIn(withPoint(allowed.written, cells)) * scale : 0;
  return {
    type: "numeric",
    key: written.includes("/") ? written : number.value,
    tolerance: tolerance || undefined,
    unit,
  };
}

export const ARROW = /->|→/;
