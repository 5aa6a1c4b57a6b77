"use server";

import { redirect } from "next/navigation";
import { paths } from "@/lib/paths";
import { addressOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { quizOfForm } from "@/lib/protocols/web/quiz-form";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { saveQuiz } from "@/lib/services/testing/quizzes";

export const saveQuizAction: FormAction = async (_, form) =>
  submit(async () => {
    const address = { ...addressOf(form), testId: textOf(form, "testId") || undefined };
    const testId = await saveQuiz(await currentVisitor(), address, quizOfForm(form), textOf(form, "stamp"));
    redirect(paths.studioTest({ ...address, testId }));
  });
