/* Linking through common items (Kolen and Brennan, 2014, chapter 6). */
import { pointsOf, probabilityRows, weightsOf, type Scale } from "../diagnostics/scale";
import { isOrdered, itemModel } from "../irt/item-model";
import type { OrderedParameters } from "../irt/parameters";
import { mean } from "../math";
import { addScaled } from "./algebra";
import { leastSquares } from "./least-squares";
import type { linkWords } from "./names";
import { rescaleParameters, type Transformation } from "./rescale";

export type LinkMethod = keyof typeof linkWords;

export interface Link extends Transformation {
  method: LinkMethod;
  /** For each common item, the root mean square gap left between its two curves, as a share of its top score. */
  anchors: { id: string; gap: number }[];
}

export type Linked =
  | { ok: true; value: Link }
  | { ok: false; problem: string; code: "too_few_common_items" | "common_items_alike"; values: { count: number } };

type Anchor = { id: string; now: OrderedParameters; then: OrderedParameters };

/** In logits. The difficulty of a flatter item, or of one that runs backwards, says nothing of the scale. */
const FLATTEST = 0.1;

const locations = (item: OrderedParameters) => [item.b].flat();
const spread = (values: number[], centre = mean(values)) =>
  Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));

/** Such items fix the unit of both scales, so only the origin can differ. */
const hasOneSlope = (items: readonly OrderedParameters[]) =>
  items.every(({ model, a }) => /^(1PL|PCM|RSM)$/.test(model) && a === items[0]?.a);

function anchorsOf(current: Scale, earlier: Scale, excluded: ReadonlySet<string>): Anchor[] {
  const steeperThan = (least: number, { items }: Scale) =>
    items.flatMap((item) => (isOrdered(item) && item.a > least ? item : []));
  const before = new Map(steeperThan(0, earlier).map((item) => [item.id, item]));
  return steeperThan(FLATTEST / (current.scaling * (current.groups?.[0]?.sd ?? 1)), current).flatMap((now) => {
    const then = before.get(now.id);
    return then && !excluded.has(now.id) && locations(then).length === locations(now).length
      ? { id: now.id, now, then }
      : [];
  });
}

/**
 * The transformation that puts `current` on the scale of `earlier`; `rescaleCalibration` applies it. Curves are compared
 * over the earlier scale's distribution of ability. Items that have changed belong in `exclude`. Rasch items keep their
 * slopes, and move by the mean difference of their difficulties unless a method is named.
 */
export function findLink(
  current: Scale,
  earlier: Scale,
  { method: wanted, exclude = [] }: { method?: LinkMethod; exclude?: readonly string[] } = {},
): Linked {
  const anchors = anchorsOf(current, earlier, new Set(exclude));
  if (anchors.length < 2)
    return {
      ok: false,
      code: "too_few_common_items",
      values: { count: anchors.length },
      problem: `Linking needs two common items or more, of one dimension, with positive slopes and the same categories; it has ${anchors.length}.`,
    };
  const isRasch = hasOneSlope(anchors.map((own) => own.now)) && hasOneSlope(anchors.map((own) => own.then));
  const method = wanted ?? (isRasch ? "mean_mean" : "stocking_lord");
  const now = anchors.flatMap((own) => locations(own.now));
  const then = anchors.flatMap((own) => locations(own.then));
  const slopes = (side: "now" | "then") => mean(anchors.map((own) => own[side].a));
  const slope =
    method === "mean_sigma" && !isRasch
      ? spread(then) / spread(now)
      : (current.scaling * slopes("now")) / (earlier.scaling * slopes("then"));
  if (!(slope > 1e-9 && slope < 1e9))
    return {
      ok: false,
      code: "common_items_alike",
      values: { count: anchors.length },
      problem: "Mean/sigma needs common items of different difficulties.",
    };

  const points = pointsOf(earlier);
  const roots = weightsOf(earlier).map(Math.sqrt);
  const rowsOf = (item: OrderedParameters, scaling: number) => probabilityRows(itemModel(item, scaling), points);
  const targets = anchors.map((own) => rowsOf(own.then, earlier.scaling));
  /** By anchor, category and point. */
  const categoryGaps = (change: Transformation) =>
    anchors.map((own, at) =>
      rowsOf(rescaleParameters(own.now, change), current.scaling).map((row, k) =>
        row.map((p, q) => (roots[q] ?? 0) * (p - (targets[at]?.[k]?.[q] ?? 0))),
      ),
    );
  const scoreGaps = (items: Float64Array[][]) => {
    const total = new Float64Array(points.length);
    for (const rows of items) rows.forEach((row, k) => addScaled(total, row, k));
    return total;
  };

  const allowed = (tried: Transformation) => (isRasch ? { ...tried, slope } : tried);
  let change = { slope, intercept: mean(then) - slope * mean(now) };
  if (method === "stocking_lord") change = leastSquares((tried) => scoreGaps(categoryGaps(allowed(tried))), change);
  if (method === "haebara")
    change = leastSquares(
      (tried) =>
        Float64Array.from(
          categoryGaps(allowed(tried))
            .flat()
            .flatMap((row) => [...row]),
        ),
      change,
    );
  change = allowed(change);
  const gaps = categoryGaps(change).map((rows) => Math.hypot(...scoreGaps([rows])) / (rows.length - 1));
  return { ok: true, value: { method, ...change, anchors: anchors.map(({ id }, at) => ({ id, gap: gaps[at] ?? 0 })) } };
}
