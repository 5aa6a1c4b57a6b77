"use server";

import { readBoxNumber } from "@/lib/catalog/box-number";
import { addressOf, fieldsOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { markAnswer } from "@/lib/services/marking/mark-answer";

/** A button for full or no marks comes before the percentage that is typed. */
export const markAnswerAction: FormAction = async (_, form) =>
  submit(async () => {
    const number = (name: string) => readBoxNumber(textOf(form, name));
    const percent = number("preset") ?? number("percent");
    const numbers = { revision: number("revision"), mark: typeof percent === "number" ? percent / 100 : percent };
    await markAnswer(await currentVisitor(), addressOf(form), { ...fieldsOf(form), ...numbers });
  });
