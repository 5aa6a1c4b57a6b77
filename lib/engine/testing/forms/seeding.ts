import { drawOne } from "../../random";
import { testletsOf } from "../select/groups";
import type { FormRunner, Situation } from "../situation";
import { meetsTagRules } from "../test-bank";

/** Slips unscored items in among a form's own: at the design's share, or where its sequence asks for one. */
export function withSeeds(situation: Situation, form: FormRunner): FormRunner {
  const { test, attempt, given, room, isFree, random } = situation;
  const { seeding, sequence } = test.design.constraints ?? {};
  if (!seeding) return form;

  function next(): ReturnType<FormRunner["next"]> {
    const own = form.next();
    const shown = attempt.answers.length;
    const rule = sequence?.[shown];
    const { share = 0, earliest = 1, latest = 1 } = seeding ?? {};
    const last = given.at(-1);
    const isInTestlet = last && testletsOf(test).get(last)?.items.some(isFree);
    const longest = test.stop.max_items ?? Infinity;
    const seeds = shown - given.length;
    const placesLeft = room - latest + 1;
    // Where seeds count towards the length, the last ones come early rather than not at all.
    const isLastChance =
      seeding?.counted && longest < Infinity && Math.floor(share * longest + 1e-9) - seeds >= placesLeft;
    const isDue = sequence
      ? rule !== undefined && own === "bank_exhausted"
      : typeof own !== "string" &&
        !isInTestlet &&
        (seeds + 1 <= share * (shown + 1) + 1e-9 || isLastChance) &&
        shown + 1 >= earliest &&
        placesLeft > 0;
    const seed = isDue
      ? drawOne(
          test.seeds.filter((item) => isFree(item) && meetsTagRules(item, rule ?? {})),
          random,
        )
      : undefined;
    const fits = () => !seeding?.counted || (form.canSparePlace?.() ?? true);
    return seed && fits() ? { itemId: seed.id, isSeed: true } : own;
  }
  return { isMidway: form.isMidway, next };
}
