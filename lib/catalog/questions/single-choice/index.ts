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
import { defineQuestion, questionFields, remarkOf, type AnswerRules } from "../question-type";

export const oneOfFields = { ...choiceFields, key: z.string() };

/** For any question that is answered with one option, of which one is the key. */
export const oneOfRules: Omit<AnswerRules<z.infer<z.ZodObject<typeof oneOfFields>>>, "form"> = {
  defaults: { options: emptyOptions, key: "" },
  mark({ options, key }, response) {
    const chosen = selection(options, response);
    const option = options.find(({ id }) => chosen?.size === 1 && chosen.has(id));
    if (!option) return { invalid: "choose_one" };
    const score = option.id === key ? 1 : Math.max(0, option.credit ?? 0);
    return { score, remarks: remarkOf(option.feedback, option.id) };
  },
  solution: ({ key }) => [key],
  keyLines: optionLines,
  faults: ({ key, options }) => unknownKeys([key], options),
  keyOption: (key) => ({ key }),
  takeOver(old) {
    const kept = keyedOptions(old);
    return kept ? { ...kept, key: kept.key.length === 1 ? kept.key.join() : "" } : {};
  },
};

const schema = z
  .strictObject({ type: z.literal("single_choice"), ...questionFields, ...oneOfFields })
  .superRefine(checkOptions);

export const singleChoice = defineQuestion(schema, {
  ...oneOfRules,
  form: (content) => ({ kind: "choice" as const, multiple: false, ...listed(content) }),
});
