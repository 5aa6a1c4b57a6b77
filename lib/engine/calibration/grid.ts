import { DEFAULT_GRID_RANGE, DEFAULT_POINTS } from "../scoring/quadrature";
import type { CalibrationOptions } from "./options";

/** Every combination of the same points along each dimension. */
export interface Grid {
  axis: readonly number[];
  size: number;
  /** For each dimension, its value at every point. */
  theta: Float64Array[];
}

/** The points along a dimension and how far they reach, chosen to keep the whole grid under 17,000. */
const coarser: Record<number, [number, number]> = { 3: [21, 5], 4: [11, 4], 5: [7, 3.6], 6: [5, 3] };

export function axisFor(dimensions: number, given: CalibrationOptions["quadrature"] = {}): number[] {
  const [usual, reach] = coarser[dimensions] ?? [DEFAULT_POINTS, DEFAULT_GRID_RANGE[1]];
  const { points = usual, range: [low, high] = [-reach, reach] } = given;
  return Array.from({ length: points }, (_, at) => low + ((high - low) * at) / (points - 1));
}

export const spacingOf = ({ axis }: Grid) => ((axis.at(-1) ?? 0) - (axis[0] ?? 0)) / (axis.length - 1);

const placeOn = (axis: readonly number[], dimension: number, point: number) =>
  Math.floor(point / axis.length ** dimension) % axis.length;

export function gridOn(axis: readonly number[], dimensions = 1): Grid {
  const size = axis.length ** dimensions;
  const theta = Array.from({ length: dimensions }, (_, dimension) =>
    Float64Array.from({ length: size }, (__, point) => axis[placeOn(axis, dimension, point)] ?? 0),
  );
  return { axis, size, theta };
}

/** Weights on the grid as shares along one dimension. */
export function marginOf({ axis }: Grid, weights: Float64Array, dimension: number): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  const margin = axis.map(() => 0);
  weights.forEach((weight, point) => {
    const at = placeOn(axis, dimension, point);
    margin[at] = (margin[at] ?? 0) + weight / total;
  });
  return margin;
}
