import { dot, sum } from "../../math";
import type { LeafMap } from "../e-step/blocks";
import { axisFor, gridOn } from "../grid";
import type { ItemPart } from "../model/item-part";
import type { Part } from "../model/part";
import type { CalibrationOptions } from "../options";
import { categoryCounts, groupNames, type ResponseData } from "../response-data";
import type { OptionFault } from "../result";
import { faultsIn } from "./faults";
import { itemPart, type Setting } from "./item-parameters";
import { hasDimensions, isLeftOut, planItem, type ItemPlan } from "./item-plan";
import { freedomOf, latentPart } from "./latent";
import { exploratorySlopes } from "./loadings";
import { prox } from "./prox";

/** A model's parts are the groups', in the data's order, and then the items'. */
export interface Plan {
  setting: Setting;
  groups: readonly string[];
  reference: number;
  latents: Part[];
  items: ItemPlan[];
  parts: ItemPart[];
  leftOut: ItemPlan[];
  leafMap: LeafMap;
}

/** The scores of the standard errors take about five times this many numbers. */
const MOST_CELLS = 2 ** 23;

function startingMoments({ latent }: CalibrationOptions): { mean: number; sd: number } {
  if (latent?.type !== "weights") return { mean: latent?.mean ?? 0, sd: latent?.sd ?? 1 };
  const average = (values: number[]) => dot(values, latent.weights) / sum(latent.weights);
  const mean = average(latent.points);
  return { mean, sd: Math.sqrt(average(latent.points.map((theta) => (theta - mean) ** 2))) };
}

function slopesFor(
  data: ResponseData,
  counts: number[][],
  items: ItemPlan[],
  dimensions: number,
  { factors }: CalibrationOptions,
): Setting["slopesOf"] {
  if (dimensions === 1) return () => undefined;
  if (factors) {
    const members = Object.values(factors).map((ids) => new Set(ids));
    return (item) => new Map(members.flatMap((ids, at) => (ids.has(data.itemIds[item] ?? "") ? [[at, 1]] : [])));
  }
  const kept = new Set(items.map(({ item }) => item));
  const slopes = exploratorySlopes(
    data,
    counts.map((own, item) => (kept.has(item) ? own : [])),
    dimensions,
  );
  return (item) => new Map(slopes[item]?.entries());
}

function leafMapOf(items: readonly ItemPlan[], groups: number, counts: number[][]): LeafMap {
  const firstLeaf = new Int32Array(counts.length * groups).fill(-1);
  let leaves = groups;
  for (const { item, group, counts: own } of items) {
    firstLeaf.fill(leaves, item * groups + (group ?? 0), item * groups + (group ?? groups - 1) + 1);
    leaves += own.length;
  }
  return { leaves, firstLeaf, counts };
}

/** Adds to `faults` whatever stands in the way, and then its result is of no use. */
export function planCalibration(
  data: ResponseData,
  options: CalibrationOptions,
  faults: OptionFault[],
): Plan | undefined {
  const groups = groupNames(data);
  const counts = categoryCounts(data);
  const apart = new Set(Object.entries(options.items ?? {}).flatMap(([id, { by_group }]) => (by_group ? id : [])));
  const byGroup = apart.size > 0 ? categoryCounts(data, true) : [];
  const all = data.itemIds.flatMap((id, item) => {
    const own = counts[item] ?? [];
    if (!apart.has(id)) return planItem({ id, item }, own.length, own, options, faults);
    return groups.map((_, group) =>
      planItem({ id, item, group }, own.length, byGroup[item * groups.length + group] ?? [], options, faults),
    );
  });
  const items = all.filter(({ problems }) => !isLeftOut(problems));
  const isJoint = all.some(({ model }) => hasDimensions(model));
  const dimensions = !isJoint ? 1 : options.factors ? Object.keys(options.factors).length : (options.dimensions ?? 2);
  const axis = options.latent?.type === "weights" ? options.latent.points : axisFor(dimensions, options.quadrature);
  const leafMap = leafMapOf(items, groups.length, counts);
  faults.push(...faultsIn(data, options, items, dimensions, isJoint));
  if (leafMap.leaves * axis.length ** dimensions > MOST_CELLS)
    faults.push({
      path: "quadrature.points",
      message: `${axis.length ** dimensions} points in all are too many for ${items.length} items`,
    });
  if (faults.length > 0) return undefined;

  const setting: Setting = {
    options,
    grid: gridOn(axis, dimensions),
    respondents: prox(data, counts),
    slopesOf: slopesFor(data, counts, items, dimensions, options),
    ...startingMoments(options),
  };
  const parts = items.map((plan) => itemPart(plan, setting, faults));
  const reference = Math.max(0, groups.indexOf(options.reference_group ?? ""));
  const freedom = freedomOf(
    setting,
    parts.filter((_, at) => sum(items[at]?.counts ?? []) > 0),
  );
  const latents = groups.map((_, at) =>
    latentPart(setting, at === reference, at === reference ? freedom : { mean: true, sd: true }),
  );
  return {
    setting,
    groups,
    reference,
    latents,
    items,
    parts,
    leftOut: all.filter(({ problems }) => isLeftOut(problems)),
    leafMap,
  };
}
