import { dot, sum } from "../../math";
import type { LeafMap } from "../e-step/blocks";
import type { Grid } from "../grid";
import type { Part, ResponsePart } from "../model/part";
import type { CalibrationOptions } from "../options";
import { categoryCounts, groupNames, type ResponseData } from "../response-data";
import type { OptionFault } from "../result";
import { categoryMeans } from "./category-means";
import { faultsIn } from "./faults";
import { planGrid, type GridPlan } from "./grid-plan";
import { itemPart } from "./item-parameters";
import { hasDimensions, isLeftOut, modelFor, optionsFor, planItem, type ItemPlan } from "./item-plan";
import { freedomOf, latentPart } from "./latent";
import { exploratorySlopes } from "./loadings";
import { prox } from "./prox";
import type { Setting } from "./setting";
import { structureOf, type Structure } from "./structure";

/** A model's parts are the groups', in the data's order, and then the items'. */
export interface Plan extends Omit<GridPlan, "grid"> {
  setting: Setting;
  groups: readonly string[];
  reference: number;
  latents: Part[];
  items: ItemPlan[];
  parts: ResponsePart[];
  leftOut: ItemPlan[];
  leafMap: LeafMap;
}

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
  { names: { length: dimensions }, members }: Structure,
): Setting["slopesOf"] {
  if (dimensions === 1) return () => undefined;
  if (members)
    return (item) => new Map(members.flatMap((ids, at) => (ids.has(data.itemIds[item] ?? "") ? [[at, 1]] : [])));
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

function planItems(
  data: ResponseData,
  counts: number[][],
  options: CalibrationOptions,
  faults: OptionFault[],
): ItemPlan[] {
  const groups = groupNames(data);
  const apart = new Set(Object.entries(options.items ?? {}).flatMap(([id, { by_group }]) => (by_group ? id : [])));
  const byGroup = apart.size > 0 ? categoryCounts(data, true) : [];
  // The items of a rating scale have the same categories, whether or not each was given them all.
  const isOnScale = data.itemIds.map((id, item) => {
    const own = optionsFor(id, options);
    return modelFor(own, counts[item]?.length ?? 0, options) === "RSM" && own.categories === undefined && !own.start?.b;
  });
  const widest = counts.reduce((most, own, item) => (isOnScale[item] ? Math.max(most, own.length) : most), 0);
  return data.itemIds.flatMap((id, item) => {
    const own = counts[item] ?? [];
    const seen = isOnScale[item] ? widest : own.length;
    if (!apart.has(id)) return planItem({ id, item }, seen, own, options, faults);
    return groups.map((_, group) =>
      planItem({ id, item, group }, seen, byGroup[item * groups.length + group] ?? [], options, faults),
    );
  });
}

/** A category that one item of a rating scale lacks needs no stand-in, since the others give its step. */
function withPooledCategories(items: ItemPlan[]): ItemPlan[] {
  const onScale = items.filter(({ model }) => model === "RSM");
  const isGiven = ({ counts }: ItemPlan, k: number) =>
    onScale.some((other) => other.counts.length === counts.length && other.counts[k]);
  return items.map((own) =>
    own.model === "RSM" && own.counts.every((_, k) => isGiven(own, k))
      ? { ...own, problems: own.problems.filter((code) => code !== "empty_category") }
      : own,
  );
}

type Parts = Pick<Plan, "latents" | "parts">;

function partsOf({ setting, groups, reference, items }: Omit<Plan, keyof Parts>, faults: OptionFault[]): Parts {
  const starts = new Map<string, number>();
  const parts = items.map((plan) => itemPart(plan, setting, faults, starts));
  const freedom = freedomOf(
    setting,
    parts.filter((_, at) => sum(items[at]?.counts ?? []) > 0),
  );
  const latents = groups.map((_, at) =>
    latentPart(setting, at === reference, at === reference ? freedom : { mean: true, sd: true }),
  );
  return { latents, parts };
}

/** The same model, with the same parameters, on another grid. */
export function planOn(plan: Plan, grid: Grid): Plan {
  const moved = { ...plan, setting: { ...plan.setting, grid } };
  return { ...moved, ...partsOf(moved, []) };
}

/** Adds to `faults` whatever stands in the way, and then its result is of no use. */
export function planCalibration(
  data: ResponseData,
  options: CalibrationOptions,
  faults: OptionFault[],
): Plan | undefined {
  const groups = groupNames(data);
  const counts = categoryCounts(data);
  const all = planItems(data, counts, options, faults);
  const items = withPooledCategories(all.filter(({ problems }) => !isLeftOut(problems)));
  const isJoint = all.some(({ model }) => hasDimensions(model));
  const structure = structureOf(options, data.itemIds, isJoint);
  const leafMap = leafMapOf(items, groups.length, counts);
  const moments = startingMoments(options);
  faults.push(...faultsIn(data, options, items, structure, isJoint));
  if (faults.length > 0) return undefined;
  const planned = planGrid(options, structure, moments, leafMap.leaves, faults);
  if (!planned) return undefined;
  const { grid, ...integration } = planned;

  const setting: Setting = {
    options,
    structure,
    grid: grid,
    respondents: prox(data, counts),
    slopesOf: slopesFor(data, counts, items, structure),
    categoryMean: items.some(({ model }) => model === "NRM") ? categoryMeans(data) : () => 0,
    ...moments,
  };
  const plan = {
    ...integration,
    setting,
    groups,
    reference: Math.max(0, groups.indexOf(options.reference_group ?? "")),
    items,
    leftOut: all.filter(({ problems }) => isLeftOut(problems)),
    leafMap,
  };
  return { ...plan, ...partsOf(plan, faults) };
}
