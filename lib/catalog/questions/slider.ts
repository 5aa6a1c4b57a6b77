import { z } from "zod";
import { text } from "../fields";
import { isNear } from "./numeric";
import { questionFields, type QuestionType } from "./question-type";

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

export const sliderSchema = fields
  .refine(({ min, max }) => min < max, { path: ["max"], error: "must be more than min" })
  .refine(
    (content) => {
      const stop = nearestStop(content);
      return stop >= content.min && stop <= content.max && isNear(stop, content);
    },
    { path: ["key"], error: "cannot be reached in steps from min to max" },
  );

export const slider: QuestionType<Slider> = {
  form: ({ min, max, step = 1, unit }) => ({ kind: "slider", min, max, step, unit }),
  mark(content, response) {
    const value = typeof response === "string" && response.trim() !== "" ? Number(response) : NaN;
    if (!(value >= content.min && value <= content.max)) return { retry: "Move the slider to your answer." };
    return { score: Number(isNear(value, content)) };
  },
  solution: (content) => String(nearestStop(content)),
};
