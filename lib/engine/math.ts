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

export const dot = (first: readonly number[], second: readonly number[]): number =>
  first.reduce((total, value, at) => total + value * (second[at] ?? 0), 0);

/** Simpson's rule, over an even number of intervals. */
export function integrate(f: (x: number) => number, low: number, high: number, intervals: number): number {
  const width = (high - low) / intervals;
  let total = f(low) + f(high);
  for (let at = 1; at < intervals; at++) total += (at % 2 ? 4 : 2) * f(low + at * width);
  return (total * width) / 3;
}

/** Where `f` crosses zero between two points at which its signs differ: false position, with Illinois' correction. */
export function findRoot(f: (x: number) => number, low: number, high: number): number {
  let a = low;
  let b = high;
  let fa = f(low);
  let fb = f(high);
  for (let round = 0; round < 200 && fb !== 0 && Math.abs(b - a) > 1e-12; round++) {
    // Every fourth step halves the bracket, which bounds the work where `f` is nearly flat on one side.
    const next = round % 4 === 3 ? (a + b) / 2 : (a * fb - b * fa) / (fb - fa);
    const value = f(next);
    if (value > 0 === fb > 0) fa /= 2;
    else {
      a = b;
      fa = fb;
    }
    b = next;
    fb = value;
  }
  return b;
}

/** Makes a value for each key at first use, and lets it go with the key. */
export function cachedBy<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    let value = cache.get(key);
    if (value === undefined) cache.set(key, (value = make(key)));
    return value;
  };
}
