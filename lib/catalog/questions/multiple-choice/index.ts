import { z } from "zod";
import {
  checkOptions,
  choiceFields,
  emptyOptions,
  keyedOptions,
  listed,
  optionLines,
  selection,
  unknownKeys,
} from "../options";
import { defineQuestion, questionFields, remarkOf } from "../question-type";

const schema = z
  .strictObject({
    type: z.literal("multiple_choice"),
    ...questionFields,
    ...choiceFields,
    key: z.array(z.string()).min(1),
    all_or_nothing: z.boolean().optional(),
  })
  .superRefine(checkOptions);

export const multipleChoice = defineQuestion(schema, {
  defaults: { options: emptyOptions, key: [] },
  form: (content) => ({ kind: "choice" as const, multiple: true, ...listed(content) }),
  /** By default the share of right options chosen, less the share of wrong ones, so that ticking every box earns nothing. */
  mark({ options, key, all_or_nothing }, response) {
    const ids = selection(options, response);
    if (!ids) return { invalid: "choose_some" };
    const right = new Set(key);
    const chosen = options.filter(({ id }) => ids.has(id));
    const isExact = chosen.length === right.size && chosen.every(({ id }) => right.has(id));
    const earned = chosen.reduce(
      (sum, { id, credit }) => sum + (credit ?? (right.has(id) ? 1 / right.size : -1 / (options.length - right.size))),
      0,
    );
    // Thirds that should cancel leave a trace in binary.
    const share = Math.min(1, Math.max(0, Number(earned.toFixed(12))));
    const remarks = chosen.flatMap(({ id, feedback }) => remarkOf(feedback, id) ?? []);
    return { score: isExact ? 1 : all_or_nothing ? 0 : share, remarks: remarks.length > 0 ? remarks : undefined };
  },
  solution: ({ key }) => key,
  keyLines: optionLines,
  faults: ({ key, options }) => unknownKeys(key, options),
  takeOver: (old) => keyedOptions(old) ?? {},
});
