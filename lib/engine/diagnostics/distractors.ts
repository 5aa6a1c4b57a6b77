import { best, sum } from "../math";
import { finiteOrNull, Moments } from "./moments";

/** One person's answer to one item. */
export interface Choice {
  /** Several, where the item allows it. */
  options: readonly string[];
  /** Any measure that leaves this item out: `restAbilities`, or the score on the other items. */
  ability: number;
  weight?: number;
}

export interface OptionFigures {
  option: string;
  is_key: boolean;
  n: number;
  share: number | null;
  mean_ability: number | null;
  point_biserial: number | null;
  /** Its share among the weakest, middle and strongest third. People of equal ability stay together. */
  by_third: (number | null)[];
}

export interface Distractors {
  n: number;
  options: OptionFigures[];
  /** An option marked wrong that behaves like the key: the abler choose it, and the strongest more than they do the key. */
  suspect: string | null;
  /** Wrong options that under 5% chose, once there are answers enough to say so. */
  unused: string[];
}

/** In standard errors: about 1 in 200 by chance for an option that has nothing to do with ability. */
const CONVINCING = 2.58;
const RARELY = 0.05;
const ENOUGH_FOR_UNUSED = 100;

function thirdsOf(choices: readonly Choice[], total: number): Map<number, number> {
  const weights = new Map<number, number>();
  for (const { ability, weight = 1 } of choices) weights.set(ability, (weights.get(ability) ?? 0) + weight);
  let below = 0;
  const sorted = [...weights].sort(([one], [other]) => one - other);
  return new Map(
    sorted.map(([ability, weight]) => [
      ability,
      Math.min(2, Math.floor((3 * ((below += weight) - weight / 2)) / total)),
    ]),
  );
}

/** Who chooses each of an item's options. */
export function distractorAnalysis(
  options: readonly { id: string; isKey: boolean }[],
  choices: readonly Choice[],
): Distractors {
  const n = sum(choices.map(({ weight = 1 }) => weight));
  const thirdOf = thirdsOf(choices, n);
  const figures = options.map(({ id, isKey }): OptionFigures => {
    const all = new Moments();
    const choosers = new Moments();
    const thirds = [new Moments(), new Moments(), new Moments()];
    for (const { options: chosen, ability, weight = 1 } of choices) {
      const chose = Number(chosen.includes(id));
      all.add(chose, ability, weight);
      choosers.add(ability, 0, chose * weight);
      thirds[thirdOf.get(ability) ?? 0]?.add(chose, 0, weight);
    }
    return {
      option: id,
      is_key: isKey,
      n: choosers.n,
      share: finiteOrNull(choosers.n / n),
      mean_ability: choosers.n > 0 ? choosers.meanX : null,
      point_biserial: finiteOrNull(all.correlation),
      by_third: thirds.map((third) => (third.n > 0 ? third.meanX : null)),
    };
  });

  const amongStrongest = ({ by_third }: OptionFigures) => by_third.findLast((share) => share !== null) ?? 0;
  const keys = figures.filter(({ is_key }) => is_key);
  const wrong = figures.filter(({ is_key }) => !is_key);
  const rivals = wrong.filter((own) => {
    const correlation = own.point_biserial ?? 0;
    const beats = (key: OptionFigures) =>
      amongStrongest(own) > amongStrongest(key) && correlation > (key.point_biserial ?? 0);
    return correlation * Math.sqrt(n) > CONVINCING && keys.some(beats);
  });
  return {
    n,
    options: figures,
    suspect: best(rivals, amongStrongest)?.option ?? null,
    unused: n < ENOUGH_FOR_UNUSED ? [] : wrong.filter((own) => own.n < RARELY * n).map(({ option }) => option),
  };
}
