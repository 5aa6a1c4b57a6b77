/* The items of a fixed form that draws some of them at random. */
import { drawOne, seededRandom } from "../../random";
import type { FormOf } from "../design/forms";
import { enemiesOf } from "../select/groups";
import { hasTags, type TestItem } from "../test-bank";
import { itemOf, type Test } from "../test";

export type Draw = NonNullable<FormOf<"fixed">["draw"]>[number];

/** The items that are always asked. */
const namedItems = (test: Test, { items = [] }: FormOf<"fixed">): TestItem[] => items.map((id) => itemOf(test, id));

export function candidatesFor(test: Test, form: FormOf<"fixed">, { tags }: Draw): TestItem[] {
  const named = new Set(namedItems(test, form));
  return [...test.allowed].filter((item) => !named.has(item) && hasTags(item, tags));
}

function drawPreferring(test: Test, form: FormOf<"fixed">, seed: string, preferred: readonly TestItem[]): TestItem[] {
  const random = seededRandom(`${seed} draw`);
  const chosen = namedItems(test, form);
  const withEnemies = (item: TestItem) => [item, ...(enemiesOf(test).get(item) ?? [])];
  const barred = new Set(chosen.flatMap(withEnemies));
  for (const draw of form.draw ?? []) {
    let free = candidatesFor(test, form, draw);
    const drawn: TestItem[] = [];
    while (drawn.length < draw.count) {
      free = free.filter((item) => !barred.has(item));
      const item = preferred.find((given) => free.includes(given)) ?? drawOne(free, random);
      if (!item) break;
      drawn.push(item);
      for (const taken of withEnemies(item)) barred.add(taken);
    }
    chosen.push(...drawn.sort((one, other) => one.index - other.index));
  }
  return chosen;
}

/**
 * The named items, and then each draw in the bank's order. The seed alone decides them, unless a caller that keeps no
 * attempt has `given` others: those then take places in their draws.
 */
export function drawnItems(test: Test, form: FormOf<"fixed">, seed: string, given: readonly TestItem[]): TestItem[] {
  const bySeed = drawPreferring(test, form, seed, []);
  return given.every((item) => bySeed.includes(item)) ? bySeed : drawPreferring(test, form, seed, given);
}
