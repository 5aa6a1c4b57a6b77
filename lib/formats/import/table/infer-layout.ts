/* Tells a table's question, options and key from its cells, where its header does not. */
import { placesBy, type KeyedRow } from "../answers/keys";
import { withoutOwnLabels } from "../labels";
import { keyStyles } from "../key-styles";
import { anyOf, foldWords, isWord } from "../vocabulary";
import { isFlag, isTicked, listedOptions } from "./cells";
import { folded, isNumberedAnswer, labelOfColumn } from "./columns";
import type { DraftLayout } from "./draft-layout";

const isAsked = (cell: string) => /[?？؟:：…]$|_{3}|\.{3}/.test(cell);
const hasWords = (cell: string) => /\p{L}/u.test(cell);

/** Of the columns that nothing else claims, the one that reads most like questions. Earlier ones are likelier. */
function likelyQuestion(table: DraftLayout): number | undefined {
  const open = table.columnsOf(undefined).filter((at) => table.cellsAt(at).length >= 0.8 * table.rows.length);
  const score = (at: number, order: number) =>
    (Math.min(table.meanLength(at), 40) * new Set(table.cellsAt(at)).size) / table.rows.length / (1 + order / 3) +
    60 * table.share(at, isAsked);
  const scored = open.filter((at) => table.meanLength(at) > 2).map((at, order) => ({ at, score: score(at, order) }));
  return scored.toSorted((a, b) => b.score - a.score)[0]?.at;
}

/** Columns that may together be the options. `isNamed` if their names show that they belong together. */
interface Group {
  columns: number[];
  isNamed: boolean;
}

/** What names such as "Pilihan A" and "Pilihan B", or "First pick" and "Second pick", have in common. */
function stemsOf(name: string): string[] {
  const label = labelOfColumn(name);
  if (label) return [`label ${foldWords(name.slice(0, name.lastIndexOf(label)))}`];
  const words = name.split(/[\s_]+/).map(foldWords);
  return words.length > 1 ? [`first ${words[0] ?? ""}`, `last ${words.at(-1) ?? ""}`] : [];
}

/** An explanation is much longer than the options beside it, and a topic repeats itself. */
function withoutStrays(table: DraftLayout, run: readonly number[]): number[] {
  const isStray = (at: number, others: readonly number[]) => {
    const cells = table.cellsAt(at);
    const isRepetitive = (column: number) => 3 * new Set(table.cellsAt(column)).size <= table.cellsAt(column).length;
    const isLong = others.every((other) => table.meanLength(at) > 2.5 * table.meanLength(other) + 10);
    return cells.length === 0 || isLong || (isRepetitive(at) && !others.slice(0, 2).every(isRepetitive));
  };
  const kept = [...run];
  while (kept.length > 2 && isStray(kept.at(-1) ?? 0, kept.slice(0, -1))) kept.pop();
  while (kept.length > 2 && isStray(kept[0] ?? 0, kept.slice(1))) kept.shift();
  return kept;
}

const MOST_OPTIONS = 26;

function groupsBeside(table: DraftLayout, key: number): Group[] {
  const named = table.columnsOf("option");
  if (named.length > 1 && named.some((at) => !table.given[at])) return [{ columns: named, isNamed: true }];
  const isOpen = (at: number) =>
    table.roles[at] === "option" ||
    (!table.given[at] && (table.roles[at] === undefined || isNumberedAnswer(table.nameOf(at))));
  const open = table.roles.flatMap((_, at) => (at !== key && isOpen(at) ? at : []));
  const families = new Map<string, number[]>();
  for (const at of open)
    for (const stem of stemsOf(table.nameOf(at))) families.set(stem, [...(families.get(stem) ?? []), at]);
  const runs: number[][] = [];
  for (const at of open) {
    if (runs.at(-1)?.at(-1) === at - 1) runs.at(-1)?.push(at);
    else runs.push([at]);
  }
  // An author who marks two or more columns of no family has said which they all are.
  const unnamed = named.length > 1 ? [named] : runs.map((run) => withoutStrays(table, run.slice(0, MOST_OPTIONS)));
  return [
    ...[...families.values()].map((columns) => ({ columns, isNamed: true })),
    ...unnamed.map((columns) => ({ columns, isNamed: named.length > 1 })),
  ].filter(({ columns }) => columns.length > 1 && named.every((at) => columns.includes(at)));
}

interface Fit {
  /** The share of the rows with options whose key names one. */
  share: number;
  isNumbered: boolean;
  /** The last option that any key names. */
  last: number;
  fitsFirstRow: boolean;
}

function fitOf(rows: readonly KeyedRow[]): Fit {
  const offering = rows.filter(({ options }) => options.filter(Boolean).length > 1);
  const fits = keyStyles.map((style) => {
    const found = offering.map((row) => placesBy(style, row));
    return {
      share: found.filter(Boolean).length / Math.max(1, offering.length),
      isNumbered: style.startsWith("number"),
      last: Math.max(-1, ...found.flatMap((places) => places ?? [])),
      fitsFirstRow: offering[0] === rows[0] && found[0] !== undefined,
    };
  });
  return fits.reduce((best, fit) => (fit.share > best.share ? fit : best));
}

/** How well a column names the options in others, or in the list that one other holds. */
export function keyFit(table: DraftLayout, key: number, columns: readonly number[]): Fit {
  const names = columns.map((at) => folded(table.nameOf(at)));
  return fitOf(
    table.rows.map((cells) => {
      const options = columns.map((at) => cells[at] ?? "");
      return {
        answers: [cells[key] ?? ""],
        options: withoutOwnLabels(options.length === 1 ? listedOptions(options[0] ?? "") : options),
        names,
      };
    }),
  );
}

const isRunningNumber = (table: DraftLayout, at: number) =>
  table.cellsAt(at).every((cell, row, cells) => Number(cell) === Number(cells[0]) + row) &&
  (at === 0 || table.rows.length > 5);

/** Columns of small numbers that are no keys. */
const isOtherNumber = isWord(
  anyOf("level niveau nivel livello stufe round runde week year grade class weight score time duration page set group"),
);

interface Candidate extends Group, Fit {
  key: number;
  isKeyNamed: boolean;
}

function candidatesOf(table: DraftLayout): Candidate[] {
  const named = table.columnsOf("answer").filter((at) => table.given[at] ?? !isNumberedAnswer(table.nameOf(at)));
  const unknown = table
    .columnsOf(undefined)
    .filter((at) => !isRunningNumber(table, at) && !isOtherNumber(table.nameOf(at)));
  const lists = table.columnsOf("options");
  return (named.length > 0 ? named : unknown).flatMap((key) => {
    const groups = lists.length > 0 ? [{ columns: lists, isNamed: true }] : groupsBeside(table, key);
    return groups
      .map((group) => ({ ...group, ...keyFit(table, key, group.columns), key, isKeyNamed: named.length > 0 }))
      .filter(({ share, isNamed, isKeyNamed }) => share >= (isNamed && isKeyNamed ? 0.5 : 0.8));
  });
}

/** A column of letters or small numbers, or of texts that its neighbours repeat, is a key, and they are its options. */
function inferKey(table: DraftLayout): Candidate | undefined {
  const distance = ({ key, columns }: Candidate) => Math.min(...columns.map((at) => Math.abs(at - key)));
  const isConstant = ({ key }: Candidate) => new Set(table.cellsAt(key)).size === 1;
  const weight = (one: Candidate) =>
    4 * one.share + Number(one.isNamed) + Number(!one.isNumbered) - Number(isConstant(one)) - distance(one) / 100;
  const [best, ...others] = candidatesOf(table).toSorted((a, b) => weight(b) - weight(a));
  if (!best) return undefined;
  if (!table.has("options")) table.recast(best.columns, "option");
  table.recast([best.key], "answer");
  // Small numbers may as well be points or levels, and a column that no key names may be no option.
  const isKeyOpen =
    best.isNumbered && !best.isKeyNamed && (isConstant(best) || others.some(({ key }) => key !== best.key));
  const areOptionsOpen = !best.isNamed && (best.last < best.columns.length - 1 || best.isNumbered);
  table.isUnsure ||= isKeyOpen || areOptionsOpen;
  return best;
}

/** A column of ticks for each option, which says whether it is right. */
function inferFlags(table: DraftLayout): boolean {
  const isOpen = (at: number) =>
    [undefined, "answer", "a", "b", "c", "d"].includes(table.roles[at]) && !table.given[at];
  const flags = table.roles.flatMap((_, at) =>
    isOpen(at) && table.cellsAt(at).every(isFlag) && (table.nameOf(at) || table.cellsAt(at).length > 0) ? at : [],
  );
  const isAnswered = (cells: readonly string[]) => flags.some((at) => isTicked(cells[at] ?? ""));
  if (flags.length < 2 || table.rows.filter(isAnswered).length < 0.8 * table.rows.length) return false;
  const options = groupsBeside(table, -1)
    .map(({ columns }) => columns.filter((at) => !flags.includes(at)))
    .find(({ length }) => length === flags.length);
  if (!options) return false;
  table.recast(options, "option");
  table.recast(flags, "is_right");
  return true;
}

/** A table with more is not one of questions, and every pair of its columns would be tried. */
const MOST_COLUMNS = 60;

/** Returns whether the first row has a key that names one of its options, as no header has. */
export function inferLayout(table: DraftLayout): boolean {
  if (table.rows.length === 0 || table.header.length > MOST_COLUMNS || table.has("more")) return false;
  const isBank = table.has("id") && table.has("b", "d") && !table.has("answer", "option");
  const question = table.has("question") || isBank ? undefined : likelyQuestion(table);
  if (question !== undefined) table.recast([question], "question");
  if (!table.has("question")) return false;
  const found = table.has("distractor", "is_right") || inferFlags(table) ? undefined : inferKey(table);
  if (question !== undefined && !found) {
    const isSupported = table.has("answer", "is_right", "option", "options") && table.share(question, hasWords) > 0.5;
    if (!isSupported) table.recast([question], undefined);
  }
  return found?.fitsFirstRow === true;
}
