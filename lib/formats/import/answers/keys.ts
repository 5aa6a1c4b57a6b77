/* Which options a written answer means: by letter, by number or by their text. */
import { quote } from "@/lib/validation";
import { LETTER, placeOfLetter, shapeOfLetter, tidyLabel } from "../labels";
import { keyStyles, type KeyStyle } from "../key-styles";
import { unfit } from "../question";
import { ANSWER, foldWords, isWord, OPTION } from "../vocabulary";

export interface KeyedRow {
  answers: readonly string[];
  options: readonly string[];
  /** The options' own letters, if they have any. */
  labels?: readonly string[];
  /** The folded names of the options' columns, which an answer may give. */
  names?: readonly string[];
}

const comparable = (text: string) =>
  text
    .replace(/<\/?[a-z]+>(?!$)|(?<=.)<\/[a-z]+>/g, "")
    .normalize()
    .replace(/\s+/g, " ")
    .replace(/(?<=\p{L})[.。]$/u, "")
    .toLowerCase();

const BARE_LABEL = new RegExp(String.raw`^[(（]?(${LETTER}|\d{1,3}(?=\.0+$)|\d{1,3})(?:\.0+|[.)）]+)?$`, "u");
const NAMED_LABEL = new RegExp(String.raw`^(.+?)[\s._-]*\(?(${LETTER}|\d{1,3})[.)]?$`, "u");
const LABEL_AND_WORDS = new RegExp(String.raw`^\(?(${LETTER}|\d{1,2})(?:\s?[.):、]|\s[-–—]|(?=\s\())\s*(.+)$`, "su");
const isOptionWord = isWord(`${OPTION}|${ANSWER}|letter|letra|lettre`);

/** A label by itself, after a word such as "Option", or before the option's own words, which must then agree. */
function byLabel(answer: string, { options, names }: KeyedRow, placeOf: (label: string) => number): number {
  const bare = BARE_LABEL.exec(answer.replace(/[０-９]/g, (digit) => digit.normalize("NFKC")))?.[1];
  if (bare) return placeOf(bare);
  const isShort = answer.length < 40;
  const named = isShort && /\p{L}{2}/u.test(answer) ? (names?.indexOf(foldWords(answer)) ?? -1) : -1;
  if (named >= 0) return named;
  const [, word = "", afterWord] = (isShort && NAMED_LABEL.exec(answer)) || [];
  if (afterWord && isOptionWord(word)) return placeOf(afterWord);
  const [, label, words = ""] = LABEL_AND_WORDS.exec(answer) ?? [];
  const at = label ? placeOf(label) : -1;
  const agrees = [words, words.replace(/^\((.*)\)$/s, "$1")].some(
    (text) => comparable(text) === comparable(options[at] ?? ""),
  );
  return agrees ? at : -1;
}

const ownPlace = (letter: string, { labels }: KeyedRow) => labels?.map(tidyLabel).indexOf(tidyLabel(letter)) ?? -1;

const styles: Record<KeyStyle, (answer: string, row: KeyedRow) => number> = {
  letter: (answer, row) =>
    byLabel(answer, row, (letter) => {
      const own = ownPlace(letter, row);
      const isLeftOut = row.labels?.some((label) => /^[a-z]$/i.test(label)) && /^[a-z]$/i.test(letter);
      return own >= 0 || isLeftOut ? own : placeOfLetter(letter);
    }),
  lookalike: (answer, row) =>
    byLabel(answer, row, (letter) => {
      const shape = shapeOfLetter(letter);
      if (row.labels) return row.labels.map(shapeOfLetter).indexOf(shape);
      return /^[a-z]$/.test(shape) ? placeOfLetter(shape) : -1;
    }),
  text(answer, { options }) {
    if (options.includes(answer)) return options.indexOf(answer);
    const wanted = comparable(answer);
    const alike = options.flatMap((option, at) => (comparable(option) === wanted ? at : []));
    return alike.length === 1 ? (alike[0] ?? -1) : -1;
  },
  number: (answer, row) => byLabel(answer, row, (label) => Number(label) - 1),
  number_from_0: (answer, row) => byLabel(answer, row, Number),
};

const BETWEEN_TEXTS = [/[|\n]/, /[;；]/, /[,，、]/];
const BETWEEN_LABELS = [
  /(?:[|,;&+/、，；\s]|(?<=\s)(?:and|und|et|y|e|и)(?=\s))+/,
  /(?<=^\p{Lu}+)(?=\p{Lu}+$)/u,
  /[|\n;]/,
];
const LONGEST_LIST = 2000;

/** The places of the options that a row's answers name, if they all name one. */
export function placesBy(style: KeyStyle, row: KeyedRow): number[] | undefined {
  const placesOf = (parts: readonly string[]) => {
    const found = parts.map((part) => styles[style](part.trim(), row));
    return found.length > 0 && found.every((at) => row.options[at]) ? found : undefined;
  };
  const whole = placesOf(row.answers);
  if (whole || row.answers.some(({ length }) => length > LONGEST_LIST)) return whole;
  // Programs write a list as ['A', 'C'].
  const lists = row.answers.map((answer) => (/^\[.*\]$/.test(answer) ? answer.replace(/^\[|\]$|["']/g, "") : answer));
  for (const between of style === "text" ? BETWEEN_TEXTS : BETWEEN_LABELS) {
    const found = placesOf(lists.flatMap((list) => list.split(between).filter(Boolean)));
    if (found) return found;
  }
  return undefined;
}

export interface KeyHints {
  /** What the author said. */
  chosen?: KeyStyle;
  /** Where two styles fit equally well, the layout speaks for the first of each of these pairs. */
  outranks: readonly (readonly [KeyStyle, KeyStyle])[];
  /** Whether numbers are likelier to count from 0, though not surely. */
  isIndex?: boolean;
}

export interface KeyReader<Row> {
  keysOf: (row: KeyedRow) => number[];
  /** The first row that the file leaves open, and what it means in each style that may be meant; the one taken is first. */
  doubt?: { row: Row; readings: { style: KeyStyle; places: number[] }[] };
}

const isNumbering = (style: KeyStyle) => style === "number" || style === "number_from_0";

/** Enough to tell a style by. They are taken from all over the file. */
const MOST_SAMPLED = 500;

/** An answer can often be read in two ways. The style that fits the most rows is taken, and a tie is a doubt. */
export function keyReader<Row extends KeyedRow>(all: readonly Row[], hints: KeyHints): KeyReader<Row> {
  const stride = Math.ceil(all.length / MOST_SAMPLED);
  const rows = all.filter((_, at) => at % stride === 0);
  const readings = new Map(keyStyles.map((style) => [style, rows.map((row) => placesBy(style, row))]));
  const fits = new Map(keyStyles.map((style) => [style, readings.get(style)?.filter(Boolean).length ?? 0]));
  const fit = (style: KeyStyle) => fits.get(style) ?? 0;
  const isOutranked = (style: KeyStyle) =>
    hints.outranks.some(([winner, loser]) => loser === style && fit(winner) >= fit(style) && fit(winner) > 0);
  const rank = (style: KeyStyle) =>
    fit(style) - (isOutranked(style) ? 0.5 : 0) + (hints.isIndex && style === "number_from_0" ? 0.25 : 0);
  const ranked = keyStyles.toSorted((a, b) => rank(b) - rank(a));
  const [likeliest = "letter"] = ranked;
  const taken = hints.chosen ?? likeliest;
  const numbering = [taken, ...ranked].find(isNumbering);

  const onlyIn = (style: KeyStyle, other: KeyStyle) =>
    readings.get(style)?.filter((places, at) => places && !readings.get(other)?.[at]).length ?? 0;
  // A file with both a 0 and a number as high as its options has slips, whichever way it counts.
  const isClose = (style: KeyStyle) =>
    isNumbering(style) && isNumbering(likeliest) && 4 * onlyIn(style, likeliest) > onlyIn(likeliest, style);
  const rivals = ranked.filter(
    (style) => style !== likeliest && ((fit(style) === fit(likeliest) && !isOutranked(style)) || isClose(style)),
  );
  const differs = (style: KeyStyle, at: number) => {
    const own = readings.get(style)?.[at];
    const likely = readings.get(likeliest)?.[at];
    return own !== undefined && likely !== undefined && own.join() !== likely.join();
  };
  const open = rows.findIndex((_, at) => rivals.some((style) => differs(style, at)));
  const openRow = rows[open];

  /** For a row that the style taken does not fit. */
  function mayStandIn(style: KeyStyle, { options }: KeyedRow): boolean {
    if (isNumbering(style) && (style !== numbering || (style === "number_from_0" && fit(style) < fit("text"))))
      return false;
    // Among answers that are texts, a 3 that is not one of the numbers offered is a slip, and not the third.
    const lookalike = isNumbering(style) ? /^[\d.,-]+$/ : /^\p{L}$/u;
    return style === "text" || fit(style) >= fit("text") || !options.some((option) => lookalike.test(option));
  }

  function keysOf(row: KeyedRow): number[] {
    const places = placesBy(taken, row);
    if (places) return places;
    const others = ranked.flatMap((style) => (mayStandIn(style, row) ? [placesBy(style, row) ?? []] : []));
    const [first, ...rest] = others.filter(({ length }) => length > 0);
    const answer = quote(row.answers.join(", "));
    if (!first) unfit(`its answer ${answer} names none of its options`);
    if (rest.some((other) => other.join() !== first.join()))
      unfit(`its answer ${answer} could mean either of two options; write it as the other answers are written`);
    return first;
  }

  return {
    keysOf,
    doubt: openRow && {
      row: openRow,
      readings: [likeliest, ...rivals.filter((style) => differs(style, open))].map((style) => ({
        style,
        places: readings.get(style)?.[open] ?? [],
      })),
    },
  };
}
