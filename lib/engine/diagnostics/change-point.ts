import { sum } from "../math";

export interface ChangePoint {
  /** The place of the first answer after the change. */
  from: number;
  /** The mean residual after it, less that before: above 0, the item became easier. */
  change: number;
}

/** In standard errors. The largest of all the splits passes it by chance about once in 200 (Miller and Siegmund, 1982). */
const CONVINCING = 3.7;
const LEAST_ON_EACH_SIDE = 30;
/** As a share of the top score. With enough answers any difference is convincing, but not any matters. */
const LEAST_CHANGE = 0.1;

/** Where an item's residuals, in time order, move to another level, if they do (Hawkins, 1977). */
export function findChangePoint(residuals: readonly number[]): ChangePoint | undefined {
  const n = residuals.length;
  const total = sum(residuals);
  const variance = sum(residuals.map((residual) => (residual - total / n) ** 2)) / n;
  let before = 0;
  let strongest = CONVINCING;
  let found: ChangePoint | undefined;
  for (let from = 1; from <= n - LEAST_ON_EACH_SIDE; from++) {
    before += residuals[from - 1] ?? 0;
    const change = (total - before) / (n - from) - before / from;
    const z = Math.abs(change) / Math.sqrt(variance * (1 / from + 1 / (n - from)));
    if (from >= LEAST_ON_EACH_SIDE && z > strongest) {
      strongest = z;
      found = { from, change };
    }
  }
  return found && Math.abs(found.change) >= LEAST_CHANGE ? found : undefined;
}
