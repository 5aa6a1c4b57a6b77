import { createTranslator } from "use-intl/core";
import questions from "@/messages/en/questions.json" with { type: "json" };
import type { FormOption, Invalid } from "./question-type";

/** For the APIs, the command line and files. Pages put the same codes into their reader's language. */
export const inEnglish = createTranslator({ locale: "en", messages: questions });

export function describeInvalid({ invalid, values }: Invalid): string {
  const problem = inEnglish(`invalid.${invalid}`, values);
  return values?.blank === undefined ? problem : inEnglish("in_blank", { blank: values.blank, problem });
}

/** An option whose words are Ogive's own. */
export const builtInOption = (message: NonNullable<FormOption["message"]>): FormOption => ({
  id: message,
  text: inEnglish(`options.${message}`),
  message,
});
