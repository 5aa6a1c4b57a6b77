import { best, findRoot, integrate } from "../math";

export interface Objective {
  gradient: (theta: number) => number;
  /** The integral of the gradient, if it has no closed form. */
  value?: (theta: number) => number;
  /** The distance within which the gradient is taken to change sign at most once; Infinity for a single peak. */
  resolution: number;
}

const MOST_CELLS = 4000;

/** The highest of all the peaks in a range, its ends included. Newton's method would stop at whichever is nearest. */
export function highestPeak(
  { gradient, value, resolution }: Objective,
  [low, high]: readonly [number, number],
): number {
  const cells = Math.min(MOST_CELLS, Math.max(1, Math.ceil((high - low) / resolution)));
  const pointAt = (at: number) => (at === cells ? high : low + ((high - low) * at) / cells);
  let isRising = gradient(low) > 0;
  const peaks = isRising ? [] : [low];
  for (let at = 1; at <= cells; at++) {
    const wasRising = isRising;
    isRising = gradient(pointAt(at)) > 0;
    if (wasRising && !isRising) peaks.push(findRoot(gradient, pointAt(at - 1), pointAt(at)));
  }
  if (isRising) peaks.push(high);

  const [first = low] = peaks;
  if (peaks.length === 1) return first;
  return best(peaks, value ?? ((theta) => integrate(gradient, first, theta, 2 * Math.max(cells, 100)))) ?? first;
}
