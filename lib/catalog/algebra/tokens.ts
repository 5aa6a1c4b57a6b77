import { readNumber, withPlainDigits } from "../questions/typed-number";
import { fromDecimal } from "./rational";
import { FUNCTIONS, GREEK, RADICALS, SPELLINGS, SYMBOLS, TEX_LAYOUT, TEX_SYMBOLS, TEX_WORD } from "./symbols";
import { refuse, type Node } from "./tree";

export interface Notation {
  /** Decides what a comma or a point in a number means. */
  language?: string;
  /** Those of the question, which settle whether `mu` is μ or m times u. Absent while a key is read. */
  letters?: readonly string[];
}

type Meaning = { kind: "symbol" | "function" | "letter"; text: string } | { kind: "number"; text: string; node: Node };

/** `place` counts characters from 1. */
export type Token = Meaning & { place: number };

/** How many characters were read, and what they stand for. */
type Read = [length: number, ...meanings: Meaning[]];

const symbol = (text: string): Meaning => ({ kind: "symbol", text });

function number(digits: string, exponent?: number): Meaning {
  const node: Node = { kind: "number", value: fromDecimal(digits, exponent), digits, exponent };
  return { kind: "number", text: digits, node };
}

const NUMBER = /^(?:\d{1,3}(?: \d{3})+(?![\d/])(?:[.,]\d+)?|\d+(?:[.,]\d+)*|[.,]\d+)/;
const MIXED_NUMBER = /^(\d+)(?: +(\d+)\/(\d+)(?![\d.,^])| ?([¼-¾⅐-⅞]))/;
const E_NOTATION = /^[eE]([+\-−]?)(\d{1,3})(?![\d.])/;

const fraction = (top: string, bottom: string) => [number(top), symbol("/"), number(bottom)];

function vulgarFraction(character: string): Meaning[] {
  const [top = "", bottom = ""] = character.normalize("NFKC").split("⁄");
  return fraction(top, bottom);
}

function readMixedNumber(rest: string): Read | undefined {
  if (/^[¼-¾⅐-⅞]/.test(rest)) return [1, symbol("("), ...vulgarFraction(rest.charAt(0)), symbol(")")];
  const [all, wholes = "", top = "", bottom = "", vulgar] = MIXED_NUMBER.exec(rest) ?? [];
  if (!all) return undefined;
  const part = vulgar ? vulgarFraction(vulgar) : fraction(top, bottom);
  return [all.length, symbol("("), number(wholes), symbol("+"), ...part, symbol(")")];
}

function readNumeral(rest: string, place: number, { language, letters }: Notation): Read | undefined {
  const typed = NUMBER.exec(rest)?.[0];
  if (!typed) return undefined;
  const read = readNumber(typed, language);
  if (read === "ambiguous") refuse("ambiguous_comma");
  if (!read?.digits) refuse("unexpected", { text: typed, place });
  const [suffix = "", sign, power] = E_NOTATION.exec(rest.slice(typed.length)) ?? [];
  // 2e-3 may be two times e, less three.
  const mayBeEuler = sign && suffix.startsWith("e") && /^\d+$/.test(typed) && typed !== "1";
  if (mayBeEuler && !letters) refuse("ambiguous_e", { text: typed + suffix, place });
  if (!suffix || (mayBeEuler && letters?.includes("e"))) return [typed.length, number(read.digits)];
  return [typed.length + suffix.length, number(read.digits, Number(power) * (sign && sign !== "+" ? -1 : 1))];
}

function readSuperscript(rest: string): Read | undefined {
  const raised = /^[⁺⁻]?[⁰¹²³⁴-⁹]+|^[ⁿˣ]/.exec(rest)?.[0];
  if (!raised) return undefined;
  const plain = raised.normalize("NFKC").replace(/^[+−]/, "");
  const power: Meaning = /\d/.test(plain) ? number(plain) : { kind: "letter", text: plain };
  return [raised.length, symbol("^"), ...(raised.startsWith("⁻") ? [symbol("-")] : []), power];
}

/** A letter with whatever subscript follows it. `length` is that of its own spelling. */
function withSubscript(letter: string, length: number, rest: string, { letters = [] }: Notation): Read {
  const after = rest.slice(length);
  const named = (subscript: string, typed: string): Read => [
    length + typed.length,
    { kind: "letter", text: `${letter}_${subscript}` },
  ];
  const [all, ...ways] = /^(?:_\{(\w+)\}|_\((\w+)\)|_(\d+)|([₀-₉ₐ-ₜ]+))/.exec(after) ?? [];
  if (all) return named(ways.join("").normalize("NFKC"), all);
  const word = /^_([a-zA-Z]+)/.exec(after)?.[1];
  if (word) {
    const isFirstOnly = !letters.includes(`${letter}_${word}`) && letters.includes(`${letter}_${word.charAt(0)}`);
    const subscript = isFirstOnly ? word.charAt(0) : word;
    return named(subscript, `_${subscript}`);
  }
  const digits = /^\d+/.exec(after)?.[0];
  if (digits && letters.includes(`${letter}_${digits}`)) return named(digits, digits);
  return [length, { kind: "letter", text: letter }];
}

const longestFirst = (names: Iterable<string>) => [...names].sort((a, b) => b.length - a.length);
const FUNCTION_NAMES = longestFirst(FUNCTIONS.keys());
const GREEK_NAMES = longestFirst(GREEK.keys());

function readFunction(name: string, length: number, rest: string): Read {
  const meaning: Meaning = { kind: "function", text: FUNCTIONS.get(name) ?? name };
  const base = name === "log" ? /^(?:[₀-₉]+|\d+(?=\())/.exec(rest.slice(length))?.[0] : undefined;
  return base ? [length + base.length, meaning, symbol("_"), number(base.normalize("NFKC"))] : [length, meaning];
}

function readWord(rest: string, isWordStart: boolean, notation: Notation): Read | undefined {
  if (!/^[\p{Script=Latin}\p{Script=Greek}µ]/u.test(rest)) return undefined;
  const { letters = [] } = notation;
  const joiner = isWordStart ? /^(?:or|and)(?=\s)/.exec(rest)?.[0] : undefined;
  if (joiner) return [joiner.length, symbol(joiner)];
  const isProduct = (name: string) => Array.from(name).every((letter) => letters.includes(letter));
  // A phone may capitalise the first letter.
  const lowered = rest.charAt(0).toLowerCase() + rest.slice(1);
  const name = FUNCTION_NAMES.find(
    (candidate) => lowered.startsWith(candidate) && !isProduct(candidate) && !isTimesFunction(candidate, letters),
  );
  if (name) return readFunction(name, name.length, rest);
  const greek = GREEK_NAMES.find((candidate) => rest.startsWith(candidate));
  const letter = greek && GREEK.get(greek);
  if (letter && (letters.includes(letter) || !isProduct(greek)))
    return withSubscript(letter, greek.length, rest, notation);
  return withSubscript(rest.charAt(0).normalize("NFKC"), 1, rest, notation);
}

/** `asin x` is a times the sine of x in a question that has an a. */
const isTimesFunction = (name: string, letters: readonly string[]) =>
  /^a(sin|cos|tan)$/.test(name) && letters.includes("a");

function readTex(rest: string, notation: Notation): Read | undefined {
  const layout = TEX_LAYOUT.exec(rest)?.[0];
  if (layout) return [layout.length];
  const [short, top, bottom] = /^\\[dt]?frac ?(\d) ?(\d)/.exec(rest) ?? [];
  if (short && top && bottom) return [short.length, symbol("frac"), number(top), number(bottom)];
  const [all, name = ""] = TEX_WORD.exec(rest) ?? /^\\([a-zA-Z]+)/.exec(rest) ?? [];
  if (!all) return undefined;
  if (FUNCTIONS.has(name)) return readFunction(name, all.length, rest);
  const known = name === "or" || name === "and" ? name : TEX_SYMBOLS.get(name);
  if (known) return [all.length, symbol(known)];
  const letter = GREEK.get(name) ?? (name.length === 1 && all.endsWith("}") ? name : undefined);
  return letter ? withSubscript(letter, all.length, rest, notation) : undefined;
}

function readSymbol(rest: string): Read | undefined {
  const degrees = /^\^(?:\\circ|\{\\circ\})/.exec(rest)?.[0];
  if (degrees) return [degrees.length, symbol("°")];
  for (const [spelling, meaning] of SPELLINGS) if (rest.startsWith(spelling)) return [spelling.length, symbol(meaning)];
  const first = rest.charAt(0);
  const radical = RADICALS.get(first);
  if (radical) return [1, { kind: "function", text: radical }];
  return SYMBOLS.includes(first) ? [1, symbol(first)] : undefined;
}

/** Each change keeps the length, so that places stay true. */
const tidied = (typed: string) =>
  withPlainDigits(typed)
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, (blank) => " ".repeat(blank.length))
    .replace(/(\d+)\{,\}(\d+)/g, "$1,$2  ");

export function tokensOf(typed: string, notation: Notation): Token[] {
  const text = tidied(typed);
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const rest = text.slice(at);
    const place = at + 1;
    const isAfterLetter = /\p{Letter}/u.test(text.charAt(at - 1));
    const last = tokens.at(-1);
    // In x^2 1/2 or 3/4 1/2 the whole number is taken already.
    const mayBeMixed = !(last?.kind === "symbol" && "^/_".includes(last.text));
    const [length, ...meanings]: Read = rest.startsWith(" ")
      ? [1]
      : (readSuperscript(rest) ??
        (mayBeMixed ? readMixedNumber(rest) : undefined) ??
        readNumeral(rest, place, notation) ??
        readTex(rest, notation) ??
        readSymbol(rest) ??
        readWord(rest, !isAfterLetter, notation) ??
        refuse("unexpected", { text: /^\\[a-zA-Z]+|^./su.exec(rest)?.[0] ?? "", place }));
    tokens.push(...meanings.map((meaning) => ({ ...meaning, place })));
    at += length;
  }
  return tokens;
}
