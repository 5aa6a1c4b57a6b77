import { z } from "zod";
import { text } from "../../fields";
import { typedLine } from "../key-lines";
import { isNear, targetText } from "../numeric";
import { defineQuestion, questionFields } from "../question-type";
import { inEnglish } from "../words";

const fields = z.strictObject({
  type: z.literal("slider"),
  ...questionFields,
  min: z.number(),
  max: z.number(),
  step: z.number().positive().optional(),
  key: z.number(),
  tolerance: z.number().min(0).optional(),
  unit: text.optional(),
});

type Slider = z.infer<typeof fields>;

/** The stop that is nearest the key, without the noise of binary fractions. */
const nearestStop = ({ min, step = 1, key }: Slider) =>
  Number((min + Math.round((key - min) / step) * step).toFixed(10));

const schema = fields
  .refine(({ min, max }) => min < max, { path: ["max"], error: "must be more than min" })
  .refine(
    (content) => {
      const stop = nearestStop(content);
      return stop >= content.min && stop <= content.max && isNear(stop, content);
    },
    { path: ["key"], error: "cannot be reached in steps from min to max" },
  );

export const slider = defineQuestion(schema, {
  defaults: { min: 0, max: 100 },
  plainFields: ["unit"],
  form: ({ min, max, step = 1, unit }) => ({ kind: "slider" as const, min, max, step, unit }),
  mark(content, response) {
    const value = typeof response === "string" && response.trim() !== "" ? Number(response) : NaN;
    if (!(value >= content.min && value <= content.max)) return { invalid: "slider_unset" };
    return { score: Number(isNear(value, content)) };
  },
  solution: (content) => String(nearestStop(content)),
  keyLines: (content) => [
    {
      ...typedLine(targetText(content, content.unit)),
      label: inEnglish("key.range", { min: String(content.min), max: String(content.max) }),
    },
  ],
});
