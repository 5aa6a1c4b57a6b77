import { failure } from "@/lib/errors";
import { scalingOf, type Course } from "../course";
import { markedBy } from "../questions";
import type { CatalogItem } from "../schema";
import { categoriesFor, isCalibratable, type Evidence, type Subject } from "./evidence";
import type { FitOrder } from "./fit-scale";
import { seedsOf } from "./seeds";
import type { StudySettings } from "./settings";
import type { ItemStudy } from "./study";
import { studyScale } from "./study-scale";

/** With fewer, a scale's slopes cannot be told from its spread. */
const LEAST = { items: 3, answers: 10 };

function scalesOf(course: Course, evidence: Evidence, { scales }: StudySettings) {
  const subjects = course.catalog.items.flatMap((item): Subject | [] => {
    const own = evidence.get(item.item_id);
    return own && isCalibratable(item) ? { item, evidence: own, categories: categoriesFor(item, own), from: 0 } : [];
  });
  const isByTopic =
    scales === "auto" ? subjects.every(({ item }) => markedBy(item.content) === "scale") : scales === "topic";
  const groups = new Map<string | undefined, Subject[]>();
  for (const subject of subjects) {
    const topicId = isByTopic ? course.whole.items.get(subject.item.item_id)?.topicIds[0] : undefined;
    if (!groups.get(topicId)?.push(subject)) groups.set(topicId, [subject]);
  }
  return [...groups].filter(
    ([, own]) => own.filter((subject) => subject.evidence.scores.length >= LEAST.answers).length >= LEAST.items,
  );
}

/** Calibrates a course's items from answers to them, or with `isCheck` only judges them against their published curves. */
export async function studyItems(
  course: Course,
  evidence: Evidence,
  settings: StudySettings,
  { isCheck = false, threads, onProgress }: Partial<Pick<FitOrder, "isCheck" | "threads" | "onProgress">> = {},
): Promise<ItemStudy> {
  const scales = scalesOf(course, evidence, settings);
  if (scales.length === 0) {
    const needed = `${LEAST.items} questions on one scale with ${LEAST.answers} answers each`;
    throw failure("bad_request", "too_few_answers", { needed });
  }
  const study: ItemStudy = { scaling: scalingOf(course.catalog), scales: [], items: [] };
  const seeds: Set<string> = seedsOf(course);
  for (const [at, [topicId, subjects]] of scales.entries()) {
    const { scale, items } = await studyScale(subjects, seeds, {
      settings,
      isCheck,
      threads,
      scaling: study.scaling,
      onProgress: (share) => onProgress?.((at + share) / scales.length),
    });
    const isOnScale = ({ item_id }: CatalogItem) =>
      !topicId || course.whole.items.get(item_id)?.topicIds[0] === topicId;
    const isCalibrated = course.catalog.items.some((item) => item.irt && isCalibratable(item) && isOnScale(item));
    study.scales.push({ ...scale, topicId, isAdrift: isCalibrated && scale.anchors === 0 });
    for (const item of items) study.items.push({ ...item, scale: at });
  }
  return study;
}
