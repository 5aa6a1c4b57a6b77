import { mean } from "../math";
import { normalQuantile } from "../normal";

export interface GroupEffect<Group> {
  group: Group;
  /** The mean residual of its answers, less that of the others. */
  change: number;
}

/** In a group, and outside it. */
const LEAST_ANSWERS = 20;
/** The chance that an item whose groups are all alike is flagged. */
const FALSE_ALARMS = 0.01;
/** As a share of the top score. A smaller difference is not worth an author's time. */
const LEAST_CHANGE = 0.15;

/**
 * The group of an item's answers that differs most surely from the rest, beyond what ability explains: a two-sample z test
 * on residuals with pooled variance, and Bonferroni's correction for the number of groups tried.
 */
export function findGroupEffect<Group>(
  residuals: readonly number[],
  groups: readonly Group[],
  isIn: (group: Group, at: number) => boolean,
): GroupEffect<Group> | undefined {
  const centre = mean(residuals);
  const variance = mean(residuals.map((residual) => (residual - centre) ** 2));
  const tried = groups.flatMap((group) => {
    const inside = residuals.filter((_, at) => isIn(group, at));
    const outside = residuals.filter((_, at) => !isIn(group, at));
    if (Math.min(inside.length, outside.length) < LEAST_ANSWERS) return [];
    const change = mean(inside) - mean(outside);
    const z = Math.abs(change) / Math.sqrt(variance * (1 / inside.length + 1 / outside.length));
    return { group, change, z, size: inside.length };
  });
  if (tried.length === 0) return undefined;
  const convincing = normalQuantile(1 - FALSE_ALARMS / (2 * tried.length));
  const found = tried.filter(({ change, z }) => z > convincing && Math.abs(change) >= LEAST_CHANGE);
  const [surest] = found.sort((a, b) => b.z - a.z || a.size - b.size);
  return surest && { group: surest.group, change: surest.change };
}
