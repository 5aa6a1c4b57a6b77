import { axisFor } from "../calibration/grid";
import type { ItemRecord } from "../calibration/result";
import { isMultidimensional, itemModel } from "../irt/item-model";
import type { ItemModel } from "../irt/parameters";
import { findPopulation, isOffUsualScale, type Population } from "../scales/population";
import { normalise } from "../scoring/eap";
import type { TestBank } from "../testing/test-bank";

/** Items on one scale, and the people who take them. A calibration is one; so is a bank with its D. */
export interface Scale {
  /** Those of several dimensions are passed over. */
  items: readonly ItemRecord[];
  scaling: number;
  /** The grid; 49 points from -6 to 6 without it. */
  points?: readonly number[];
  /** Normal unless they have `weights` at the points. The first serves anyone in no group named here; else N(0, 1). */
  groups?: readonly ScaleGroup[];
}

interface ScaleGroup extends Omit<Population, "name"> {
  name?: string;
  weights?: readonly number[];
}

/** A bank's calibrated items. The grid follows a population that the usual one would cut off, or be too coarse for. */
export function scaleOf({ items, scaling }: TestBank, groups: Scale["groups"] = []): Scale {
  const { mean = 0, sd = 1, histogram } = groups[0] ?? {};
  const points =
    histogram?.points ?? (isOffUsualScale({ mean, sd }) ? axisFor(1).map((z) => mean + sd * z) : undefined);
  const isOnGrid = (own: readonly number[]) =>
    own.length === points?.length && own.every((theta, q) => theta === points[q]);
  return {
    items: items.flatMap(({ id, parameters }) => (parameters ? { id, ...parameters } : [])),
    scaling,
    groups: groups.map((group) =>
      group.histogram && isOnGrid(group.histogram.points) ? { ...group, weights: group.histogram.weights } : group,
    ),
    points,
  };
}

export const pointsOf = ({ points }: Scale): Float64Array => Float64Array.from(points ?? axisFor(1));

export function modelsOf({ items, scaling }: Scale): Map<string, ItemModel> {
  return new Map(items.flatMap((item) => (isMultidimensional(item) ? [] : [[item.id, itemModel(item, scaling)]])));
}

export function groupOn({ groups = [] }: Scale, name?: string): ScaleGroup {
  return (name === undefined ? undefined : findPopulation(groups, name)) ?? groups[0] ?? { mean: 0, sd: 1 };
}

/** A group's distribution of ability, as weights that sum to 1. */
export function weightsOf(scale: Scale, name?: string): Float64Array {
  const { mean, sd, weights } = groupOn(scale, name);
  return normalise(
    weights ? Float64Array.from(weights, Math.log) : pointsOf(scale).map((theta) => -0.5 * ((theta - mean) / sd) ** 2),
  );
}

/** A row for each category, with its probability at each point. */
export function probabilityRows(model: ItemModel, points: Float64Array): Float64Array[] {
  const columns = Array.from(points, (theta) => model.logProbabilities(theta));
  return Array.from({ length: model.categories }, (_, k) =>
    Float64Array.from(columns, (logs) => Math.exp(logs[k] ?? 0)),
  );
}
