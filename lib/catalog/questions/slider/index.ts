import { z } from "zod";
import { addProblem } from "@/lib/validation";
import { hasPlaceholder, numberOrVariable, text } from "../../fields";
import { typedLine } from "../key-lines";
import { isNear, targetText } from "../numeric/target";
import { defineQuestion, questionFields } from "../question-type";
import { inEnglish } from "../words";

const fields = z.strictObject({
  type: z.literal("slider"),
  ...questionFields,
  min: numberOrVariable,
  max: numberOrVariable,
  step: z.number().positive().optional(),
  key: numberOrVariable,
  tolerance: z.number().min(0).optional(),
  unit: text.optional(),
});

type Slider = z.infer<typeof fields>;

const rangeOf = ({ min, max, step = 1 }: Slider) => ({ min: Number(min), max: Number(max), step });

/** The stop that is nearest the key, without the noise of binary fractions. */
function nearestStop(content: Slider): number {
  const { min, step } = rangeOf(content);
  return Number((min + Math.round((Number(content.key) - min) / step) * step).toFixed(10));
}

const isInRange = (value: number, content: Slider) => value >= rangeOf(content).min && value <= rangeOf(content).max;

const schema = fields.superRefine((content, context) => {
  if ([content.min, content.max, content.key].some(hasPlaceholder)) return;
  const stop = nearestStop(content);
  if (content.min >= content.max) addProblem(context, ["max"], "max_not_above_min");
  if (!isInRange(stop, content) || !isNear(stop, content)) addProblem(context, ["key"], "key_off_the_steps");
});

export const slider = defineQuestion(schema, {
  defaults: { min: 0, max: 100 },
  plainFields: ["unit", "key", "min", "max"],
  valueFields: ["key", "min", "max"],
  form: (content) => ({ kind: "slider" as const, ...rangeOf(content), unit: content.unit }),
  mark(content, response) {
    const value = typeof response === "string" && response.trim() !== "" ? Number(response) : NaN;
    if (!isInRange(value, content)) return { invalid: "slider_unset" };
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
