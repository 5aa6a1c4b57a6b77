/* How much a link owes to which items happen to be common: the jackknife over them (Haberman, Lee and Qian, 2009). */
import { findLink, type Link } from "../calibration/link";
import type { Transformation } from "../calibration/rescale";
import { groupOn, type Scale } from "../diagnostics/scale";
import { mean, sum } from "../math";

/** More common items than this are left out several at a time. */
const MOST_REPLICATES = 50;

/** The link without each common item in turn; none if too few would remain. */
export function linkReplicates(current: Scale, earlier: Scale, { method, anchors }: Link): Transformation[] {
  const count = Math.min(MOST_REPLICATES, anchors.length);
  const links = Array.from({ length: count }, (_, replicate) => {
    const kept = new Set(anchors.filter((__, at) => at % count !== replicate).map(({ id }) => id));
    return findLink({ ...current, items: current.items.filter(({ id }) => kept.has(id)) }, earlier, { method });
  });
  const found = links.flatMap((link) => (link.ok ? link.value : []));
  return found.length === count ? found : [];
}

export function jackknifeError(values: readonly number[]): number | null {
  if (values.length < 2) return null;
  const centre = mean(values);
  return Math.sqrt((1 - 1 / values.length) * sum(values.map((value) => (value - centre) ** 2)));
}

/** The standard errors of the link's two numbers, and of where it puts the mean of the current population. */
export type LinkError = Record<"slope" | "intercept" | "mean", number | null>;

export function linkError(current: Scale, replicates: readonly Transformation[]): LinkError {
  const centre = groupOn(current).mean;
  return {
    slope: jackknifeError(replicates.map(({ slope }) => slope)),
    intercept: jackknifeError(replicates.map(({ intercept }) => intercept)),
    mean: jackknifeError(replicates.map(({ slope, intercept }) => slope * centre + intercept)),
  };
}
