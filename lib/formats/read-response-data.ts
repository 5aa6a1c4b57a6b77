import { recode } from "@/lib/engine/calibration/recode";
import { MOST_CATEGORIES, type ResponseData } from "@/lib/engine/calibration/response-data";
import { sum } from "@/lib/engine/math";
import { quote } from "@/lib/validation";
import { fileFault } from "./limits";
import { checkCategories, plainCounts } from "./responses/check-categories";
import { itemFinder, type ColumnOptions } from "./responses/columns";
import { groupNotes, ignoredNotes, someOf, strayCodeNotes } from "./responses/notes";
import { readAnswers } from "./responses/read-answers";

export interface DataOptions extends Omit<ColumnOptions, "areChoices"> {
  /** How many categories an item has, where that is known. */
  categoriesOf?: (id: string) => number | undefined;
  /** The code of every item's lowest category. Without it, ratings from 1 are recognised. */
  firstCategory?: 0 | 1;
  /** Items whose highest answer is to count lowest. */
  reverse?: readonly string[];
}

export interface ReadData {
  data: ResponseData;
  /** Columns that are not items, and the items whose answers were coded from 1. */
  ignored: string[];
  codedFromOne: string[];
  /** The same in words, for whoever brought the table. */
  notes: string[];
}

/**
 * Ratings are from 1 if none of them has a 0 and, where their categories are known, one has an answer too high. Items
 * with nothing above 1 are right or wrong, unless the whole table has no 0.
 */
function fromOne(counts: readonly number[][], sizes: readonly (number | undefined)[]): boolean[] {
  const isRating = counts.map((own, item) => own.length > 2 || (sizes[item] ?? 0) > 2);
  const ratings = counts.flatMap((own, item) => (isRating[item] ? { own, size: sizes[item] } : []));
  const overflows = ratings.some(({ own, size }) => size !== undefined && own.length > size);
  const isLikely = ratings.length > 0 && (overflows || ratings.every(({ size }) => size === undefined));
  if (!isLikely || ratings.some(({ own }) => own[0])) return counts.map(() => false);
  return counts.some((own) => own[0]) ? isRating : counts.map((own) => own.length > 0);
}

/** A table of scored answers, for calibration and diagnostics. A column of nothing but words is taken for no item. */
export function readResponseData(bytes: Uint8Array, subject: string, options: DataOptions = {}): ReadData {
  const answers = readAnswers(bytes, subject, options);
  const { itemIds } = answers.data;
  const counts = plainCounts(answers);
  const sizes = itemIds.map((id) => options.categoriesOf?.(id));
  const isItem = counts.map((own, item) => options.items !== undefined || sum(own) > 0 || !answers.unreadable[item]);
  if (!isItem.includes(true))
    throw fileFault(subject, "no column holds scores such as 0 and 1; options chosen, such as A and B, need their key");
  const shifts =
    options.firstCategory === undefined
      ? fromOne(counts, sizes).map(Number)
      : counts.map(() => options.firstCategory ?? 0);
  const ranges = shifts.map((low, item) =>
    isItem[item] ? ([low, Math.min(MOST_CATEGORIES, low + (sizes[item] ?? Infinity)) - 1] as const) : undefined,
  );
  checkCategories(answers, subject, ranges, counts);

  const reversed = new Set(options.reverse?.map((name) => itemFinder(itemIds)(name) ?? name));
  const unknown = [...reversed].find((id) => !itemIds.includes(id));
  if (unknown !== undefined) throw fileFault(subject, `it has no item ${quote(unknown)} to reverse`, "the header");
  const isAsWritten = reversed.size === 0 && !shifts.includes(1) && !isItem.includes(false);
  const maps = counts.map((own, item) => {
    const shift = shifts[item] ?? 0;
    const top = (sizes[item] ?? Math.max(2, own.length - shift)) - 1;
    return isItem[item]
      ? own.map((_, k) => (reversed.has(itemIds[item] ?? "") ? top - (k - shift) : k - shift))
      : undefined;
  });

  const ignored = [...answers.ignored, ...itemIds.filter((_, item) => !isItem[item])];
  const codedFromOne = itemIds.filter((_, item) => isItem[item] && shifts[item]);
  const notes = [
    ...ignoredNotes(subject, ignored),
    ...groupNotes(subject, answers.data),
    ...strayCodeNotes(subject, itemIds, counts),
  ];
  if (codedFromOne.length > 0 && options.firstCategory === undefined)
    notes.push(`${subject} has ratings coded from 1, which are read as categories from 0: ${someOf(codedFromOne)}`);
  return { data: isAsWritten ? answers.data : recode(answers.data, maps), ignored, codedFromOne, notes };
}
