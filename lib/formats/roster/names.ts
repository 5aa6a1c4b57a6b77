import type { RowFault } from "./roster";

/** It leaves room, within the 100 characters of a name, for the number that tells two of one name apart. */
export const LONGEST_NAME = 95;

const EAST_ASIAN = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}ー";
const IS_EAST_ASIAN = new RegExp(`^[${EAST_ASIAN} ]+$`, "u");
const EAST_ASIAN_GAP = new RegExp(`(?<=[${EAST_ASIAN}]) (?=[${EAST_ASIAN}])`, "gu");

/** Joiners stay, since Persian and Indic names need them. */
export const tidyName = (name: string): string =>
  name
    .replace(/\p{Surrogate}/gu, "\ufffd")
    .normalize()
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g, "")
    .replace(/[\s\p{Control}]+/gu, " ")
    .trim();

/** Letters that Unicode does not take apart into a plain letter and a mark. */
const PLAIN_LETTERS: Record<string, string> = { ß: "ss", ø: "o", ł: "l", đ: "d", ı: "i", æ: "ae", œ: "oe", ς: "σ" };

export const withoutAccents = (text: string): string =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[ßøłđıæœς]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize();

export const wordsOf = (name: string): string[] =>
  tidyName(name)
    .toLowerCase()
    .replace(EAST_ASIAN_GAP, "")
    .replace(/['’‘`´ʼ\u200c\u200d]/g, "")
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** The same for two spellings that differ only in capitals, punctuation and the order of their words. */
export const spellingKey = (name: string): string => wordsOf(name).sort().join(" ");

/** What a pupil must type to sign in: accents do not count either. No two in a class have the same. */
export const signInKey = (name: string): string => wordsOf(name).map(withoutAccents).sort().join(" ");

export function joinName(given: string, family: string): string {
  const isFamilyFirst = IS_EAST_ASIAN.test(given + family);
  return tidyName(isFamilyFirst ? `${family} ${given}` : `${given} ${family}`);
}

const SUFFIX = /^(jr|sr|jnr|snr|ii|iii|iv)\.?$/i;
const LIST_MARK = /^(\(?\d{1,4}\s?[.):–-]\s*|\d{1,4}\s+|[-–*•·▪◦]\s*)/;
const EMAIL = /[<(]?[^\s<(,;@]{1,64}@[^\s>),;]+[>)]?/g;

/** A whole name as it is said: without a list's number or an email address, and with "Lee, Ann" turned round. */
export function spokenName(written: string): string {
  const bare = tidyName(written).replace(LIST_MARK, "").replace(EMAIL, "").trim();
  const parts = bare
    .replace(/^"([^"]*)"$/, "$1")
    .split(/[,，،]/)
    .map((part) => part.trim())
    .filter(Boolean);
  const suffixes = parts.filter((part, at) => at > 0 && SUFFIX.test(part));
  const [family = "", ...given] = parts.filter((part) => !suffixes.includes(part));
  return [joinName(given.join(" "), family), ...suffixes].join(" ");
}

export function nameFault(name: string): RowFault | undefined {
  if (name === "") return "no_name";
  if (name.length > LONGEST_NAME) return "name_too_long";
  const isSpreadsheetError = /#(n\/a|ref!|name\?|value!|div\/0!|null!)|^(n\/a|null|undefined)$/i.test(name);
  return isSpreadsheetError || !/\p{L}/u.test(name) || /[@\ufffd]|:\/\//.test(name) ? "not_a_name" : undefined;
}
