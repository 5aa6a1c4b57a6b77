import { z } from "zod";
import { choiceOf, titled } from "@/lib/engine/fields";
import { designSchema, type DesignInput } from "@/lib/engine/testing/design";
import { nativeDesignSchema } from "@/lib/engine/testing/design/native";
import { filledText, id, text } from "../fields";
import { filterSchema } from "../filter";

const seconds = z.int().min(1).max(2_592_000).optional();

const backgroundField = z.strictObject({
  id: titled("Column name", id),
  label: titled("Question", filledText),
  options: titled("Answers to choose from", z.array(filledText).min(2).optional(), "Free text if empty."),
  required: titled("Must be answered", z.boolean().optional()),
});

const deliverySchema = z.strictObject({
  instructions: text
    .optional()
    .meta({ title: "Instructions", description: "Markdown, shown before the test.", multiline: true }),
  access: titled(
    "Who can take it",
    choiceOf({
      course: "Anyone who can take the course",
      link: "Anyone with its link",
      enrolled: "Only learners whom you enrol",
    }).default("course"),
  ),
  access_code: titled("Access code", filledText.optional(), "Asked for at each start."),
  allow_guests: titled(
    "Guests may take it",
    z.boolean().default(true),
    "A guest can get round a limit on attempts by clearing cookies.",
  ),
  allow_client_pairs: titled(
    "Open this exam to client pairs",
    z.boolean().optional(),
    "Whoever has a pair can then read its questions and work out their keys, through the Assessment Center API.",
  ),
  max_attempts: titled("Attempts allowed", z.int().min(1).max(1000).optional(), "Any number if empty."),
  time_limit_seconds: titled("Time for the test, in seconds", seconds),
  item_time_limit_seconds: titled("Time for each item, in seconds", seconds),
  allow_skip: titled(
    "Items may be skipped",
    z.boolean().default(true),
    "A skipped question counts as wrong; a skipped rating is left out.",
  ),
  allow_back: titled(
    "Learners may go back and change answers",
    z.boolean().optional().meta({ default: true }),
    "In a fixed form of questions with right answers, unless each has its own time limit or is followed by feedback.",
  ),
  feedback: titled(
    "Show the right answers",
    choiceOf({ none: "Never", end: "At the end", each: "After each answer" }).default("none"),
  ),
  show_result: titled("Show learners their result", z.boolean().default(true)),
  informs_learning: titled("Count the answers towards the learner's lessons", z.boolean().default(false)),
  keep_from_lessons: titled(
    "Keep its questions out of lessons",
    z.boolean().optional(),
    "Lessons show the right answers. This holds back the questions that a fixed form names, or else all of its items.",
  ),
  kiosk: titled(
    "Shared computer: forget each person at the end",
    z.boolean().optional(),
    "Nobody signs in, and the next person can neither read nor resume the last one's answers.",
  ),
  kiosk_idle_seconds: titled(
    "On a shared computer, forget someone who is idle for this many seconds",
    z.int().min(5).max(86_400).optional(),
    "120 if empty.",
  ),
  background: titled(
    "Background questions",
    z
      .array(backgroundField.meta({ title: "Question" }))
      .max(50)
      .refine(
        (fields) => new Set(fields.map((field) => field.id)).size === fields.length,
        "must each have their own id",
      )
      .optional(),
  ),
});

/** What a question is worth in a quiz. */
export const points = z.number().min(0).max(1_000_000);

export const gradingSchema = z.strictObject({
  pass_percent: titled("Pass mark, in percent", z.number().min(0).max(100).optional(), "Reaching it passes."),
  points: titled(
    "Points in this test, by item",
    z.record(id, points.meta({ title: "Points" })).optional(),
    "Any other question is worth its own points, or 1.",
  ),
  default_points: titled("Points for every other question", points.optional(), "In place of its own."),
});

export const testSchema = z.object({
  display_name: titled("Name", text),
  test_id: titled("Id", id, "Letters, digits and hyphens. It is part of the test's address."),
  description: titled("Description", text.optional()),
  filter: titled("Which items", filterSchema.prefault({}), "All of the course's questions if nothing is set."),
  delivery: titled("Delivery", deliverySchema.prefault({})),
  grading: titled("Marks", gradingSchema.optional(), "For a fixed form of questions with right answers."),
  design: titled("Design", designSchema.prefault({})),
});

/** What the studio makes its form from. A Learnosity design is edited as JSON. */
export const testFormSchema = testSchema.extend({ design: titled("Design", nativeDesignSchema.prefault({})) });

export type TestDefinition = z.infer<typeof testSchema>;
export type TestDraft = Omit<z.input<typeof testSchema>, "design"> & { design?: DesignInput };
export type Delivery = TestDefinition["delivery"];
