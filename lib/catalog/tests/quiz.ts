/* A quiz is a test told in a teacher's few choices: a fixed form of questions with marks. */
import { z } from "zod";
import { addProblem } from "@/lib/validation";
import { applyFilter } from "../apply-filter";
import type { Course } from "../course";
import { filledText, id } from "../fields";
import { markedBy } from "../questions";
import type { CatalogItem } from "../schema";
import { points, type TestDefinition } from "./schema";

const LONGEST_QUIZ = 2000;
const MINUTES_IN_30_DAYS = 43_200;

export const quizSchema = z
  .strictObject({
    display_name: filledText.max(200),
    item_ids: z.array(id).min(1).max(LONGEST_QUIZ).optional().describe("The questions, in order. Give this or `draw`."),
    draw: z
      .strictObject({ count: z.int().min(1).max(LONGEST_QUIZ), topic_ids: z.array(id).min(1).optional() })
      .optional()
      .describe("Each attempt gets this many at random, from these topics or from all."),
    points: z.record(id, points).optional().describe("By item. Any other is worth `default_points`."),
    default_points: points.optional().describe("If absent, a question is worth its own points, or 1."),
    pass_percent: z.number().min(0).max(100).optional(),
    minutes: z.number().min(0.1).max(MINUTES_IN_30_DAYS).optional(),
    max_attempts: z.int().min(0).max(1000).default(1).describe("0 for any number."),
    shuffle: z.boolean().default(false),
    feedback: z.enum(["none", "end", "each"]).default("end").describe("When the right answers are shown."),
    access: z.enum(["enrolled", "link", "course"]).default("enrolled"),
    keep_from_lessons: z.boolean().default(true).describe("Lessons, which show answers, leave its questions out."),
  })
  .superRefine(({ item_ids, draw }, context) => {
    if (!item_ids === !draw) addProblem(context, ["item_ids"], "pick_or_draw");
  });

export type Quiz = z.output<typeof quizSchema>;

/** Not ratings or flashcards, which earn no marks, nor an item with nothing to show. */
export function fitsQuiz(item: CatalogItem | undefined): boolean {
  const marker = markedBy(item?.content);
  return item?.scorable === true && (marker === "key" || marker === "teacher");
}

/** The questions in some topics, or in all, that a draw may and may not take. */
export function poolOf(course: Course, topicIds: string[] | undefined): { fit: string[]; unfit: string[] } {
  const selected = applyFilter(course, course.whole, { include_topic_ids: topicIds }).items;
  const questions = course.catalog.items.filter(({ scorable, item_id }) => scorable && selected.has(item_id));
  return {
    fit: questions.filter(fitsQuiz).map(({ item_id }) => item_id),
    unfit: questions.filter((item) => !fitsQuiz(item)).map(({ item_id }) => item_id),
  };
}

const unlessEmpty = <Value extends object>(value: Value) => (Object.keys(value).length > 0 ? value : undefined);

/** The test that a quiz is. What `earlier` has that a quiz does not speak of, such as instructions, is kept. */
export function testOfQuiz(course: Course, testId: string, quiz: Quiz, earlier?: TestDefinition): TestDefinition {
  const { item_ids: items, draw, minutes, pass_percent, default_points } = quiz;
  const unfit = draw ? poolOf(course, draw.topic_ids).unfit : [];
  return {
    ...earlier,
    test_id: testId,
    display_name: quiz.display_name.trim(),
    filter: { include_topic_ids: draw?.topic_ids, exclude_item_ids: unlessEmpty(unfit) },
    design: {
      ...earlier?.design,
      form: { type: "fixed", items, draw: draw && [{ count: draw.count }], shuffle: quiz.shuffle || undefined },
    },
    grading: { pass_percent, default_points, points: unlessEmpty(quiz.points ?? {}) },
    delivery: {
      // A guest could get round the limit on attempts.
      allow_guests: false,
      allow_skip: true,
      show_result: true,
      informs_learning: false,
      ...earlier?.delivery,
      access: quiz.access,
      feedback: quiz.feedback,
      max_attempts: quiz.max_attempts || undefined,
      time_limit_seconds: minutes && Math.round(minutes * 60),
      keep_from_lessons: quiz.keep_from_lessons,
    },
  };
}

/** Nothing if the few choices cannot say which questions the test asks. */
export function quizOf(course: Course, { design, filter, ...test }: TestDefinition): Quiz | undefined {
  const { form } = design;
  if (form?.type !== "fixed" || design.dialect || design.stop || design.constraints || design.scales) return undefined;
  const { include_topic_ids: topicIds, exclude_item_ids: excluded = [], ...otherConditions } = filter;
  const [draw, ...otherDraws] = form.draw ?? [];
  const isPicked = !draw && form.items?.every((itemId) => fitsQuiz(course.items.get(itemId)));
  const isDrawn =
    draw &&
    !form.items &&
    !draw.tags &&
    otherDraws.length === 0 &&
    Object.keys(otherConditions).length === 0 &&
    !excluded.some((itemId) => fitsQuiz(course.items.get(itemId)));
  if (!isPicked && !isDrawn) return undefined;

  const { delivery, grading } = test;
  return {
    ...grading,
    display_name: test.display_name,
    item_ids: form.items,
    draw: draw && { count: draw.count, topic_ids: topicIds },
    minutes: delivery.time_limit_seconds && Number((delivery.time_limit_seconds / 60).toFixed(2)),
    max_attempts: delivery.max_attempts ?? 0,
    shuffle: form.shuffle ?? false,
    feedback: delivery.feedback,
    access: delivery.access,
    keep_from_lessons: delivery.keep_from_lessons ?? false,
  };
}
