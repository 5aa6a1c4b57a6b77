import {
  bankTopic,
  LEAST_READING_MS,
  selectInStages,
  type Bank,
  type BankItem,
  type BankTopic,
} from "@/lib/engine/bank";
import { alongOwnDirection, coldStartParameters, isMultidimensional, itemModel } from "@/lib/engine/irt/item-model";
import type { ItemParameters, OrderedParameters } from "@/lib/engine/irt/parameters";
import { cachedBy, clamp } from "@/lib/engine/math";
import { atOnce, type Stages } from "@/lib/engine/stages";
import { applyFilter } from "./apply-filter";
import { markedBy } from "./questions";
import { isWithin, outlineOf, type OutlineTopic } from "./outline";
import type { Catalog, CatalogItem } from "./schema";
import { hasVariables } from "./variables/variant";

/** A valid catalog, indexed for sessions. */
export interface Course {
  catalog: Catalog;
  items: ReadonlyMap<string, CatalogItem>;
  /** Every topic, in teaching order. */
  outline: ReadonlyMap<string, OutlineTopic>;
  /** Every item, in its topics. */
  whole: Bank;
  /** The items that learning sessions use: not ratings, nor those kept for tests. */
  bank: Bank;
  /** What the player can show: the items with content, in topics that it has a question for or that need none. */
  playable: Bank;
}

const DEFAULT_DIFFICULTY = 0.5;

const isForTestsOnly = (item: CatalogItem | undefined) =>
  item?.test_only === true || markedBy(item?.content) === "scale";

/** The items of the tests that keep theirs from lessons: those that a fixed form names, or else all that it could ask. */
function keptByTests(course: Pick<Course, "catalog" | "items" | "outline" | "whole">): Set<string> {
  const keeping = (course.catalog.tests ?? []).filter(({ delivery }) => delivery.keep_from_lessons);
  const itemIds = keeping.flatMap(({ design: { form }, filter }) => {
    if (form?.type === "fixed" && form.items && !form.draw) return form.items;
    return [...applyFilter(course, course.whole, filter).items.keys()];
  });
  return new Set(itemIds.filter((id) => course.items.get(id)?.scorable));
}

export const scalingOf = (catalog: Catalog) => catalog.scaling ?? 1;

export const startingParameters = (item: CatalogItem, scaling: number): OrderedParameters =>
  coldStartParameters(item.difficulty ?? DEFAULT_DIFFICULTY, scaling);

function parametersOf(item: CatalogItem, scaling: number): ItemParameters | undefined {
  if (!item.scorable) return undefined;
  if (!item.irt) return startingParameters(item, scaling);
  return isMultidimensional(item.irt) ? alongOwnDirection(item.irt, scaling) : item.irt;
}

/** At 1,000 words a minute, which is faster than anyone reads; in whole seconds, so that rewording seldom changes it. */
function readingMs({ content }: CatalogItem): number {
  const words = content?.prompt.replace(/\]\([^)]*\)/g, "").split(/\s+/).length ?? 0;
  return clamp(1000 * Math.round(0.06 * words), LEAST_READING_MS, 5000);
}

/** Deeper groups are not told apart, so that an answer costs the same in any tree. */
const MOST_GROUPS = 3;

/** For each topic, those above it that hold some of the items but not all. */
function groupsOf(outline: readonly OutlineTopic[]): Map<string | undefined, readonly string[]> {
  const holders = outline.filter(({ itemIds }) => itemIds.length > 0);
  const ends = [holders[0], holders.at(-1)].flatMap((topic) => topic ?? []);
  const above = new Map<string, readonly string[]>();
  const passedOn = new Map<string | undefined, readonly string[]>();
  for (const topic of outline) {
    const groups = passedOn.get(topic.parentId) ?? [];
    const counts = groups.length < MOST_GROUPS && !ends.every((end) => isWithin(end, topic));
    above.set(topic.id, groups);
    passedOn.set(topic.id, counts ? [...groups, topic.id] : groups);
  }
  return above;
}

function* bankOf(
  items: ReadonlyMap<string, CatalogItem>,
  outline: readonly OutlineTopic[],
  scaling: number,
): Stages<Bank> {
  const bankItems = new Map<string, BankItem & { topicIds: string[] }>();
  for (const [id, item] of items) {
    const parameters = parametersOf(item, scaling);
    const theoryIds = (item.theory_item_refs ?? [])
      .map((ref) => ref.item_id)
      .filter((ref) => !items.get(ref)?.scorable);
    const model = parameters && itemModel(parameters, scaling);
    const isMarkedByHand = model !== undefined && markedBy(item.content) === "teacher";
    bankItems.set(id, {
      id,
      model,
      theoryIds,
      topicIds: [],
      readingMs: readingMs(item),
      isMarkedByHand,
      hasVariants: hasVariables(item.content),
    });
    yield;
  }
  const groups = groupsOf(outline);
  const topics = new Map<string, BankTopic>();
  for (const topic of outline.filter(({ itemIds }) => itemIds.length > 0)) {
    const held = topic.itemIds.flatMap((id) => bankItems.get(id) ?? []);
    for (const item of held) item.topicIds.push(topic.id);
    topics.set(topic.id, bankTopic({ ...topic, groupIds: groups.get(topic.id) ?? [] }, held));
    yield;
  }
  return { scaling, items: bankItems, topics };
}

export function* compileInStages(catalog: Catalog): Stages<Course> {
  const items = new Map(catalog.items.map((item) => [item.item_id, item]));
  const outline = outlineOf(catalog.topics);
  const whole = yield* bankOf(items, outline, scalingOf(catalog));
  const indexed = { catalog, items, outline: new Map(outline.map((topic) => [topic.id, topic])), whole };
  const kept = keptByTests(indexed);
  const bank = yield* selectInStages(whole, ({ id }) => !kept.has(id) && !isForTestsOnly(items.get(id)));
  const hasContent = ({ id }: BankItem) => items.get(id)?.content !== undefined;
  const canBeMastered = cachedBy(({ questions }: BankTopic) => questions.length === 0 || questions.some(hasContent));
  return {
    ...indexed,
    bank,
    playable: yield* selectInStages(bank, (item, topic) => hasContent(item) && canBeMastered(topic)),
  };
}

export const compileCourse = (catalog: Catalog): Course => atOnce(compileInStages(catalog));

/**
 * All that a learner's state depends on, as the pieces of one JSON text. Two versions that agree in this, as after a change
 * of wording, share states.
 */
export function* modelInputs({ catalog, bank }: Course): Generator<string> {
  const scaling = scalingOf(catalog);
  yield `[${scaling},[`;
  for (const [at, item] of catalog.items.entries()) {
    const inputs = [item.item_id, parametersOf(item, scaling), bank.items.get(item.item_id)?.topicIds, readingMs(item)];
    if (hasVariables(item.content)) inputs.push("variants");
    yield (at > 0 ? "," : "") + JSON.stringify(inputs);
  }
  yield `],${JSON.stringify([...bank.topics.values()].map(({ id, groupIds }) => [id, groupIds]))}]`;
}

/** Whether the item is in the topic or one of its sub-topics. */
export function holdsItem({ whole, outline }: Course, topicId: string, itemId: string): boolean {
  const outer = outline.get(topicId);
  const holders = whole.items.get(itemId)?.topicIds ?? [];
  return outer !== undefined && holders.some((id) => isWithin(outline.get(id) ?? { position: -1 }, outer));
}

/** Each pair of item and topic that `holdsItem` accepts in `before` but not in `after`. */
export function retiredPlacements(before: Course, after: Course): { itemId: string; topicId: string }[] {
  const retired = [];
  for (const item of before.whole.items.values()) {
    const topicIds = new Set(item.topicIds);
    // A set's iteration reaches the entries added during it, so this climbs to the roots.
    for (const topicId of topicIds) {
      topicIds.add(before.outline.get(topicId)?.parentId ?? topicId);
      if (!holdsItem(after, topicId, item.id)) retired.push({ itemId: item.id, topicId });
    }
  }
  return retired;
}
