import { categoryCounts, forEachAnswer, type ResponseData } from "../calibration/response-data";
import { sum } from "../math";
import { intervalHalfWidth, logNormalDensity } from "../normal";
import { finiteOrNull, Moments } from "./moments";
import { splitByGroup } from "./subset";
import { topsSeen, totalsOf } from "./totals";

type Figure = number | null;

/** `_rest` is with the total of the other items. Biserials are for right or wrong. */
export interface ClassicalItem {
  id: string;
  n: number;
  /** The answers in each category. */
  counts: number[];
  mean: Figure;
  /** The mean as a share of the top category. */
  p: Figure;
  sd: Figure;
  point_biserial: Figure;
  point_biserial_rest: Figure;
  biserial: Figure;
  biserial_rest: Figure;
  alpha_if_dropped: Figure;
}

/** The total's figures and the alphas are of the `complete` people, who answered every item that anyone did. */
export interface Classical {
  n: number;
  complete: number;
  total_mean: Figure;
  total_sd: Figure;
  alpha: Figure;
  items: ClassicalItem[];
}

/** Cronbach (1951). */
const alphaOf = (items: number, itemVariance: number, totalVariance: number) =>
  finiteOrNull((items / (items - 1)) * (1 - itemVariance / totalVariance));

const toBiserial = (p: number) =>
  Math.sqrt(p * (1 - p)) / Math.exp(logNormalDensity(intervalHalfWidth(Math.abs(2 * p - 1))));

/** Where answers are missing, the correlations are with a person's share of the score that their items could give. */
export const classicalStatistics = (data: ResponseData): Classical => statisticsOf(data, []);

/** An item's top category is the highest that anyone reached, in whichever group. */
export function classicalByGroup(data: ResponseData): (Classical & { group: string })[] {
  const tops = topsSeen(categoryCounts(data));
  return splitByGroup(data).map(({ name, data: own }) => ({ group: name, ...statisticsOf(own, tops) }));
}

function statisticsOf(data: ResponseData, knownTops: readonly number[]): Classical {
  const counts = categoryCounts(data);
  const tops = topsSeen(counts).map((top, item) => top && (knownTops[item] ?? top));
  const length = tops.filter(Boolean).length;
  const { score, top, answered } = totalsOf(data, tops);
  const tallies = counts.map(() => ({ whole: new Moments(), rest: new Moments(), complete: new Moments() }));
  forEachAnswer(data, (person, item, category, weight) => {
    const tally = tallies[item];
    const total = score[person] ?? 0;
    const most = top[person] ?? 1;
    tally?.whole.add(category, total / most, weight);
    if (answered[person] !== 1) tally?.rest.add(category, (total - category) / (most - (tops[item] ?? 0)), weight);
    if (answered[person] === length) tally?.complete.add(category, total - category, weight);
  });
  const totals = new Moments();
  let n = 0;
  answered.forEach((own, person) => {
    const weight = own > 0 ? (data.weights?.[person] ?? 1) : 0;
    n += weight;
    if (own === length) totals.add(score[person] ?? 0, 0, weight);
  });

  const itemVariance = sum(tallies.map(({ complete }) => complete.varianceX || 0));
  const items = tallies.map(({ whole, rest, complete }, item): ClassicalItem => {
    const biserial = ({ correlation, meanX }: Moments) =>
      tops[item] === 1 && Number.isFinite(correlation) ? correlation * toBiserial(meanX) : null;
    return {
      id: data.itemIds[item] ?? "",
      n: whole.n,
      counts: counts[item] ?? [],
      mean: whole.n > 0 ? whole.meanX : null,
      p: finiteOrNull(whole.meanX / (tops[item] ?? 0)),
      sd: finiteOrNull(Math.sqrt(whole.varianceX)),
      point_biserial: finiteOrNull(whole.correlation),
      point_biserial_rest: finiteOrNull(rest.correlation),
      biserial: biserial(whole),
      biserial_rest: biserial(rest),
      alpha_if_dropped: alphaOf(length - 1, itemVariance - complete.varianceX, complete.varianceY),
    };
  });
  return {
    n,
    complete: totals.n,
    total_mean: totals.n > 0 ? totals.meanX : null,
    total_sd: finiteOrNull(Math.sqrt(totals.varianceX)),
    alpha: alphaOf(length, itemVariance, totals.varianceX),
    items,
  };
}
