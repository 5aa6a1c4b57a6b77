"use server";

import { addressOf, fieldsOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { markAnswer } from "@/lib/services/marking/mark-answer";

/** A button for full or no marks comes before the percentage that is typed. */
export const markAnswerAction: FormAction = async (_, form) =>
  submit(async () => {
    const number = (name: string) => (textOf(form, name) ? Number(textOf(form, name)) : undefined);
    const percent = number("preset") ?? number("percent");
    const numbers = { revision: number("revision"), mark: percent && percent / 100 };
    await markAnswer(await currentVisitor(), addressOf(form), { ...fieldsOf(form), ...numbers });
  });
