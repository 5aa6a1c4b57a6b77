"use server";

import { addressOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { startFit } from "@/lib/services/learning/fitting/queue-fits";
import { setExamDate } from "@/lib/services/learning/set-exam-date";

export const setExamDateAction: FormAction = async (_, form) =>
  submit(async () => {
    const date = form.has("date") ? textOf(form, "date") : undefined;
    await setExamDate(await currentVisitor(), addressOf(form), { date, isPreview: form.has("preview") });
  });

export const startFitAction: FormAction = async (_, form) =>
  submit(async () => {
    await startFit(await currentVisitor(), addressOf(form));
  });
