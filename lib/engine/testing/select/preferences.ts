import { best, cachedBy, sum } from "../../math";
import { seededRandom } from "../../random";
import { informationPeak } from "../../scoring/modal";
import type { Situation } from "../situation";
import { valuesOf, type TestItem } from "../test-bank";
import type { Scale, Test } from "../test";
import { poolOf, valuer, type Aim } from "./aim";
import type { Condition } from "./leaders";

/** Conditions from the most wanted to the least. The first that some item can meet is applied; if none, none is. */
type Preference = readonly Condition[];

const avoided = cachedBy((test: Test) => new Set(test.design.constraints?.avoid));

/** The share of attempts at which an item is rested. Sympson-Hetter without parameters has only this to keep its rate by. */
export function liveCapOf({ design }: Test): number | undefined {
  const { exposure: control, max_exposure: cap } = design.select ?? {};
  const isUntuned = control?.type === "sympson_hetter" && Object.keys(control.parameters).length === 0;
  return isUntuned ? Math.min(control.max_rate, cap ?? 1) : cap;
}

/** The wishes that are about single items, so that a shadow test can weigh them too. */
export function itemPreferences({ test, attempt, exposure }: Situation): {
  exposure: Condition[];
  avoidance: Condition[];
} {
  const control = test.design.select?.exposure;
  const cap = liveCapOf(test);
  const conditions: Condition[] = [];
  if (cap !== undefined && exposure) conditions.push((item) => exposure.count(item) < cap * exposure.attempts);
  if (control?.type === "sympson_hetter") {
    // Sympson and Hetter (1985). One draw for each item and attempt, so that an item passed over stays so.
    conditions.push(
      ({ id }) =>
        !Object.hasOwn(control.parameters, id) ||
        seededRandom(`${attempt.seed} ${id}`)() < (control.parameters[id] ?? 1),
    );
  }
  return { exposure: conditions, avoidance: avoided(test).size > 0 ? [({ id }) => !avoided(test).has(id)] : [] };
}

/** Each balanced attribute's values, with shares that sum to 1. */
export const targetShares = cachedBy((test: Test) =>
  Object.entries(test.design.constraints?.balance ?? {}).map(([attribute, given]) => {
    const equal = () =>
      [...new Set(test.pool.flatMap((item) => valuesOf(item, attribute)))].map((value) => [value, 1] as const);
    const weights = Object.keys(given).length > 0 ? Object.entries(given) : equal();
    const total = sum(weights.map(([, weight]) => weight));
    return { attribute, shares: weights.map(([value, weight]) => ({ value, share: weight / total })) };
  }),
);

/** The values furthest behind their shares come first (Kingsbury and Zara, 1989); those equally behind compete. */
function balance({ test, given }: Situation): Preference[] {
  return targetShares(test).map(({ attribute, shares }) => {
    const byDeficit = new Map<number, Set<string>>();
    for (const { value, share } of shares) {
      const count = given.filter((item) => valuesOf(item, attribute).includes(value)).length;
      const deficit = Math.round(1e9 * (share * (given.length + 1) - count));
      byDeficit.set(deficit, (byDeficit.get(deficit) ?? new Set<string>()).add(value));
    }
    const tiers = [...byDeficit].sort(([first], [second]) => second - first);
    return tiers.map(
      ([, values]): Condition =>
        (item) =>
          valuesOf(item, attribute).some((value) => values.has(value)),
    );
  });
}

/** Chang and Ying (1999); with blocking, Chang, Qian and Ying (2001); by information, Barrada, Mazuela and Olea (2006). */
const strataOf = cachedBy((test: Test) =>
  cachedBy(({ pool, models, limits }: Scale) => {
    const length = limits.max_items ?? test.stop.max_items ?? pool.length;
    const { strata = length, stratify_by, blocking } = test.design.select ?? {};
    const count = Math.min(strata, pool.length);
    const entries = pool.flatMap((item) => {
      const model = models[item.index];
      if (!model) return [];
      const peak = stratify_by === "information" ? informationPeak(model) : undefined;
      return {
        item,
        position: peak ?? model.location,
        strength: peak === undefined ? model.slope : model.information(peak),
      };
    });
    if (blocking) entries.sort((first, second) => first.position - second.position);
    const size = blocking ? count : entries.length;
    const stratum = new Map<TestItem, number>();
    for (let start = 0; start < entries.length; start += size) {
      const block = entries.slice(start, start + size).sort((first, second) => first.strength - second.strength);
      block.forEach(({ item }, rank) => stratum.set(item, Math.floor((rank * count) / block.length)));
    }
    return { stratum, count, length };
  }),
);

function currentStratum({ test, given }: Situation, scale: Scale): Preference {
  const { stratum, count, length } = strataOf(test)(scale);
  const due = Math.min(count - 1, Math.floor((given.filter((item) => stratum.has(item)).length * count) / length));
  return [(item) => stratum.get(item) === due, (item) => (stratum.get(item) ?? 0) > due];
}

function bestCluster(situation: Situation, aim: Aim, isEligible: Condition): Preference {
  const { clusters: attribute = "", cluster_by = "item" } = situation.test.design.select ?? {};
  const informationOf = valuer(situation, aim);
  const clusters = new Map<string, number[]>();
  for (const item of poolOf(situation, aim).filter(isEligible)) {
    for (const name of valuesOf(item, attribute))
      (clusters.get(name) ?? clusters.set(name, []).get(name))?.push(informationOf(item));
  }
  const [chosen = ""] =
    best(clusters, ([, values]) =>
      cluster_by === "item"
        ? values.reduce((a, b) => Math.max(a, b))
        : sum(values) / (cluster_by === "mean" ? values.length : 1),
    ) ?? [];
  return [(item) => valuesOf(item, attribute).includes(chosen)];
}

/** Narrows the eligible items by each of the design's wishes in turn, passing over any that would leave none. */
export function preferred(situation: Situation, aim: Aim, isEligible: Condition): Condition {
  const { exposure, avoidance } = itemPreferences(situation);
  const preferences: Preference[] = [...exposure.map((condition) => [condition]), ...balance(situation), avoidance];
  if (aim.criterion === "stratified" && aim.scale) preferences.push(currentStratum(situation, aim.scale));
  if (aim.criterion === "cluster") preferences.push(bestCluster(situation, aim, isEligible));

  const pool = poolOf(situation, aim);
  return preferences.reduce((sofar: Condition, tiers) => {
    const wanted = tiers.find((condition) => pool.some((item) => condition(item) && sofar(item)));
    return wanted ? (item) => wanted(item) && sofar(item) : sofar;
  }, isEligible);
}
