/* How much two questions have in common. */
import type { CatalogItem } from "@/lib/catalog/schema";
import { wordingOf } from "../ids";
import { plainWords } from "../text/markdown";

export interface Profile {
  prompt: string;
  /** What it offers or accepts. */
  answers: ReadonlySet<string>;
  /** Whether learners see those, so that they are part of its wording. */
  isListed: boolean;
  /** Its right answers, in words. */
  key: string;
  /** The same for two questions that learners could not tell apart, whichever answer is right. */
  fingerprint: string;
}

/** Such options are in many questions, and tell none of them apart. */
const GENERAL = /\b(all|none|both|neither) of (the|these)\b/i;

type Part =
  NonNullable<CatalogItem["content"]> | Extract<CatalogItem["content"], { blanks: unknown }>["blanks"][number];

function offered(part: Part): string[] {
  if ("blanks" in part) return part.blanks.flatMap(offered);
  if ("pairs" in part) return part.pairs.flatMap(({ text, match }) => [text, match]);
  if (part.type === "ordering") return part.key;
  return "options" in part && "key" in part ? part.options.map(({ text }) => text) : [];
}

/** The right answers, in words. */
export function keysOf(part: Part | undefined): string[] {
  if (!part) return [];
  if ("blanks" in part) return part.blanks.flatMap(keysOf);
  if ("pairs" in part) return part.pairs.map(({ text, match }) => `${text} → ${match}`);
  if ("back" in part) return [part.back];
  const keys = "key" in part ? [part.key].flat().map(String) : [];
  return "options" in part ? part.options.flatMap(({ id, text }) => (keys.includes(id) ? text : [])) : keys;
}

/** Emphasis and spacing change from one export to the next. A picture counts by its address. */
const folded = (markdown: string) =>
  wordingOf(
    /[\\*<[`$#>{]/.test(markdown) ? plainWords(markdown.replace(/!\[[^[\]]*\]\(([^()]*)\)/g, " $1 ")) : markdown,
  );

export function profileOf({ content }: CatalogItem): Profile {
  const prompt = folded(content?.prompt ?? "");
  const listed = (content ? offered(content) : []).map(folded);
  const keys = keysOf(content).map(folded);
  const telling =
    listed.length > 0
      ? listed.filter((text) => !GENERAL.test(text))
      : keys.filter((key) => !/^(true|false)$/.test(key));
  return {
    prompt,
    answers: new Set(telling),
    isListed: listed.length > 0,
    key: keys.toSorted().join("\n"),
    fingerprint: [prompt, ...(listed.length > 0 ? listed : keys).toSorted()].join("\n"),
  };
}

/** More would only repeat what these say. */
const COMPARED_CHARACTERS = 2000;

function pairsOf(text: string): Set<string> {
  const letters = ` ${text.slice(-COMPARED_CHARACTERS).toLowerCase()} `;
  return new Set(Array.from({ length: letters.length - 1 }, (_, at) => letters.slice(at, at + 2)));
}

function sharedCount(first: ReadonlySet<string>, second: ReadonlySet<string>): number {
  return [...first].filter((entry) => second.has(entry)).length;
}

/** Dice's coefficient over pairs of neighbouring letters, which needs no spaces between words: 1 for the same text. */
function textLikeness(first: string, second: string): number {
  if (first === second) return 1;
  const firstPairs = pairsOf(first);
  const secondPairs = pairsOf(second);
  return Math.min(0.99, (2 * sharedCount(firstPairs, secondPairs)) / (firstPairs.size + secondPairs.size));
}

/** The length of the stretch in which two texts differ, once their common start and end are set aside. */
function differingLength(first: string, second: string): number {
  const shorter = Math.min(first.length, second.length);
  let start = 0;
  while (start < shorter && first[start] === second[start]) start++;
  let end = 0;
  while (end < shorter - start && first.at(-1 - end) === second.at(-1 - end)) end++;
  return Math.max(first.length, second.length) - start - end;
}

const LONGEST_TYPO = 3;

/** In these, one character more or less makes another question. */
const figuresIn = (text: string) => text.replace(/[^\p{N}+×÷*/=<>^]/gu, "");

const isTypo = (first: string, second: string) =>
  differingLength(first, second) <= Math.min(LONGEST_TYPO, first.length / 4) && figuresIn(first) === figuresIn(second);

export interface Likeness {
  /** From 0 to 1. */
  prompt: number;
  /** The share of their answers that both have; nothing if either has none that tell. */
  answers?: number;
  /** Whether either has options, so that its text is not all of its wording. */
  isListed: boolean;
  isSameKey: boolean;
  hasSameFigures: boolean;
  /** Whether their texts differ by no more than a slip of the finger. */
  isTypo: boolean;
}

export function likenessOf(first: Profile, second: Profile): Likeness {
  const most = Math.max(first.answers.size, second.answers.size);
  const isComparable = first.answers.size > 0 && second.answers.size > 0 && first.isListed === second.isListed;
  return {
    prompt: textLikeness(first.prompt, second.prompt),
    answers: isComparable ? sharedCount(first.answers, second.answers) / most : undefined,
    isListed: first.isListed || second.isListed,
    isSameKey: isTypo(first.key, second.key),
    hasSameFigures: figuresIn(first.prompt) === figuresIn(second.prompt),
    isTypo: isTypo(first.prompt, second.prompt),
  };
}
