import { z } from "zod";
import { boxNumber } from "../box-number";

export const studyChoices = {
  model: {
    auto: "Automatic",
    Rasch: "Difficulty only (Rasch)",
    "2PL": "Difficulty and slope (2PL, GRM)",
    "3PL": "With guessing too (3PL, GRM)",
  },
  scales: { auto: "Automatic", one: "One for the whole course", topic: "One for each topic" },
  schedule: { never: "Only when I ask", day: "Every day", week: "Every week", month: "Every month" },
  publish: { nothing: "Nothing", seeds: "Items that have been tried out", all: "Every new estimate" },
} as const;

const choiceIn = <Words extends object>(words: Words) => z.enum(Object.keys(words) as (keyof Words & string)[]);
const answers = boxNumber(z.int().min(10).max(1_000_000), { isWhole: true });

export const studySettingsSchema = z.strictObject({
  /** Automatic keeps an item's guessing or partial-credit model, and is otherwise 2PL or GRM. */
  model: choiceIn(studyChoices.model).default("auto"),
  /** Automatic is one for each topic in a course of nothing but ratings. */
  scales: choiceIn(studyChoices.scales).default("auto"),
  /** An item with fewer keeps the parameters that it has. */
  min_answers: answers.default(50),
  /** A seeded item with this many is given parameters, and starts to count. */
  graduate_at: answers.default(200),
});

export type StudySettings = z.infer<typeof studySettingsSchema>;

export const planSchema = studySettingsSchema.extend({
  schedule: choiceIn(studyChoices.schedule).default("never"),
  /** What a scheduled run publishes without being asked. */
  publish: choiceIn(studyChoices.publish).default("nothing"),
});

export type CalibrationPlan = z.infer<typeof planSchema>;
