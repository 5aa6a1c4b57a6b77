import { z } from "zod";
import { problem } from "@/lib/errors";
import { placeholder } from "../../fields";
import { typedLine } from "../key-lines";
import { defineQuestion, questionFields } from "../question-type";
import { oneOfRules } from "../single-choice";
import { builtInOption } from "../words";

const key = z.union([z.boolean(), placeholder], {
  error: ({ input }) => problem("", input === undefined ? "required" : "wrong_type", { expected: "boolean" }).message,
});

const schema = z.strictObject({ type: z.literal("true_false"), ...questionFields, key });

const options = [builtInOption("true"), builtInOption("false")];

export const trueFalse = defineQuestion(schema, {
  defaults: {},
  valueFields: ["key"],
  form: () => ({ kind: "choice" as const, multiple: false, options }),
  mark: ({ key }, response) => oneOfRules.mark({ options, key: String(key) }, response),
  solution: ({ key }) => [String(key)],
  keyLines: ({ key }) => options.map(({ id, text }) => typedLine(text, Number(id === String(key)))),
});
