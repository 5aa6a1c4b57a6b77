/* What the checks that work in any number of dimensions share: items of one number, slopes . theta, and points to sum over. */
import { cholesky, inner, solveLower } from "../calibration/algebra";
import { axisFor } from "../calibration/grid";
import { categoryCounts, type ResponseData } from "../calibration/response-data";
import type { ItemRecord } from "../calibration/result";
import { compositeModel, isMultidimensional, itemModel } from "../irt/item-model";
import type { ItemModel } from "../irt/parameters";
import { covarianceOf } from "../scales/population";
import { normalise } from "../scoring/eap";
import { groupOn, pointsOf, probabilityRows, weightsOf, type Scale } from "./scale";

export interface Loaded {
  slopes: readonly number[];
  model: ItemModel;
}

export interface AnsweredItem extends Loaded {
  record: ItemRecord;
  /** Its place in the data. */
  item: number;
}

export const loaded = (record: ItemRecord, scaling: number): Loaded =>
  isMultidimensional(record) ? compositeModel(record) : { slopes: [1], model: itemModel(record, scaling) };

/** In the data's order. A scale that has items of one dimension is judged by those alone. */
export function answeredItems(data: ResponseData, { items, scaling }: Scale): AnsweredItem[] {
  const plain = items.filter((record) => !isMultidimensional(record));
  const records = new Map((plain.length > 0 ? plain : items).map((record) => [record.id, record]));
  const counts = categoryCounts(data);
  return data.itemIds.flatMap((id, item) => {
    const record = records.get(id);
    return record && counts[item]?.length ? { ...loaded(record, scaling), record, item } : [];
  });
}

/** A population as points: for each dimension, its value at every point. */
export interface Latent {
  theta: Float64Array[];
  weights: Float64Array;
}

/** By the number of dimensions. Beyond three, a whole grid would be too large. */
const GRIDS: Record<number, { points: number; range: [number, number] }> = {
  2: { points: 41, range: [-6, 6] },
  3: { points: 19, range: [-5, 5] },
};
const LATTICE_POINTS = 8192;

function primes(count: number): number[] {
  const found: number[] = [];
  for (let number = 2; found.length < count; number++) if (found.every((prime) => number % prime)) found.push(number);
  return found;
}

/** Richtmyer's (1951) even sequence, made normal by Box and Muller's map, mirrored, and then given exactly unit covariance. */
function lattice(dimensions: number): Latent {
  const steps = primes(dimensions + 1).map(Math.sqrt);
  const uniform = (point: number, axis: number) => (((point >> 1) + 1) * (steps[axis] ?? 0)) % 1;
  const theta = Array.from({ length: dimensions }, (_, axis) =>
    Float64Array.from({ length: LATTICE_POINTS }, (__, point) => {
      const radius = Math.sqrt(-2 * Math.log(uniform(point, axis - (axis % 2))));
      const angle = 2 * Math.PI * uniform(point, axis - (axis % 2) + 1);
      return (point % 2 ? -radius : radius) * (axis % 2 ? Math.sin(angle) : Math.cos(angle));
    }),
  );
  const covariance = Float64Array.from(
    theta.flatMap((one) => theta.map((other) => inner(one, other) / LATTICE_POINTS)),
  );
  const lower = cholesky(covariance, dimensions) ?? covariance;
  for (let point = 0; point < LATTICE_POINTS; point++) {
    const white = solveLower(
      lower,
      Float64Array.from(theta, (values) => values[point] ?? 0),
    );
    theta.forEach((values, axis) => (values[point] = white[axis] ?? 0));
  }
  return { theta, weights: new Float64Array(LATTICE_POINTS).fill(1 / LATTICE_POINTS) };
}

function standardNormal(dimensions: number): Latent {
  const grid = GRIDS[dimensions];
  if (!grid) return lattice(dimensions);
  const axis = axisFor(1, grid);
  const size = axis.length ** dimensions;
  const theta = Array.from({ length: dimensions }, (_, own) =>
    Float64Array.from({ length: size }, (__, q) => axis[Math.floor(q / axis.length ** own) % axis.length] ?? 0),
  );
  const logs = Float64Array.from({ length: size }, (_, q) =>
    theta.reduce((log, own) => log - (own[q] ?? 0) ** 2 / 2, 0),
  );
  return { theta, weights: normalise(logs) };
}

/** A group's means and covariances; without any of its own, each dimension has its mean and SD, and none is correlated. */
export function normalOf(
  scale: Scale,
  name: string | undefined,
  size: number,
): { means: number[]; covariance: number[][] } {
  const { mean, sd, dimensions } = groupOn(scale, name);
  if (dimensions?.means.length === size) return { means: dimensions.means, covariance: covarianceOf(dimensions) };
  const means = Array<number>(size).fill(mean);
  return { means, covariance: means.map((_, row) => means.map((__, column) => (row === column ? sd * sd : 0))) };
}

export function weightedTotal(slopes: ArrayLike<number>, theta: readonly Float64Array[], start = 0): Float64Array {
  return Float64Array.from(theta[0] ?? [], (_, q) =>
    theta.reduce((total, values, axis) => total + (slopes[axis] ?? 0) * (values[q] ?? 0), start),
  );
}

export function latentOf(scale: Scale, name: string | undefined, size: number): Latent {
  if (size === 1) return { theta: [pointsOf(scale)], weights: weightsOf(scale, name) };
  const { means, covariance } = normalOf(scale, name, size);
  const { theta, weights } = standardNormal(size);
  const lower = cholesky(Float64Array.from(covariance.flat()), size, 0) ?? new Float64Array(size * size);
  return {
    weights,
    theta: means.map((mean, row) => weightedTotal(lower.subarray(row * size, (row + 1) * size), theta, mean)),
  };
}

/** By category and then point. */
export const chancesOn = ({ slopes, model }: Loaded, theta: readonly Float64Array[]): Float64Array[] =>
  probabilityRows(model, weightedTotal(slopes, theta));
