import { drawOne, stepRandom, type Random } from "../../random";
import type { Offer } from "../attempt";
import type { FormOf } from "../design/forms";
import { enemiesOf } from "../select/groups";
import type { FormRunner, Situation } from "../situation";
import type { TestItem } from "../test-bank";
import { itemOf, type Test } from "../test";
import { drawnItems } from "./draw";

type Listed = FormOf<"fixed" | "survey">;

/** What an attempt with this seed may be asked, before any shuffling or limit on length. */
export function itemsOfForm(test: Test, form: Listed, seed: string, given: readonly TestItem[]): TestItem[] {
  if (form.type === "fixed" && form.draw) return drawnItems(test, form, seed, given);
  return form.items?.map((id) => itemOf(test, id)) ?? [...test.allowed];
}

const nextOf = (form: Listed, free: readonly TestItem[], random: Random) =>
  form.shuffle ? drawOne(free, random) : free[0];

export function fixedForm({ test, attempt, given, isFree, random }: Situation, form: Listed): FormRunner {
  return {
    next() {
      const item = nextOf(form, itemsOfForm(test, form, attempt.seed, given).filter(isFree), random);
      return item ? { itemId: item.id } : "end_of_form";
    },
  };
}

/** The items that the form would go on to ask after these, in order, if only its length ended it. Seeds are left out. */
export function restOfForm(test: Test, form: Listed, seed: string, asked: readonly Offer[]): TestItem[] {
  const given = asked.filter(({ isSeed }) => !isSeed).map(({ itemId }) => itemOf(test, itemId));
  const used = test.design.constraints?.seeding?.counted ? asked.length : given.length;
  const room = (test.stop.max_items ?? Infinity) - used;
  const withEnemies = (item: TestItem) => [item, ...(enemiesOf(test).get(item) ?? [])];
  const barred = new Set(given.flatMap(withEnemies));
  const free = itemsOfForm(test, form, seed, given).filter((item) => !barred.has(item));
  const rest: TestItem[] = [];
  while (rest.length < room) {
    const item = nextOf(form, free, stepRandom(seed, asked.length + rest.length));
    if (!item) break;
    rest.push(item);
    for (const taken of withEnemies(item)) {
      const at = free.indexOf(taken);
      if (at >= 0) free.splice(at, 1);
    }
  }
  return rest;
}
