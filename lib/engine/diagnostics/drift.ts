import { groupNames, type ResponseData } from "../calibration/response-data";
import { best, sum } from "../math";
import { placeCohorts, type Cohort } from "./cohort";
import { Posteriors, type KnownItem } from "./posteriors";
import { groupOn, type Scale } from "./scale";

export interface DriftOptions {
  /** An item is flagged from this value up. Without it, the value depends on the item's number of answers. */
  critical?: number;
  /** Whether flagged items are set aside, the worst first, so that they do not bend everyone's abilities. */
  purify?: boolean;
  /** Whether to take the people as the scale states them, even if they are clearly abler or weaker. */
  keepPopulation?: boolean;
  /** Called as each item is set aside, with a guess at the share that is done. */
  onRound?: (share: number) => void;
}

export interface ItemDrift {
  id: string;
  /** Null without answers. Its root is about the usual gap between the item's curve and its answers. */
  d2: number | null;
  n: number;
  /** The share of the top score earned, less that expected: above 0, the item has become easier. */
  shift: number | null;
  critical: number | null;
  flagged: boolean;
  /** When purifying, the round whose value this is, from 0. */
  round?: number;
}

/** Chance alone gives about 1 / n. Under the floor, a curve is off by less than 0.045. */
const usualCritical = (n: number) => Math.max(0.002, 5 / n);

/** Half the squared gaps of all the categories, which for right or wrong is the squared gap of either. */
function measure({ id, probabilities }: KnownItem, counts: readonly Float64Array[], given?: number): ItemDrift {
  let n = 0;
  let squares = 0;
  let surplus = 0;
  counts[0]?.forEach((_, q) => {
    const here = sum(counts.map((row) => row[q] ?? 0));
    if (here === 0) return;
    n += here;
    counts.forEach((row, k) => {
      const gap = (row[q] ?? 0) / here - (probabilities[k]?.[q] ?? 0);
      squares += (here * gap * gap) / 2;
      surplus += (here * gap * k) / (counts.length - 1);
    });
  });
  if (n === 0) return { id, d2: null, n, shift: null, critical: null, flagged: false };
  // Posteriors sum to 1 only to within rounding.
  const answers = Number(n.toPrecision(11));
  const critical = given ?? usualCritical(answers);
  return { id, d2: squares / n, n: answers, shift: surplus / n, critical, flagged: squares / n >= critical };
}

/**
 * Pseudo-count D² (Stone, 2000; Cappaert, Wen and Chang, 2018) for the scale's items that the data has. Purifying stops
 * at half the items, as the rest can then no longer be trusted to hold the scale; `complete` is false if it did.
 */
export function itemDrift(
  data: ResponseData,
  scale: Scale,
  { critical, purify = false, keepPopulation, onRound }: DriftOptions = {},
): { items: ItemDrift[]; rounds: number; complete: boolean; population: Cohort[] } {
  const posteriors = new Posteriors(data, scale);
  const setAside = new Map<KnownItem, ItemDrift>();
  const stated = groupNames(data).map((name): Cohort => {
    const { mean, sd } = groupOn(scale, name);
    return { name, mean, sd, source: "stated" };
  });
  for (let round = 0; ; round++) {
    const population = keepPopulation ? stated : placeCohorts(posteriors, scale, groupNames(data));
    const countsOf = posteriors.pseudoCounts();
    const found = posteriors.items.map((item) => ({
      item,
      drift: setAside.get(item) ?? { ...measure(item, countsOf(item), critical), ...(purify && { round }) },
    }));
    const suspects = purify ? found.filter(({ item, drift }) => drift.flagged && !setAside.has(item)) : [];
    const worst = best(suspects, ({ drift }) => (drift.d2 ?? 0) / (drift.critical || 1));
    if (!worst || 2 * (round + 1) > found.filter(({ drift }) => drift.n > 0).length)
      return { items: found.map(({ drift }) => drift), rounds: round, complete: !worst, population };
    onRound?.((round + 1) / (round + suspects.length + 1));
    setAside.set(worst.item, worst.drift);
    posteriors.disregard(worst.item);
  }
}
