/* DIF by likelihood ratio (Thissen, Steinberg and Wainer, 1993): each item is estimated apart in each group, and then not. */
import { calibrate, type Hooks } from "../calibration/calibrate";
import type { CalibrationOptions } from "../calibration/options";
import type { ResponseData } from "../calibration/response-data";
import type { Calibration, OptionFault } from "../calibration/result";
import { chiSquareTail } from "../chi-square";
import { expectedScore, isMultidimensional, itemModel } from "../irt/item-model";
import { dot } from "../math";

export interface RatioDifOptions {
  /** The model, the reference group and so on. */
  calibration?: CalibrationOptions;
  /** Items taken to have no DIF. Without them, each item is tested against all the others. */
  anchors?: readonly string[];
  /** Whether flagged items stop serving as anchors, and the rest are tested again. */
  purify?: boolean;
  threads?: Hooks["threads"];
  onProgress?: (share: number) => void;
}

export interface RatioDif {
  id: string;
  chi_square: number;
  df: number;
  p: number;
  /** Benjamini and Hochberg's (1995). An item is flagged where it is under 0.05. */
  p_adjusted: number;
  flagged: boolean;
  /** Each other group's expected score less the reference group's at the same ability, over that group, as a share of the top. */
  effects: { group: string; effect: number }[];
  converged: boolean;
}

export type RatioDifOutcome = { ok: true; value: RatioDif[] } | { ok: false; problems: OptionFault[] };

const LEVEL = 0.05;
const MOST_ROUNDS = 10;
const TOLERANCE = 1e-5;

function adjusted(values: readonly number[]): number[] {
  const sorted = values.toSorted((one, other) => one - other);
  const scaled = sorted.map((p, rank) => (p * values.length) / (rank + 1));
  return values.map((p) => Math.min(1, ...scaled.slice(sorted.indexOf(p))));
}

function effectsOf(id: string, { items, groups, points, scaling }: Calibration): RatioDif["effects"] {
  const reference = items.find((item) => item.id === id);
  return groups.slice(1).flatMap(({ name, weights, items: own }) => {
    const focal = own?.find((item) => item.id === id);
    if (!reference || !focal || isMultidimensional(reference) || isMultidimensional(focal)) return [];
    const base = itemModel(reference, scaling);
    const apart = itemModel(focal, scaling);
    const gaps = points.map((theta) => expectedScore(apart, theta) - expectedScore(base, theta));
    return { group: name, effect: dot(weights, gaps) / (base.categories - 1) };
  });
}

/** Items whose groups have too few answers to be estimated apart are left out. */
export async function likelihoodRatioDif(data: ResponseData, options: RatioDifOptions = {}): Promise<RatioDifOutcome> {
  const { calibration = {}, anchors, purify, threads, onProgress } = options;
  const problems: OptionFault[] = [];
  const fits = new Map<string, Calibration | undefined>();
  async function fitWith(free: readonly string[]): Promise<Calibration | undefined> {
    const key = JSON.stringify(free.toSorted());
    if (fits.has(key)) return fits.get(key);
    const apart = free.map((id) => [id, { ...calibration.items?.[id], by_group: true }] as const);
    const items = { ...calibration.items, ...Object.fromEntries(apart) };
    const settings = {
      ...calibration,
      tolerance: calibration.tolerance ?? TOLERANCE,
      items,
      standard_errors: "none" as const,
    };
    const outcome = await calibrate(data, settings, { threads });
    if (!outcome.ok) problems.push(...outcome.problems);
    return fits.set(key, outcome.ok ? outcome.value : undefined).get(key);
  }

  const tested = data.itemIds.filter((id) => !anchors?.includes(id));
  let free = anchors ? tested : [];
  for (let round = 1; ; round++) {
    const tests = [];
    for (const [at, id] of tested.entries()) {
      const others = free.filter((other) => other !== id);
      const equal = await fitWith(others);
      const apart = equal && (await fitWith([...others, id]));
      if (!equal || !apart) return { ok: false, problems };
      onProgress?.(1 - (1 - (at + 1) / (tested.length + 1) / (purify ? 2 : 1)) / 2 ** (round - 1));
      const df = apart.parameters - equal.parameters;
      if (df <= 0 || apart.items.length !== equal.items.length) continue;
      const statistic = Math.max(0, 2 * (apart.log_likelihood - equal.log_likelihood));
      const converged = equal.converged && apart.converged;
      tests.push({
        id,
        chi_square: statistic,
        df,
        p: chiSquareTail(statistic, df),
        effects: effectsOf(id, apart),
        converged,
      });
    }
    const levels = adjusted(tests.map(({ p }) => p));
    const value = tests.map((own, at) => ({ ...own, p_adjusted: levels[at] ?? 1, flagged: (levels[at] ?? 1) < LEVEL }));
    // Half the items at least must hold the groups on one scale.
    const worst = value
      .filter(({ flagged }) => flagged)
      .sort((one, other) => other.chi_square - one.chi_square)
      .slice(0, data.itemIds.length >> 1)
      .map(({ id }) => id);
    const isSettled = worst.length === free.length && worst.every((id) => free.includes(id));
    if (!purify || anchors || isSettled || round === MOST_ROUNDS) return { ok: true, value };
    free = worst;
  }
}
