export const logistic = (z: number): number => 1 / (1 + Math.exp(-z));

export const logit = (p: number): number => Math.log(p / (1 - p));

/** log(logistic(z)), without underflow in either tail. */
export const logLogistic = (z: number): number => (z > 0 ? -Math.log1p(Math.exp(-z)) : z - Math.log1p(Math.exp(z)));

/** log(exp(x) + exp(y)); either may be -Infinity. */
export function logAdd(x: number, y: number): number {
  const [high, low] = x > y ? [x, y] : [y, x];
  return low === -Infinity ? high : high + Math.log1p(Math.exp(low - high));
}

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => (values.length === 0 ? 0 : sum(values) / values.length);

/** The first entry with the highest value. An entry valued at -Infinity is never chosen. */
export function best<T>(entries: Iterable<T>, value: (entry: T) => number): T | undefined {
  let chosen: T | undefined;
  let highest = -Infinity;
  for (const entry of entries) {
    const current = value(entry);
    if (current > highest) {
      chosen = entry;
      highest = current;
    }
  }
  return chosen;
}
