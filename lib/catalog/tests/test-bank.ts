import { cachedBy, sum } from "@/lib/engine/math";
import { formMentions } from "@/lib/engine/testing/checks/references";
import type { Design } from "@/lib/engine/testing/design";
import { candidatesFor } from "@/lib/engine/testing/forms/draw";
import type { BankEntry, TestBank } from "@/lib/engine/testing/test-bank";
import { assembleTest, type Test } from "@/lib/engine/testing/test";
import { markedBy } from "../questions";
import { applyFilter } from "../apply-filter";
import { scalingOf, startingParameters, type Course } from "../course";
import type { Filter } from "../filter";
import type { CatalogItem } from "../schema";
import type { TestDefinition } from "./schema";

/** The item's own attributes, and its topics, their parents, its tags and its content type under fixed names. */
function attributesOf({ whole, outline }: Course, item: CatalogItem): BankEntry["attributes"] {
  const topic = whole.items.get(item.item_id)?.topicIds ?? [];
  const chapter = [...new Set(topic.flatMap((id) => outline.get(id)?.parentId ?? []))];
  return {
    topic,
    chapter,
    tag: item.tags ?? [],
    content_type: item.content_type === undefined ? [] : [item.content_type],
    ...item.attributes,
  };
}

type DesignPart = Pick<Design, "form" | "constraints">;

/**
 * A rating, or an item with parameters by scale, is not given a starting value: it is uncalibrated elsewhere. Nor is a
 * flashcard, which learners mark themselves; nor, in an adaptive test, open text, whose mark comes too late to steer it;
 * nor any question in a test that tries out those with no parameters.
 */
function parametersOf(item: CatalogItem, scaling: number, { form, constraints }: DesignPart): BankEntry["parameters"] {
  if (item.irt) return item.irt;
  const isSeed = constraints?.seeding !== undefined && !constraints.seeding.tags;
  const isAdaptive = (form?.type ?? "adaptive") === "adaptive";
  const marker = markedBy(item.content);
  const isUnscored = marker === "scale" || marker === "learner" || (marker === "teacher" && isAdaptive);
  return item.irt_by_scale || isUnscored || isSeed ? undefined : startingParameters(item, scaling);
}

/** Unknown for an item with no content. Ratings have none, and a test never scores what learners mark themselves. */
function hasRightAnswers({ content }: CatalogItem): boolean | undefined {
  const marker = markedBy(content);
  return marker && (marker === "key" || marker === "teacher");
}

/** The questions that a filter selects, in the catalog's order. */
export function testBankOf(course: Course, filter: Filter = {}, design: DesignPart = {}): TestBank {
  const scaling = scalingOf(course.catalog);
  const selected = applyFilter(course, course.whole, filter).items;
  const items = course.catalog.items
    .filter(({ scorable, item_id }) => scorable && selected.has(item_id))
    .map((item) => ({
      id: item.item_id,
      reference: item.reference,
      parameters: parametersOf(item, scaling, design),
      byScale: item.irt_by_scale,
      attributes: attributesOf(course, item),
      isKeyed: hasRightAnswers(item),
    }));
  return { scaling, items };
}

export const definitionOf = ({ catalog }: Course, testId: string): TestDefinition | undefined =>
  catalog.tests?.find(({ test_id }) => test_id === testId);

const assembled = cachedBy((course: Course) =>
  cachedBy(({ filter, design }: TestDefinition) => assembleTest(testBankOf(course, filter, design), design)),
);

/** A published test, ready to run. It was checked when it was published, and is not judged again by later rules. */
export const runnableTest = (course: Course, definition: TestDefinition): Test => assembled(course)(definition);

/** The ids of the items that the test could ask: in the order that its form names them, or else in the catalog's. */
export function askableItems(test: Test): string[] {
  const { form } = test;
  const drawn = form.type === "fixed" ? (form.draw ?? []).flatMap((draw) => candidatesFor(test, form, draw)) : [];
  const named = new Set([...formMentions(form).flatMap(({ ids }) => ids), ...drawn.map(({ id }) => id)]);
  const own = named.size > 0 ? [...named] : [...test.allowed].map(({ id }) => id);
  return [...own, ...test.seeds.map(({ id }) => id)];
}

/** Those of them that the player could not show. */
export const itemsWithoutContent = (course: Course, test: Test): string[] =>
  askableItems(test).filter((id) => !course.items.get(id)?.content);

/** Whether the test has questions with keys, and its author has kept it or them from the course's learners at large. */
export function isExam(course: Course, definition: TestDefinition): boolean {
  const { access, access_code } = definition.delivery;
  const isRestricted = access !== "course" || access_code !== undefined;
  return askableItems(runnableTest(course, definition)).some((id) => {
    const item = course.items.get(id);
    return markedBy(item?.content) !== "scale" && (isRestricted || item?.test_only === true);
  });
}

/** The longest that the test can be, where its design says. */
export function longestLength({ form, stop, design, allowed }: Test): number {
  if (form.type === "fixed" && form.draw)
    return Math.min(stop.max_items ?? Infinity, (form.items?.length ?? 0) + sum(form.draw.map(({ count }) => count)));
  const own =
    form.type === "fixed" || form.type === "survey" ? form.items?.length : design.constraints?.sequence?.length;
  const byStage =
    form.type === "multistage"
      ? sum(form.stages.map(({ modules }) => Math.max(...modules.map((m) => m.length ?? m.items.length))))
      : undefined;
  const byScale = design.scales?.every(({ max_items }) => max_items)
    ? sum(design.scales.map(({ max_items = 0 }) => max_items))
    : undefined;
  const named = new Set(formMentions(form).flatMap(({ ids }) => ids)).size || undefined;
  return Math.min(allowed.size, ...[stop.max_items, own, byStage, byScale, named].flatMap((length) => length ?? []));
}

/** Whether a form that is meant to be the same for everyone has rules that end it once the score is clear enough. */
export function endsAtDifferentLengths({ design: { form, stop = {}, scales = [] } }: TestDefinition): boolean {
  const rules = [stop.max_se, stop.plateau, stop.theta_change, stop.classify, ...scales.map(({ max_se }) => max_se)];
  return form?.type === "fixed" && rules.some((rule) => rule !== undefined);
}
