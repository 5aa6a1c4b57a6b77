import type { ResponseData } from "../calibration/response-data";
import { clamp, dot, sum } from "../math";
import { Posteriors } from "./posteriors";
import type { Scale } from "./scale";

/** A band of ability, among those who answered one item. */
export interface ObservedPoint {
  theta: number;
  n: number;
  /** The mean score, from 0 to the top category, and what the curve expects in the same band. */
  observed: number;
  expected: number;
  /** The share in each category. */
  shares: number[];
}

const ANSWERS_A_BAND = 25;

/**
 * Points to draw beside each item's curve, in up to `most` bands of about equal size. Each answer is shared out by its
 * person's posterior: banding people by their estimates would make even a true curve look too flat.
 */
export function observedPoints(data: ResponseData, scale: Scale, most = 8): { id: string; points: ObservedPoint[] }[] {
  const posteriors = new Posteriors(data, scale);
  const countsOf = posteriors.pseudoCounts();
  return posteriors.items.map((item) => {
    const counts = countsOf(item);
    const categories = counts.map((_, k) => k);
    const cells = Array.from(posteriors.points, (theta, q) => {
      const own = counts.map((row) => row[q] ?? 0);
      return { theta, own, n: sum(own), expected: sum(item.probabilities.map((row, k) => k * (row[q] ?? 0))) };
    });
    const total = sum(cells.map(({ n }) => n));
    const bands = Array.from({ length: clamp(Math.floor(total / ANSWERS_A_BAND), 2, most) }, (): typeof cells => []);
    let before = 0;
    for (const cell of cells) {
      bands[Math.min(bands.length - 1, Math.floor((bands.length * (before + cell.n / 2)) / total))]?.push(cell);
      before += cell.n;
    }
    const points = bands.flatMap((band) => {
      const n = sum(band.map((cell) => cell.n));
      const average = (field: "theta" | "expected") => sum(band.map((cell) => cell.n * cell[field])) / n;
      const shares = categories.map((k) => sum(band.map(({ own }) => own[k] ?? 0)) / n);
      return n > 0
        ? { theta: average("theta"), n, observed: dot(shares, categories), expected: average("expected"), shares }
        : [];
    });
    return { id: item.id, points };
  });
}
