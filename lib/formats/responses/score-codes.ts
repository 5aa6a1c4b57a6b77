import { recode } from "@/lib/engine/calibration/recode";
import { MOST_CATEGORIES, personCount, type ResponseData } from "@/lib/engine/calibration/response-data";
import type { Scale } from "@/lib/engine/diagnostics/scale";
import { sum } from "@/lib/engine/math";
import { failure } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { fileFault } from "../limits";
import { say } from "../measurement-words";
import { checkCategories, plainCounts } from "./check-categories";
import type { ItemCoding } from "./coding";
import { itemFinder } from "./columns";
import { couldBeFromOne, isPlainlyFromOne, weighCodings } from "./first-category";
import { someOf } from "./notes";
import type { Answers } from "./read-answers";
import { strayCodes, unlikelyItems } from "./suspects";

export interface CodeOptions {
  /** How many categories an item has, where that is known. */
  categoriesOf?: (id: string) => number | undefined;
  /** The code of every item's lowest category. Without it, ratings from 1 are recognised. */
  firstCategory?: 0 | 1;
  /** Items whose highest answer is to count lowest. */
  reverse?: readonly string[];
  /** Whether every column and code is meant as a score, however unlikely it looks. */
  allScores?: boolean;
  /** A bank's coding of its items, and their parameters. */
  remembered?: ReadonlyMap<string, ItemCoding>;
  scale?: Scale;
}

interface Column {
  id: string;
  /** Of each code as it is written. */
  counts: number[];
  isItem: boolean;
  size?: number;
  isReversed: boolean;
  remembered?: ItemCoding;
}

function refuseSuspects({ data }: Answers, subject: string, columns: readonly Column[], areChosen: boolean): void {
  const counts = columns.map((own) => (own.isItem && own.size === undefined ? own.counts : []));
  const strays = strayCodes(counts);
  const hasStrays = strays.some((own) => own.length > 0);
  // Stray codes make sound items look wide, so beside them only a column without any is judged.
  const others = areChosen ? [] : unlikelyItems(data, counts).filter((item) => !hasStrays || !strays[item]?.length);
  if (others.length > 0) {
    const names = others.map((item) => columns[item]?.id ?? "");
    throw failure("bad_request", "unlikely_items", {
      subject,
      count: names.length,
      names: someOf(names),
      list: names.join(),
    });
  }
  if (!hasStrays) return;
  const codes = [...new Set(strays.flat())].sort((one, other) => one - other);
  const items = columns.filter((_, item) => strays[item]?.length).map(({ id }) => id);
  throw failure("bad_request", "stray_codes", {
    subject,
    count: codes.length,
    codes: codes.join(),
    items: someOf(items),
  });
}

function reversedTop({ counts, size, isReversed, remembered }: Column, first: number): number | undefined {
  if (!isReversed) return undefined;
  return remembered?.reversed_top ?? (size ?? Math.max(2, counts.length - first)) - 1;
}

/** The lowest and highest code that an item may have. */
function rangeOf(column: Column, first: number): readonly [number, number] {
  const top = reversedTop(column, first) ?? Math.min(MOST_CATEGORIES - first, column.size ?? Infinity) - 1;
  return [first + Math.max(0, top + 1 - (column.size ?? Infinity)), first + top];
}

function recoded(data: ResponseData, columns: readonly Column[], firsts: readonly number[]): ResponseData {
  if (columns.every((own, item) => own.isItem && !own.isReversed && !firsts[item])) return data;
  const maps = columns.map((column, item) => {
    const first = firsts[item] ?? 0;
    const top = reversedTop(column, first);
    const map = column.counts.map((_, code) => (top === undefined ? code - first : top - (code - first)));
    return column.isItem ? map : undefined;
  });
  return recode(data, maps);
}

const fits = (columns: readonly Column[], firsts: readonly number[]) =>
  columns.every((column, item) => {
    const [low, high] = rangeOf(column, firsts[item] ?? 0);
    return column.counts.every((count, code) => count === 0 || (code >= low && code <= high));
  });

/** Among fewer, an answer too high for the bank may be a slip, and high answers one able person's. */
const ENOUGH_PEOPLE = 10;

/** By item, the code of its lowest category. */
function firstCodes(
  data: ResponseData,
  subject: string,
  columns: readonly Column[],
  { firstCategory, remembered, scale }: CodeOptions,
): { firsts: number[]; note?: string } {
  if (firstCategory !== undefined) return { firsts: columns.map(() => firstCategory) };
  const isRemembered = [...(remembered?.values() ?? [])].some((item) => item.first_category);
  const isSettled = ({ size }: Column) => isRemembered && size !== undefined;
  const counts = columns.map((own) => (isSettled(own) ? [] : own.counts));
  const sizes = columns.map((own) => (isSettled(own) ? undefined : own.size));
  const candidates = couldBeFromOne(counts, sizes);
  const stated = columns.map((own) => own.remembered?.first_category ?? 0);
  const shifted = stated.map((first, item) => (candidates[item] ? 1 : first));
  const named = (firsts: number[]) => ({
    subject,
    items: someOf(columns.filter((own, item) => own.isItem && firsts[item]).map(({ id }) => id)),
  });
  if (!candidates.includes(true))
    return { firsts: stated, note: stated.includes(1) ? say("from_one_remembered", named(stated)) : undefined };

  const fromOne = { firsts: shifted, note: say("coded_from_one", named(shifted)) };
  const isFew = personCount(data) < ENOUGH_PEOPLE && sizes.some(Boolean) && scale !== undefined;
  if (isPlainlyFromOne(counts, sizes)) return isFew ? { firsts: stated } : fromOne;
  if (!scale || !fits(columns, shifted)) return { firsts: stated };
  if (!fits(columns, stated)) return isFew ? { firsts: stated } : fromOne;
  const verdict = weighCodings(recoded(data, columns, stated), recoded(data, columns, shifted), scale);
  if (verdict === "from_zero") return { firsts: stated };
  if (verdict === "doubtful" || isFew) return { firsts: stated, note: say("perhaps_from_one", { subject }) };
  if (verdict === "unclear") throw failure("bad_request", "first_category_unclear", { subject });
  return fromOne;
}

/** Turns a table's codes into categories from 0. With `areChosen`, the caller named the columns that are items. */
export function scoreCodes(
  answers: Answers,
  subject: string,
  options: CodeOptions,
  areChosen: boolean,
): { data: ResponseData; items: ItemCoding[]; notes: string[] } {
  const { itemIds } = answers.data;
  const counts = plainCounts(answers);
  const reversed = new Set(options.reverse?.map((name) => itemFinder(itemIds)(name) ?? name));
  const unknown = [...reversed].find((id) => !itemIds.includes(id));
  if (unknown !== undefined) throw fileFault(subject, `it has no item ${quote(unknown)} to reverse`, "the header");
  const columns = itemIds.map((id, item): Column => {
    const remembered = options.remembered?.get(id);
    return {
      id,
      remembered,
      counts: counts[item] ?? [],
      isItem: areChosen || sum(counts[item] ?? []) > 0 || !answers.unreadable[item],
      size: options.categoriesOf?.(id),
      isReversed: reversed.has(id) || remembered?.reversed_top !== undefined,
    };
  });
  if (!columns.some(({ isItem }) => isItem))
    throw fileFault(subject, "no column holds scores such as 0 and 1; options chosen, such as A and B, need their key");
  if (!options.allScores) refuseSuspects(answers, subject, columns, areChosen);

  const { firsts, note } = firstCodes(answers.data, subject, columns, options);
  const ranges = columns.map((own, item) => (own.isItem ? rangeOf(own, firsts[item] ?? 0) : undefined));
  checkCategories(answers, subject, ranges, counts);

  const items = columns.flatMap((column, item): ItemCoding | [] => {
    const first = firsts[item] ?? 0;
    return column.isItem
      ? { id: column.id, first_category: first ? 1 : undefined, reversed_top: reversedTop(column, first) }
      : [];
  });
  const notes = note === undefined ? [] : [note];
  const inherited = columns.filter(({ id, isReversed }) => isReversed && !reversed.has(id)).map(({ id }) => id);
  if (inherited.length > 0) notes.push(say("reversal_remembered", { subject, items: someOf(inherited) }));
  return { data: recoded(answers.data, columns, firsts), items, notes };
}
