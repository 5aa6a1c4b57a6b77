"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { boxNumber } from "@/lib/catalog/box-number";
import { paths } from "@/lib/paths";
import { addressOf, fieldsOf, submit, testAddressOf, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { quizOfForm } from "@/lib/protocols/web/quiz-form";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { authorize } from "@/lib/services/accounts/rights";
import { regradeInTest } from "@/lib/services/calibration/regrade";
import { overrideMark, undoOverride } from "@/lib/services/marking/override-mark";
import { setAnswerAccepted, setGradingApplied, setQuestionDropped } from "@/lib/services/marking/regrade-for-everyone";
import { saveQuiz } from "@/lib/services/testing/quizzes";
import { parseInput } from "@/lib/validation";

export const saveQuizAction: FormAction = async (_, form) =>
  submit(async () => {
    const address = { ...addressOf(form), testId: textOf(form, "testId") || undefined };
    const testId = await saveQuiz(await currentVisitor(), address, quizOfForm(form), textOf(form, "stamp"));
    redirect(paths.studioTest({ ...address, testId }));
  });

const isOn = (form: FormData) => !form.has("undo");

export const acceptAnswerAction: FormAction = async (_, form) =>
  submit(async () =>
    setAnswerAccepted(await currentVisitor(), testAddressOf(form), textOf(form, "answerId"), isOn(form)),
  );

export const dropQuestionAction: FormAction = async (_, form) =>
  submit(async () =>
    setQuestionDropped(await currentVisitor(), testAddressOf(form), textOf(form, "itemId"), isOn(form)),
  );

export const applyGradingAction: FormAction = async (_, form) =>
  submit(async () =>
    setGradingApplied(await currentVisitor(), testAddressOf(form), isOn(form), textOf(form, "versionId")),
  );

export const applyKeyAction: FormAction = async (_, form) =>
  submit(async () => {
    await regradeInTest(await currentVisitor(), testAddressOf(form), textOf(form, "itemId"));
  });

export const overrideMarkAction: FormAction = async (_, form) =>
  submit(async () => {
    const visitor = await currentVisitor();
    const address = { ...testAddressOf(form), attemptId: textOf(form, "attemptId"), itemId: textOf(form, "itemId") };
    authorize(visitor, "marks:write", address);
    const revision = Number(textOf(form, "revision"));
    if (!isOn(form)) return undoOverride(visitor, address, revision);
    const outOf = Number(textOf(form, "outOf")) || 1;
    const { points } = parseInput(z.object({ points: boxNumber(z.number().min(0).max(outOf)) }), fieldsOf(form));
    await overrideMark(visitor, address, { score: points / outOf, comment: textOf(form, "comment"), revision });
  });
