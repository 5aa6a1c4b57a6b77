/* Learnosity's testlet-adaptive test. An activity is the items that share a value of an attribute. */
import { best, cachedBy, mean } from "../../math";
import { latestEstimates } from "../attempt";
import type { FormOf, Module } from "../design/forms";
import { preferred } from "../select/preferences";
import { bandValue } from "../select/scale-criteria";
import type { FormRunner, Situation } from "../situation";
import { meetsTagRules, valuesOf, type TestItem } from "../test-bank";
import { itemOf, type Test } from "../test";
import { enteredIn, itemsLeft, moduleRunner } from "./modules";

type Activity = Module & { difficulty: number };

function numberOn(items: readonly TestItem[], attribute: string): number | undefined {
  const [value] = items.flatMap((item) => valuesOf(item, attribute));
  return value === undefined ? undefined : Number(value);
}

export const activitiesOf = cachedBy(({ form, allowed }: Test): Activity[] => {
  const groups = new Map<string, TestItem[]>();
  for (const item of allowed) {
    const [id] = form.type === "activities" ? form.by.flatMap((attribute) => valuesOf(item, attribute)) : [];
    if (id !== undefined) (groups.get(id) ?? groups.set(id, []).get(id))?.push(item);
  }
  return [...groups].map(([id, items]) => ({
    id,
    items: items.map((item) => item.id),
    length: numberOn(items, "activity_length"),
    difficulty: numberOn(items, "activity_difficulty") ?? mean(items.flatMap(({ model }) => model?.location ?? [])),
  }));
});

export const meetsRule = (test: Test, { items }: Module, rule: Parameters<typeof meetsTagRules>[1]): boolean =>
  items.every((id) => meetsTagRules(itemOf(test, id), rule));

/** Each is drawn from the bands of difficulty around the estimate, among those that the design's wishes favour. */
export function activityForm(situation: Situation, { sequence }: FormOf<"activities">): FormRunner {
  const { test, attempt, random } = situation;
  const activities = activitiesOf(test);
  return moduleRunner(situation, activities, () => {
    const entered = enteredIn(situation);
    const rule = sequence ? sequence[entered.length] : {};
    if (!rule) return undefined;
    const open = activities.filter((activity) => !entered.includes(activity.id) && meetsRule(test, activity, rule));
    const free = new Set(open.flatMap((activity) => itemsLeft(situation, activity)));
    const { theta } = latestEstimates(attempt);
    const isWanted = preferred(situation, { criterion: "bands", theta }, (item) => free.has(item));
    const { tolerance = 0, offset = 0 } = test.design.select ?? {};
    return best(
      open.filter((activity) => itemsLeft(situation, activity).some(isWanted)),
      ({ difficulty }) => bandValue(difficulty - (theta[0] ?? 0) - offset, tolerance, random),
    );
  });
}
