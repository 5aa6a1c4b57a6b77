import { readNumber, splitSign, withPlainDigits } from "./typed-number";

interface Strictness {
  case_sensitive?: boolean;
  exact?: boolean;
  wildcards?: boolean;
  language?: string;
}

/** Where letters stand without spaces between words. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]/u;

/** A space counts between two words, as in "a lot", and between digits, as in 1 1/2. In "5 km" or "x + 2" it does not. */
function separates(before: string, after: string): boolean {
  const isLetter = (character: string) => /[\p{Letter}\p{Mark}]/u.test(character) && !UNSPACED.test(character);
  return (isLetter(before) && isLetter(after)) || (/\d/.test(before) && /\d/.test(after));
}

/** Undoes what keyboards, phones and word processors do differently. */
const forgiven = (answer: string): string =>
  withPlainDigits(answer)
    // Normalising alone would make x² the same as x2, and ´ a space with an accent.
    .replace(/[²³¹⁰ⁱ⁴-⁻ⁿ]+/g, "^$&")
    .replace(/[‘’‚‛´`ʼ′‹›]/g, "'")
    .replace(/[“”„‟«»″]/g, '"')
    .normalize("NFKC")
    .replace(/[\p{Default_Ignorable_Code_Point}ـ]/gu, "")
    .replace(/\p{Dash}/gu, "-")
    // An Arabic keyboard has no Persian kaf or yeh.
    .replaceAll("ك", "ک")
    .replaceAll("ي", "ی")
    .replace(/\s+/g, " ")
    .replace(/ /g, (space, at: number, text: string) =>
      separates(text.charAt(at - 1), text.charAt(at + 1)) ? space : "",
    )
    // Before three digits, a comma may mark thousands.
    .replace(/(?<=\d),(?=\d)(?!\d{3}(?!\d))/g, ".");

/** In these, i and ı are different letters, whose capitals are İ and I. */
const isTurkic = (language: string | undefined) => /^(tr|az)\b/i.test(language ?? "");

/** ß is SS in capitals, and Σ is both σ and ς. The small letters ß and ss stay apart: see `matchesText`. */
function foldedCase(text: string, language: string | undefined): string {
  const lower = isTurkic(language)
    ? text.toLocaleLowerCase("tr")
    : text.replaceAll("İ", "i").toLowerCase().replaceAll("ı", "i");
  return lower.replaceAll("ς", "σ").normalize("NFC");
}

/** Capitals have no ß, and in Greek no accents, so a text in capitals cannot be held to them. */
const asCapitalsShow = (folded: string) =>
  folded
    .replaceAll("ß", "ss")
    .normalize("NFD")
    .replace(/(?<=\p{sc=Greek}\u0308?)\u0301/gu, "")
    .normalize("NFC");

const isInCapitals = (text: string) => text === text.toUpperCase() && text !== text.toLowerCase();

/** A code such as 007 or 1E5, or a number too long to hold exactly, is text. */
const CODE = /^0\d|e|\d{16}/i;

/** `doubtful` if they are the same only when a point or a comma is given its other meaning. */
export type TextMatch = "same" | "doubtful" | "different";

function compareNumbers(accepted: string, typed: string, language: string | undefined): TextMatch {
  const wanted = splitSign(accepted);
  const given = splitSign(typed);
  // The key's currency or per cent sign may be left out.
  if (given.sign && given.sign !== wanted.sign) return "different";
  // A question that asks for a power of ten in a text is asking how it is written.
  if ([wanted.bare, given.bare].some((text) => CODE.test(text) || /[x×*·⋅]/i.test(text))) return "different";
  // With no language, a comma before three digits marks thousands, as in English.
  const first = readNumber(wanted.bare, language ?? "en");
  const second = readNumber(given.bare, language ?? "en");
  if (typeof first !== "object" || !second) return "different";
  const isKey = (value = NaN) => Math.abs(first.value - value) <= Number.EPSILON * Math.abs(first.value);
  if (second === "ambiguous") return "doubtful";
  if (isKey(second.value)) return "same";
  return isKey(second.otherValue) ? "doubtful" : "different";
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

export function compareText(accepted: string, answer: string, rules: Strictness): TextMatch {
  const hasCapitals = isInCapitals(accepted) || isInCapitals(answer);
  function comparable(text: string): string {
    const plain = rules.exact ? text.normalize("NFC").replace(/\p{Bidi_Control}/gu, "") : forgiven(text);
    if (rules.case_sensitive) return plain;
    const folded = foldedCase(plain, rules.language);
    return hasCapitals ? asCapitalsShow(folded) : folded;
  }
  const wanted = (rules.wildcards ? piecesOf(accepted.trim()) : [accepted.trim()]).map(comparable);
  const typed = comparable(answer.trim());
  if (wanted.length > 1 ? fits(wanted, typed) : wanted[0] === typed) return "same";
  return rules.exact || wanted.length > 1 ? "different" : compareNumbers(accepted, answer, rules.language);
}

export const matchesText = (accepted: string, answer: string, rules: Strictness): boolean =>
  compareText(accepted, answer, rules) === "same";
