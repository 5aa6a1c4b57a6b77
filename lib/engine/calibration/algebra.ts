/*
 * Symmetric systems in flat arrays, of which only the lower triangle is read. The M-step solves one for every item in
 * every cycle, where a matrix library's objects cost more than the arithmetic.
 */

/** A pivot below this share of its diagonal entry is rounding error: the matrix is singular. */
const LEAST_PIVOT = 1e-12;

/** L with L L' = matrix, or nothing if the matrix is not positive definite. */
export function cholesky(matrix: Float64Array, size: number, leastPivot = LEAST_PIVOT): Float64Array | undefined {
  const lower = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j] ?? 0;
      for (let k = 0; k < j; k++) rest -= (lower[i * size + k] ?? 0) * (lower[j * size + k] ?? 0);
      if (i === j && !(rest > leastPivot * Math.abs(matrix[i * size + i] ?? 0))) return undefined;
      lower[i * size + j] = i === j ? Math.sqrt(rest) : rest / (lower[j * size + j] ?? 1);
    }
  }
  return lower;
}

/** Replaces `values` by the solution of L y = values. Its squared length is values' matrix⁻¹ values. */
export function solveLower(lower: Float64Array, values: Float64Array): Float64Array {
  const size = values.length;
  let first = 0;
  while (first < size && values[first] === 0) first++;
  for (let i = first; i < size; i++) {
    let rest = values[i] ?? 0;
    for (let k = first; k < i; k++) rest -= (lower[i * size + k] ?? 0) * (values[k] ?? 0);
    values[i] = rest / (lower[i * size + i] ?? 1);
  }
  return values;
}

/** Replaces `values` by the solution of L L' x = values. */
export function solve(lower: Float64Array, values: Float64Array): Float64Array {
  const size = solveLower(lower, values).length;
  for (let i = size - 1; i >= 0; i--) {
    let rest = values[i] ?? 0;
    for (let k = i + 1; k < size; k++) rest -= (lower[k * size + i] ?? 0) * (values[k] ?? 0);
    values[i] = rest / (lower[i * size + i] ?? 1);
  }
  return values;
}

/** The factor of a matrix that may be singular, with as little added to its diagonal as will do (Marquardt, 1963). */
export function dampedCholesky(matrix: Float64Array, size: number): Float64Array {
  const onDiagonal = (at: number) => at % (size + 1) === 0;
  let lower = cholesky(matrix, size);
  for (let damping = 1e-10; !lower && damping < 1e3; damping *= 100) {
    const damped = matrix.map((entry, at) => (onDiagonal(at) ? entry + damping * (Math.abs(entry) + 1e-6) : entry));
    lower = cholesky(damped, size);
  }
  return lower ?? matrix.map((_, at) => Number(onDiagonal(at)));
}

export function inner(one: Float64Array, other: Float64Array, oneAt = 0, otherAt = 0, length = one.length): number {
  let total = 0;
  for (let at = 0; at < length; at++) total += (one[oneAt + at] ?? 0) * (other[otherAt + at] ?? 0);
  return total;
}

export function addScaled(values: Float64Array, added: Float64Array, factor: number): void {
  for (let at = 0; at < added.length; at++) values[at] = (values[at] ?? 0) + factor * (added[at] ?? 0);
}

export function addAt(values: Float64Array, at: number, amount: number): void {
  values[at] = (values[at] ?? 0) + amount;
}

/** The largest difference between two lists, place by place. */
export const distance = (one: Float64Array, other: Float64Array): number =>
  one.reduce((largest, value, at) => Math.max(largest, Math.abs(value - (other[at] ?? 0))), 0);

export const shifted = (own: Float64Array, at: number, width: number): Float64Array =>
  own.map((value, which) => (which === at ? value + width : value));
