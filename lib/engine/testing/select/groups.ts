import { cachedBy } from "../../math";
import type { TestItem } from "../test-bank";
import { itemOf, type Test } from "../test";

export const enemiesOf = cachedBy((test: Test): ReadonlyMap<TestItem, TestItem[]> => {
  const enemies = new Map<TestItem, TestItem[]>();
  for (const ids of test.design.constraints?.enemies ?? []) {
    const group = ids.map((id) => itemOf(test, id));
    for (const item of group)
      enemies.set(item, [...(enemies.get(item) ?? []), ...group.filter((other) => other !== item)]);
  }
  return enemies;
});

export interface Testlet {
  items: TestItem[];
  ordered: boolean;
}

export const testletsOf = cachedBy((test: Test): ReadonlyMap<TestItem, Testlet> => {
  const testlets = (test.design.constraints?.testlets ?? []).map(({ items, ordered }) => ({
    ordered,
    items: items.map((id) => itemOf(test, id)),
  }));
  return new Map(testlets.flatMap((testlet) => testlet.items.map((item) => [item, testlet] as const)));
});
