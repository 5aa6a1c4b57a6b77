import { readNumber } from "./typed-number";

interface Strictness {
  case_sensitive?: boolean;
  exact?: boolean;
  wildcards?: boolean;
}

/** Drops spacing, except between digits, where 1 1/2 and 11/2 differ; and undoes a phone's curly quotes and dashes. */
const forgiven = (answer: string): string =>
  answer
    // Normalising alone would make x² the same as x2.
    .replace(/[²³¹⁰ⁱ⁴-⁻ⁿ]+/g, "^$&")
    .normalize("NFKC")
    .replace(/[\u00ad\u200b\ufeff]/g, "")
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .replace(/(?<!\d) | (?!\d)/g, "")
    // Before three digits, a comma may mark thousands.
    .replace(/(?<=\d),(?=\d)(?!\d{3}(?!\d))/g, ".");

function comparable(answer: string, { case_sensitive, exact }: Strictness): string {
  const plain = exact ? answer.normalize("NFC") : forgiven(answer);
  return case_sensitive ? plain : plain.toLowerCase();
}

/** A code such as 007 or 1E5, or a number too long to hold exactly, is text. */
const CODE = /^0\d|e|\d{16}/i;

function isSameNumber(accepted: string, typed: string): boolean {
  if (CODE.test(accepted) || CODE.test(typed)) return false;
  const first = readNumber(accepted);
  const second = readNumber(typed);
  if (typeof first !== "object" || typeof second !== "object") return false;
  return Math.abs(first.value - second.value) <= Number.EPSILON * Math.abs(first.value);
}

const piecesOf = (pattern: string) => pattern.split(/(?<!\\)\*/).map((piece) => piece.replaceAll("\\*", "*"));

export const withoutWildcards = (pattern: string): string => piecesOf(pattern).join("").trim() || pattern;

/** Takes each piece where it first fits, which needs no backtracking. */
function fits([first = "", ...rest]: string[], typed: string): boolean {
  const last = rest.pop() ?? "";
  let at = first.length;
  for (const piece of rest) {
    const found = typed.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return typed.startsWith(first) && typed.endsWith(last) && at <= typed.length - last.length;
}

export function matchesText(accepted: string, answer: string, rules: Strictness): boolean {
  const pieces = rules.wildcards ? piecesOf(accepted.trim()) : [accepted.trim()];
  const wanted = pieces.map((piece) => comparable(piece, rules));
  const typed = comparable(answer.trim(), rules);
  if (pieces.length > 1) return fits(wanted, typed);
  return wanted[0] === typed || (!rules.exact && isSameNumber(accepted.trim(), answer.trim()));
}
