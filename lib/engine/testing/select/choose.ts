import { drawOne } from "../../random";
import type { Situation } from "../situation";
import type { TestItem } from "../test-bank";
import { leadersFor, poolOf, valuer, type Aim } from "./aim";
import { scanForLeaders, type Condition } from "./leaders";
import { itemPreferences, preferred } from "./preferences";
import { assembleShadow } from "./shadow";

/** How many of the best items to draw from: randomesque (Kingsbury and Zara, 1989) or 5-4-3-2-1 (McBride and Martin, 1983). */
function shortlistSize({ test, given }: Situation): number {
  const control = test.design.select?.exposure;
  if (control?.type === "randomesque") return control.size;
  return control?.type === "54321" ? Math.max(1, 5 - given.length) : 1;
}

function pick(
  situation: Situation,
  aim: Aim,
  isEligible: Condition,
  leaders: (size: number) => TestItem[],
): TestItem | undefined {
  const { test, attempt, random } = situation;
  if (!test.hooks.select) return drawOne(leaders(shortlistSize(situation)), random);
  const candidates = poolOf(situation, aim).filter(isEligible);
  const chosen = candidates.length > 0 ? test.hooks.select(candidates, attempt) : undefined;
  if (chosen && !candidates.includes(chosen))
    throw new RangeError(`The selector chose "${chosen.id}", which is not a candidate`);
  return chosen;
}

/** The item to give among those that meet a hard condition, or nothing if none does. */
export function chooseItem(situation: Situation, aim: Aim, isEligible: Condition): TestItem | undefined {
  const isPreferred = preferred(situation, aim, isEligible);
  return pick(situation, aim, isPreferred, (size) => leadersFor(situation, aim, isPreferred, size));
}

/** The same from a shadow test. An unwanted item costs more than any other can be worth, so it is used only of need. */
export function chooseFromShadow(situation: Situation, aim: Aim, isEligible: Condition): TestItem | undefined {
  const { test, given, room, isFree, solve } = situation;
  if (!solve) throw new TypeError("A design with a shadow test needs a solver");
  const criterion = valuer(situation, aim);
  const values = new Map(test.pool.map((item) => [item, criterion(item)]));
  const finite = [...values.values()].filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), Infinity);
  const high = finite.reduce((a, b) => Math.max(a, b), -Infinity);
  const wishes = Object.values(itemPreferences(situation)).flat();
  // Scaled to between 1 and 2, which changes no choice among tests of one length and suits the solver's tolerances.
  const value = (item: TestItem) =>
    1 +
    Math.max(0, ((values.get(item) ?? low) - low) / (high - low || 1)) -
    (test.stop.max_items ?? 1) * wishes.filter((wish) => !wish(item)).length;

  const shadow = new Set(assembleShadow(test, { value, given, room, isFree }, solve));
  const isInShadow: Condition = (item) => shadow.has(item) && isEligible(item);
  return pick(situation, aim, isInShadow, (size) => scanForLeaders([...shadow], isInShadow, value, size));
}
