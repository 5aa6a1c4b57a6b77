import { responseData, type ResponseData } from "@/lib/engine/calibration/response-data";
import { clamp } from "@/lib/engine/math";
import { categoriesIn } from "../irt-schema";
import { categoriesOf, markedBy } from "../questions";
import type { CatalogItem } from "../schema";
import type { VariantValues } from "../variables/variant";

/** One item's answers, at most one a person, as parallel lists; in time order if there are times. */
export interface ItemEvidence {
  people: number[];
  /** From 0 to 1. */
  scores: number[];
  times?: number[];
  /** The ids of the options chosen, where those are known. */
  choices: (readonly string[] | undefined)[];
  /** The values that each was asked with, for a question with variables. */
  variants?: (VariantValues | undefined)[];
}

/** By item id. */
export type Evidence = ReadonlyMap<string, ItemEvidence>;

/** Not a flashcard, which learners mark themselves, nor an item with parameters on several scales or dimensions. */
export const isCalibratable = ({ scorable, content, irt, irt_by_scale }: CatalogItem): boolean =>
  scorable && markedBy(content) !== "learner" && !irt_by_scale && (!irt || "b" in irt);

/** The number of score categories that an item's own definition fixes, if it does. */
export const ownCategories = ({ content, irt }: CatalogItem): number | undefined =>
  categoriesOf(content)?.count ?? (irt && categoriesIn(irt));

/** Where this share of the answers earned part marks, those are a category between wrong and right. */
const OFTEN_PARTIAL = 0.1;

export function categoriesFor(item: CatalogItem, { scores }: ItemEvidence): number {
  const partial = scores.filter((score) => score > 0 && score < 1).length;
  return ownCategories(item) ?? (partial >= OFTEN_PARTIAL * scores.length ? 3 : 2);
}

export function categoryOf(score: number, categories: number): number {
  const top = categories - 1;
  return top > 1 && score > 0 && score < 1 ? clamp(Math.round(score * top), 1, top - 1) : Math.round(score * top);
}

/** An item with its answers from `from` on. */
export interface Subject {
  item: CatalogItem;
  evidence: ItemEvidence;
  categories: number;
  from: number;
}

export function dataOf(subjects: readonly Subject[]): ResponseData {
  function* answers() {
    for (const { item, evidence, categories, from } of subjects)
      for (let at = from; at < evidence.scores.length; at++) {
        const category = categoryOf(evidence.scores[at] ?? 0, categories);
        yield { person: String(evidence.people[at]), item: item.item_id, category };
      }
  }
  return responseData(answers(), { itemIds: subjects.map(({ item }) => item.item_id) });
}
