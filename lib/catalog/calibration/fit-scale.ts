import { calibrate } from "@/lib/engine/calibration/calibrate";
import type { Threads } from "@/lib/engine/calibration/e-step/tasks";
import { findLink } from "@/lib/engine/calibration/link";
import type { ItemOptions } from "@/lib/engine/calibration/options";
import { rescaleCalibration } from "@/lib/engine/calibration/rescale";
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import type { Calibration } from "@/lib/engine/calibration/result";
import type { Scale } from "@/lib/engine/diagnostics/scale";
import { sum } from "@/lib/engine/math";
import { invalidInput } from "@/lib/errors";
import { markedBy } from "../questions";
import { dataOf, type Subject } from "./evidence";
import type { StudySettings } from "./settings";

export interface FitOrder {
  settings: StudySettings;
  scaling: number;
  /** A drift check keeps the published parameters, and estimates only what it must to judge them. */
  isCheck: boolean;
  /** The items that keep their published parameters, and so hold the scale. */
  held?: ReadonlySet<string>;
  threads?: Threads;
  onProgress: (share: number) => void;
}

function optionsFor({ item, categories }: Subject, { settings, isCheck, held }: FitOrder): ItemOptions {
  const { item_id, irt, content } = item;
  if (irt && (isCheck || held?.has(item_id))) return { categories, start: irt, fixed: true };
  const kept = settings.model === "auto" ? irt?.model : undefined;
  if (categories > 2 || markedBy(content) === "scale")
    return {
      categories,
      model: settings.model === "Rasch" ? "PCM" : kept === "GPCM" || kept === "PCM" || kept === "RSM" ? "GPCM" : "GRM",
    };
  return { model: settings.model === "auto" ? (kept === "3PL" || kept === "4PL" ? kept : "2PL") : settings.model };
}

export async function fitScale(
  subjects: readonly Subject[],
  order: FitOrder,
  withErrors: boolean,
): Promise<{ data: ResponseData; fit: Calibration }> {
  const data = dataOf(subjects);
  const items = Object.fromEntries(subjects.map((subject) => [subject.item.item_id, optionsFor(subject, order)]));
  const found = await calibrate(
    data,
    { items, scaling: order.scaling, tolerance: 1e-4, standard_errors: withErrors ? "observed" : "none" },
    { threads: order.threads, onProgress: ({ share }) => order.onProgress(share) },
  );
  if (!found.ok) throw invalidInput("The calibration", found.problems);
  return { data, fit: found.value };
}

const LEAST_ANCHORS = 3;
/** An anchor whose curves still differ this many times as much as the median's, and noticeably, has itself changed. */
const OUTLIER = { times: 3, gap: 0.05 };

/** The fit on the published scale, by Stocking-Lord through the calibrated items that have not changed. */
function linked(
  fit: Calibration,
  published: Scale,
  suspects: readonly string[],
): { fit: Calibration; anchors: number } {
  const first = findLink(fit, published, { exclude: suspects });
  if (!first.ok || first.value.anchors.length < LEAST_ANCHORS) return { fit, anchors: 0 };
  const gaps = first.value.anchors.map(({ gap }) => gap).sort((a, b) => a - b);
  const limit = Math.max(OUTLIER.gap, OUTLIER.times * (gaps[gaps.length >> 1] ?? 0));
  const outliers = first.value.anchors.filter(({ gap }) => gap > limit).map(({ id }) => id);
  const second = findLink(fit, published, { exclude: [...suspects, ...outliers] });
  const { value: link } = second.ok ? second : first;
  return { fit: rescaleCalibration(fit, link), anchors: link.anchors.length };
}

/**
 * A fit on the published scale. Where too few calibrated items have the answers to be estimated anew, as in a large
 * adaptive bank, they are held at their parameters instead, if together they have as many. `changed` are
 * those that cannot stand for the scale. With no anchors, the scale is that of the people who answered.
 */
export async function onSameScale(
  fit: Calibration,
  published: Scale,
  subjects: readonly Subject[],
  changed: readonly string[],
  order: FitOrder,
): Promise<{ fit: Calibration; anchors: number }> {
  const { min_answers } = order.settings;
  const rare = subjects.flatMap(({ item, evidence }) => (evidence.scores.length < min_answers ? item.item_id : []));
  const link = linked(fit, published, [...changed, ...rare]);
  const steady = subjects.filter(({ item }) => item.irt && !changed.includes(item.item_id));
  const answers = sum(steady.map(({ evidence }) => evidence.scores.length));
  if (link.anchors > 0 || steady.length < LEAST_ANCHORS || answers < LEAST_ANCHORS * min_answers) return link;
  const held = new Set(steady.map(({ item }) => item.item_id));
  return { fit: (await fitScale(subjects, { ...order, held }, true)).fit, anchors: held.size };
}
