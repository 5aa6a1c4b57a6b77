import { classicalStatistics } from "@/lib/engine/diagnostics/classical";
import { itemDrift } from "@/lib/engine/diagnostics/drift";
import { itemFit } from "@/lib/engine/diagnostics/item-fit";
import { observedPoints } from "@/lib/engine/diagnostics/observed-points";
import { markedBy } from "../questions";
import { startingParameters } from "../course";
import type { CatalogItem } from "../schema";
import type { Subject } from "./evidence";
import { fitScale, onSameScale, type FitOrder } from "./fit-scale";
import { flagsOf, proposalOf } from "./judge-item";
import { screenItems } from "./screen-items";
import type { StudiedItem, StudiedScale } from "./study";

const byId = <Row extends { id: string }>(rows: readonly Row[]) => new Map(rows.map((row) => [row.id, row]));

const publishedOf = ({ irt }: CatalogItem) => (irt && "b" in irt ? irt : undefined);

/** What an item is taken to have: as published, or else from its author's difficulty. A rating may have none. */
export const parametersInUse = (item: CatalogItem, scaling: number) =>
  publishedOf(item) ?? (markedBy(item.content) === "scale" ? undefined : startingParameters(item, scaling));

/** With fewer answers than this, nothing is said against an item. */
const ANSWERS_TO_JUDGE = 30;

/** Fits once to find the items that changed over time, and again without their earlier answers. */
export async function studyScale(
  all: readonly Subject[],
  seeds: ReadonlySet<string>,
  order: FitOrder,
): Promise<{ scale: StudiedScale; items: Omit<StudiedItem, "scale">[] }> {
  const { settings, scaling, isCheck, onProgress } = order;
  const part = (from: number, size: number) => ({
    ...order,
    onProgress: (share: number) => onProgress(from + size * share),
  });
  const first = await fitScale(all, part(0, 0.3), false);
  const screenings = screenItems(all, first.data, first.fit);
  const subjects = all.map((subject, at) => ({ ...subject, from: screenings[at]?.changed?.from ?? 0 }));
  const { data, fit: own } = await fitScale(subjects, part(0.4, 0.5), true);

  const items = subjects.flatMap(({ item }) =>
    [publishedOf(item) ?? []].flat().map((irt) => ({ id: item.item_id, ...irt })),
  );
  const changed = subjects.flatMap(({ item, from }, at) =>
    from > 0 || screenings[at]?.distractors?.suspect ? item.item_id : [],
  );
  const { fit, anchors } = isCheck
    ? { fit: own, anchors: items.length }
    : await onSameScale(own, { items, scaling }, subjects, changed, part(0.9, 0.1));
  const { mean = 0, sd = 1 } = fit.groups[0] ?? {};

  // Items that have no published curve help to place people by their new ones.
  const known = byId(items);
  const published = {
    items: [...items, ...fit.items.filter(({ id }) => !known.has(id))],
    scaling,
    groups: [{ mean, sd }],
  };
  const drifts = byId(items.length > 0 ? itemDrift(data, published, { purify: true, keepPopulation: true }).items : []);
  const estimates = byId(fit.items);
  const fits = byId(itemFit(data, fit));
  const points = byId(observedPoints(data, fit));
  const classical = classicalStatistics(data).items;

  return {
    scale: {
      people: fit.n,
      mean,
      sd,
      anchors,
      converged: fit.converged,
      reliability: fit.reliability.empirical[0] ?? null,
    },
    items: subjects.map((subject, at) => {
      const { item, evidence, categories, from } = subject;
      const id = item.item_id;
      const answers = evidence.scores.length - from;
      const isSeed = seeds.has(item.item_id);
      const drift = known.has(id) ? drifts.get(id) : undefined;
      const findings = { ...screenings[at], estimate: estimates.get(id), drift, fit: fits.get(id), unit: scaling * sd };
      const isEnough = answers >= (isSeed ? settings.graduate_at : settings.min_answers);
      const after = isEnough && !isCheck ? proposalOf(findings) : undefined;
      const { infit = null, outfit = null } = findings.fit ?? {};
      const { p = null, point_biserial_rest: correlation = null } = classical[at] ?? {};
      return {
        id,
        answers,
        isSeed,
        after,
        se: after && findings.estimate?.se,
        isCalibrated: known.has(id),
        before: parametersInUse(item, scaling),
        flags: answers >= ANSWERS_TO_JUDGE ? flagsOf(subject, findings) : [],
        figures: { p, correlation, infit, outfit, d2: drift?.d2 ?? null },
        points: (points.get(id)?.points ?? []).map(({ theta, observed }) => ({
          theta,
          share: observed / (categories - 1),
        })),
        options: findings.distractors?.options,
      };
    }),
  };
}
