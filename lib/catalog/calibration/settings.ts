import { z } from "zod";
import { boxNumber } from "../box-number";

export const studyChoices = {
  model: ["auto", "Rasch", "2PL", "3PL"],
  scales: ["auto", "one", "topic"],
  schedule: ["never", "day", "week", "month"],
  publish: ["nothing", "seeds", "all"],
} as const;

const answers = boxNumber(z.int().min(10).max(1_000_000), { isWhole: true });

export const studySettingsSchema = z.strictObject({
  /** Automatic keeps an item's guessing or partial-credit model, and is otherwise 2PL or GRM. */
  model: z.enum(studyChoices.model).default("auto"),
  /** Automatic is one for each topic in a course of nothing but ratings. */
  scales: z.enum(studyChoices.scales).default("auto"),
  /** An item with fewer keeps the parameters that it has. */
  min_answers: answers.default(50),
  /** A seeded item with this many is given parameters, and starts to count. */
  graduate_at: answers.default(200),
});

export type StudySettings = z.infer<typeof studySettingsSchema>;

export const planSchema = studySettingsSchema.extend({
  schedule: z.enum(studyChoices.schedule).default("never"),
  /** What a scheduled run publishes without being asked. */
  publish: z.enum(studyChoices.publish).default("nothing"),
});

export type CalibrationPlan = z.infer<typeof planSchema>;
