/* A row's cells, and the small notations that they use. */
import { readNumber } from "@/lib/catalog/questions/typed-number";
import { quote } from "@/lib/validation";
import { numberIn, twoWays } from "../answers/typed";
import { unfit, type BodyOf, type Reading } from "../question";
import type { Role } from "./roles";

export interface Cells {
  /** By their places, so that some may be empty. */
  options: string[];
  answers: string[];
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

export const TRUE = /^(true|wahr|richtig|vrai|verdadero|verdadeiro|vero|waar|sant)$/i;
export const FALSE = /^(false|falsch|faux|falso|onwaar|falskt)$/i;
export const isVerdict = (cell: string): boolean => TRUE.test(cell) || FALSE.test(cell);

export const alternatives = (cells: readonly string[]): string[] =>
  cells
    // A bar at the start is part of the text, as in |x|.
    .flatMap((cell) => (cell.startsWith("|") ? cell : cell.split(/(?<!\\)\|/)))
    .map((part) => part.replaceAll("\\|", "|").trim())
    .filter(Boolean);

/** A code such as 007 is not one. */
export const isNumber = (cell: string): boolean =>
  !/^0\d/.test(cell) && readNumber(cell.split(/±|\+\/-/)[0] ?? "") !== undefined;

/** 1.250 is 1250 where decimals follow a comma. */
export const mayGroupThousands = (cell: string): boolean => /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);

/** A number's cell with a point for its decimals, if the table tells which mark that is. */
export function withPoint(cell: string, { hasDecimalCommas }: Cells): string {
  if (hasDecimalCommas && cell.includes(".") && mayGroupThousands(cell)) twoWays(cell);
  return hasDecimalCommas ? cell.replace(",", ".") : cell;
}

export function numeric(cell: string, cells: Cells, margin = ""): BodyOf<"numeric"> {
  const [written = "", plusOrMinus = margin] = cell.split(/±|\+\/-/).map((part) => part.trim());
  const read = readNumber(withPoint(written, cells)) ?? unfit(`its answer ${quote(cell)} is not a number`);
  const number = read === "ambiguous" ? twoWays(written) : read;
  const unit = plusOrMinus.includes("%") ? Math.abs(number.value) / 100 : 1;
  const tolerance = plusOrMinus ? numberIn(withPoint(plusOrMinus.replace("%", "").trim(), cells)) * unit : 0;
  return { type: "numeric", key: written.includes("/") ? written : number.value, tolerance: tolerance || undefined };
}

export const ARROW = /->|→/;
