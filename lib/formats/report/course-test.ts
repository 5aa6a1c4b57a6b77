/* The report of a course's test, from the answers that were given in it. */
import { categoriesFor, dataOf, isCalibratable, type Evidence, type Subject } from "@/lib/catalog/calibration/evidence";
import { optionsOf, screenItems } from "@/lib/catalog/calibration/screen-items";
import { scalingOf, type Course } from "@/lib/catalog/course";
import type { TestDefinition } from "@/lib/catalog/tests/schema";
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import type { Scale } from "@/lib/engine/diagnostics/scale";
import type { Cuts } from "@/lib/engine/scales/classification";
import { reportingScale } from "@/lib/engine/testing/result";
import { failure } from "@/lib/errors";
import { technicalReport } from "./index";
import type { ReportOptions } from "./study";
import { t } from "./words";

const LONGEST_NAME = 70;

function shortened(text: string): string {
  const characters = Array.from(text.replace(/\s+/g, " ").trim());
  return characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join("")}…` : characters.join("");
}

/** Only where every item has parameters are those what the scores rested on. */
function publishedScale(subjects: readonly Subject[], scaling: number, { design }: TestDefinition): Scale | undefined {
  const items = subjects.flatMap(({ item }) => (item.irt ? { id: item.item_id, ...item.irt } : []));
  const prior = design.estimate?.prior;
  return items.length === subjects.length
    ? { items, scaling, groups: prior?.type === "normal" ? [prior] : [] }
    : undefined;
}

/** A pass mark is a cut on the sum score if every question is right or wrong, and worth the same. */
function passCut(subjects: readonly Subject[], { grading }: TestDefinition): Cuts | undefined {
  const isPlain = subjects.every(
    ({ item, categories }) => categories === 2 && item.points === subjects[0]?.item.points,
  );
  const percent = grading?.pass_percent;
  return percent && isPlain
    ? { sum_score: [Math.max(1, Math.ceil((percent * subjects.length) / 100 - 1e-9))] }
    : undefined;
}

function distractorsOf(subjects: readonly Subject[], data: ResponseData, scale: Scale) {
  const screenings = screenItems(subjects, data, scale);
  return subjects.flatMap(({ item }, at) => {
    const found = screenings[at]?.distractors;
    if (!found) return [];
    const texts = new Map(optionsOf(item)?.map(({ id, text }) => [id, shortened(text)]));
    const textOf = (id: string) => texts.get(id) || id;
    const options = found.options.map((own) => ({ ...own, option: textOf(own.option) }));
    return { ...found, id: item.item_id, options, suspect: found.suspect === null ? null : textOf(found.suspect) };
  });
}

export async function reportOnTest(
  course: Course,
  definition: TestDefinition,
  evidence: Evidence,
  hooks: ReportOptions["hooks"],
): Promise<string> {
  const answered = course.catalog.items.filter(({ item_id }) => evidence.has(item_id));
  const subjects = answered.filter(isCalibratable).flatMap((item): Subject | [] => {
    const own = evidence.get(item.item_id);
    return own ? { item, evidence: own, categories: categoriesFor(item, own), from: 0 } : [];
  });
  if (subjects.length < 2) throw failure("conflict", "nothing_to_report");

  const { design } = definition;
  const data = dataOf(subjects);
  const scaling = scalingOf(course.catalog);
  const bank = publishedScale(subjects, scaling, definition);
  const leftOut = answered.length - subjects.length;
  const levelCuts = bank && design.report?.cuts && { theta: design.report.cuts };
  const { html } = await technicalReport(data, {
    title: definition.display_name || definition.test_id,
    names: new Map(subjects.map(({ item }) => [item.item_id, shortened(item.display_name) || item.item_id])),
    bank,
    calibration: {
      scaling,
      items: Object.fromEntries(subjects.map(({ item, categories }) => [item.item_id, { categories }])),
    },
    cuts: passCut(subjects, definition) ?? levelCuts,
    reported: bank && design.report?.scale && reportingScale(design),
    distractorsOn: (scale) => distractorsOf(subjects, data, scale),
    notes: [
      t("method_first_attempts"),
      ...(bank ? [] : [t("method_own_scale")]),
      ...((design.scales?.length ?? 1) > 1 ? [t("method_one_scale")] : []),
      ...(leftOut > 0 ? [t("method_left_out", { count: leftOut })] : []),
    ],
    hooks,
  });
  return html;
}
