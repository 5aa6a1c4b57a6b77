/* The part of a vector of residuals that no change of the parameters could remove, and its weighted square. */
import { addAt, addScaled, inner, solve } from "../../calibration/algebra";

/** A vector by those of its entries that are not 0. */
export interface Sparse {
  places: Int32Array;
  values: Float64Array;
}

/** With less than this share of its length left, a column is a mix of earlier ones. */
const LEAST_LENGTH = 1e-8;
const LEAST_SQUARE = 1e-9;

/** Columns with the same places, made orthonormal. An item's thresholds move its moments almost alike, and this parts them. */
export function orthonormal(columns: readonly Sparse[]): Sparse[] {
  const basis: Sparse[] = [];
  for (const { places, values } of columns) {
    const whole = Math.sqrt(inner(values, values));
    // Once more removes what rounding left.
    for (const earlier of [...basis, ...basis]) addScaled(values, earlier.values, -inner(values, earlier.values));
    const length = Math.sqrt(inner(values, values));
    if (length > LEAST_LENGTH * whole) basis.push({ places, values: values.map((value) => value / length) });
  }
  return basis;
}

function product({ places, values }: Sparse, vector: Float64Array): number {
  let total = 0;
  for (let at = 0; at < places.length; at++) total += (values[at] ?? 0) * (vector[places[at] ?? 0] ?? 0);
  return total;
}

function add(vector: Float64Array, { places, values }: Sparse, factor: number): void {
  for (let at = 0; at < places.length; at++) addAt(vector, places[at] ?? 0, factor * (values[at] ?? 0));
}

export interface Projection {
  rank: number;
  /** Takes out of a vector, in place, whatever the columns span. */
  remove: (vector: Float64Array) => Float64Array;
}

/** By the Cholesky factor of the products of columns of length 1, less any that the earlier ones span. */
export function projection(columns: readonly Sparse[], size: number): Projection {
  const kept: Sparse[] = [];
  const rows: Float64Array[] = [];
  const spread = new Float64Array(size);
  for (const column of columns) {
    add(spread, column, 1);
    const row = new Float64Array(kept.length + 1);
    rows.forEach((earlier, at) => {
      row[at] = (product(kept[at] ?? column, spread) - inner(row, earlier, 0, 0, at)) / (earlier[at] ?? 1);
    });
    add(spread, column, -1);
    const left = 1 - inner(row, row);
    if (left < LEAST_SQUARE) continue;
    row[kept.length] = Math.sqrt(left);
    kept.push(column);
    rows.push(row);
  }
  const lower = new Float64Array(kept.length ** 2);
  rows.forEach((row, at) => lower.set(row, at * kept.length));
  return {
    rank: kept.length,
    remove(vector) {
      const amounts = solve(
        lower,
        Float64Array.from(kept, (column) => product(column, vector)),
      );
      kept.forEach((column, at) => add(vector, column, -(amounts[at] ?? 0)));
      return vector;
    },
  };
}

const MOST_ROUNDS = 1000;
const TOLERANCE = 1e-12;

/** r' M⁻¹ r within what the projection leaves, by conjugate gradients (Hestenes and Stiefel, 1952). */
export function weightedSquare(
  residuals: Float64Array,
  matrixTimes: (vector: Float64Array) => Float64Array,
  { remove }: Projection,
): number {
  const left = remove(remove(residuals.slice()));
  let direction = left.slice();
  let square = inner(left, left);
  const enough = TOLERANCE * square;
  let total = 0;
  for (let round = 0; round < MOST_ROUNDS && square > enough; round++) {
    const image = remove(matrixTimes(direction));
    const step = square / inner(direction, image);
    total += step * square;
    addScaled(left, image, -step);
    const ratio = inner(left, left) / square;
    square *= ratio;
    direction = direction.map((value, at) => (left[at] ?? 0) + ratio * value);
  }
  return total;
}
