"use server";

import { readBoxNumber } from "@/lib/catalog/box-number";
import { redirect } from "next/navigation";
import { paths } from "@/lib/paths";
import { submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { releaseAssignment, setAssignmentRemoved, setException } from "@/lib/services/gradebook/change-assignment";
import { setAssignment } from "@/lib/services/gradebook/set-assignment";
import { closeAttemptOf, giveMoreTime } from "@/lib/services/gradebook/watch-assignment";

const assignmentOf = (form: FormData) => ({
  workspaceId: textOf(form, "workspaceId"),
  classId: textOf(form, "classId"),
  assignmentId: textOf(form, "assignmentId"),
});

/** An empty box is one that was not filled in. */
const filled = (form: FormData, name: string) => textOf(form, name) || undefined;
const numberIn = (form: FormData, name: string) => readBoxNumber(textOf(form, name).replace(/%\s*$/, ""));

export const setAssignmentAction: FormAction = async (_, form) =>
  submit(async () => {
    const texts = ["catalog_id", "test_id", "title", "opens_at", "due_at", "closes_at"];
    const choices = ["counted_attempt", "release_marks", "release_answers"];
    const input = {
      ...Object.fromEntries([...texts, ...choices].map((name) => [name, filled(form, name)])),
      topic_ids: form.getAll("topic_ids"),
      user_ids: textOf(form, "whom") === "some" ? form.getAll("user_ids") : undefined,
    };
    const address = { ...assignmentOf(form), assignmentId: filled(form, "assignmentId") };
    const assignmentId = await setAssignment(await currentVisitor(), address, input, { opensNow: true });
    redirect(paths.assignment({ ...address, assignmentId }));
  });

export const setExceptionAction: FormAction = async (_, form) =>
  submit(async () => {
    await setException(await currentVisitor(), assignmentOf(form), textOf(form, "userId"), {
      extended_to: filled(form, "extended_to"),
      extra_time_percent: numberIn(form, "extra_time_percent"),
      extra_attempts: numberIn(form, "extra_attempts"),
      excused: form.has("excused"),
      override_percent: numberIn(form, "override_percent"),
      override_comment: filled(form, "override_comment"),
    });
  });

export const releaseAssignmentAction: FormAction = async (_, form) =>
  submit(async () => {
    const what = textOf(form, "what") === "answers" ? "answers" : "marks";
    await releaseAssignment(await currentVisitor(), assignmentOf(form), { [what]: !form.has("takeBack") });
  });

export const removeAssignmentAction: FormAction = async (_, form) =>
  submit(async () => {
    const address = assignmentOf(form);
    await setAssignmentRemoved(await currentVisitor(), address, !form.has("bringBack"));
    redirect(paths.studioClass(address, "assignments"));
  });

export const addTimeAction: FormAction = async (_, form) =>
  submit(async () => {
    const input = { minutes: numberIn(form, "minutes"), user_id: filled(form, "userId") };
    await giveMoreTime(await currentVisitor(), assignmentOf(form), input);
  });

export const closeAttemptAction: FormAction = async (_, form) =>
  submit(async () => closeAttemptOf(await currentVisitor(), assignmentOf(form), textOf(form, "userId")));
