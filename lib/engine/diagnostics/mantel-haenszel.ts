import { chiSquareTail } from "../chi-square";
import { dot, sum } from "../math";
import { finiteOrNull } from "./moments";

/** The answers in each category, among people of one level. */
export interface Stratum {
  reference: number[];
  focal: number[];
}

type Figure = number | null;

export interface Comparison {
  /** Above 1, and a `delta` below 0, favour the reference group. */
  odds_ratio: Figure;
  se_log_odds_ratio: Figure;
  delta: Figure;
  /** The focal group's mean score less the reference group's at the same levels, in SDs of the item. */
  effect: Figure;
  chi_square: Figure;
  p: Figure;
  /** Negligible, moderate or large, by ETS's rules (Zieky, 1993; Zwick, Thayer and Mazzeo, 1997). */
  size: "A" | "B" | "C" | null;
}

const DELTA = -2.35;

/** Mantel and Haenszel's (1959) common odds ratio, over every cut of the categories (Liu and Agresti, 1996). */
function commonOdds(strata: readonly Stratum[]): { ratio: number; se: number } {
  let r = 0;
  let s = 0;
  let pr = 0;
  let mixed = 0;
  let qs = 0;
  for (const { reference, focal } of strata) {
    for (let cut = 1; cut < reference.length; cut++) {
      const a = sum(reference.slice(cut));
      const b = sum(reference.slice(0, cut));
      const c = sum(focal.slice(cut));
      const d = sum(focal.slice(0, cut));
      const n = a + b + c + d;
      const agree = (a * d) / n;
      const differ = (b * c) / n;
      const p = (a + d) / n;
      r += agree;
      s += differ;
      pr += p * agree;
      mixed += p * differ + (1 - p) * agree;
      qs += (1 - p) * differ;
    }
  }
  // Robins, Breslow and Greenland (1986), which holds for one cut.
  return { ratio: r / s, se: Math.sqrt(pr / (2 * r * r) + mixed / (2 * r * s) + qs / (2 * s * s)) };
}

function spreadOf(counts: readonly number[]): { mean: number; squares: number } {
  const mean = dot(counts, [...counts.keys()]) / sum(counts);
  return { mean, squares: sum(counts.map((count, k) => count * (k - mean) ** 2)) };
}

/** For right or wrong, the chi-square has the continuity correction; for more categories it is Mantel's (1963). */
export function compareGroups(all: readonly Stratum[], categories: number): Comparison {
  const strata = all.filter(
    ({ reference, focal }) => sum(reference) > 0 && sum(focal) > 0 && sum([...reference, ...focal]) > 1,
  );
  const overall = Array<number>(categories).fill(0);
  let surplus = 0;
  let variance = 0;
  let gap = 0;
  let focalSize = 0;
  for (const { reference, focal } of strata) {
    const both = reference.map((count, k) => count + (focal[k] ?? 0));
    const n = sum(both);
    const own = sum(focal);
    const { mean, squares } = spreadOf(both);
    surplus += own * (spreadOf(focal).mean - mean);
    variance += (own * (n - own) * squares) / (n * (n - 1));
    gap += own * (spreadOf(focal).mean - spreadOf(reference).mean);
    focalSize += own;
    both.forEach((count, k) => (overall[k] = (overall[k] ?? 0) + count));
  }
  const isBinary = categories === 2;
  const chiSquare = (Math.abs(surplus) - (isBinary && Math.abs(surplus) >= 0.5 ? 0.5 : 0)) ** 2 / variance;
  const p = variance > 0 ? chiSquareTail(chiSquare, 1) : null;
  const { ratio, se } = commonOdds(strata);
  const delta = DELTA * Math.log(ratio);
  const effect = gap / focalSize / Math.sqrt(spreadOf(overall).squares / (sum(overall) - 1));
  const isModerate = isBinary ? Math.abs(delta) >= 1 : Math.abs(effect) > 0.17;
  // An infinite odds ratio has no standard error, and is large once it is significant.
  const isLarge = isBinary
    ? Math.abs(delta) >= 1.5 && !(Math.abs(delta) - 1 <= 1.645 * -DELTA * se)
    : Math.abs(effect) > 0.25;
  return {
    odds_ratio: finiteOrNull(ratio),
    se_log_odds_ratio: isBinary ? finiteOrNull(se) : null,
    delta: finiteOrNull(delta),
    effect: finiteOrNull(effect),
    chi_square: p === null ? null : chiSquare,
    p,
    size: p === null ? null : p >= 0.05 || !isModerate ? "A" : isLarge ? "C" : "B",
  };
}
