import { scatteredPoints } from "../joint/rules";
import { DEFAULT_GRID_RANGE, DEFAULT_POINTS, namedAxis, type GridOptions } from "../scoring/quadrature";

/** Points along one dimension, and the log of the rule's weight at each if those differ. */
export interface Axis {
  points: readonly number[];
  logRule?: Float64Array;
}

/** Every combination of the same points along each dimension. */
export interface Grid {
  axis: readonly number[];
  size: number;
  /** For each dimension, its value at every point. */
  theta: Float64Array[];
  /** The log of the weight that the rule gives each point, besides the density there; up to a constant. */
  logRule: Float64Array;
}

/** For a grid that is named in part: the points along a dimension and how far they reach, for under 17,000 in all. */
const coarser: Record<number, [number, number]> = { 3: [21, 5], 4: [11, 4], 5: [7, 3.6], 6: [5, 3] };

export function axisOf(dimensions: number, given: GridOptions = {}, { mean, sd } = { mean: 0, sd: 1 }): Axis {
  const [usual, reach] = coarser[dimensions] ?? [DEFAULT_POINTS, DEFAULT_GRID_RANGE[1]];
  const { theta, logRule } = namedAxis(given, given.points ?? usual, given.range ?? [-reach, reach], {
    centre: mean,
    scale: sd,
  });
  return { points: [...theta], logRule };
}

export const axisFor = (dimensions: number, given?: GridOptions): number[] => [...axisOf(dimensions, given).points];

/** In the middle, where it is uneven. */
export const spacingOf = ({ axis }: Pick<Grid, "axis">): number =>
  (axis[axis.length >> 1] ?? 0) - (axis[(axis.length >> 1) - 1] ?? 0);

const placeOn = (axis: readonly number[], dimension: number, point: number) =>
  Math.floor(point / axis.length ** dimension) % axis.length;

export function gridOn({ points: axis, logRule: alongOne }: Axis, dimensions = 1): Grid {
  const size = axis.length ** dimensions;
  const theta = Array.from({ length: dimensions }, (_, dimension) =>
    Float64Array.from({ length: size }, (__, point) => axis[placeOn(axis, dimension, point)] ?? 0),
  );
  const logRule = new Float64Array(size).map((_, point) =>
    theta.reduce((total, __, dimension) => total + (alongOne?.[placeOn(axis, dimension, point)] ?? 0), 0),
  );
  return { axis, size, theta, logRule };
}

const SAMPLE_SIZE = 64;

/** Scattered points that stand for a population of independent dimensions, where no grid is summed over. */
export function sampleGrid(axis: readonly number[], dimensions: number, mean: number, sd: number): Grid {
  const standard = scatteredPoints(SAMPLE_SIZE, dimensions);
  const logRule = new Float64Array(SAMPLE_SIZE).map((_, at) =>
    standard.reduce((total, row) => total + (row[at] ?? 0) ** 2 / 2, 0),
  );
  return { axis, size: SAMPLE_SIZE, theta: standard.map((row) => row.map((z) => mean + sd * z)), logRule };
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
