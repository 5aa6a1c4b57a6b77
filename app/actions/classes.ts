"use server";

import { redirect } from "next/navigation";
import { parseJson } from "@/lib/formats/json";
import { paths } from "@/lib/paths";
import { fieldsOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { currentVisitor } from "@/lib/protocols/web/visitor";
import { addLearners } from "@/lib/services/classes/add-learners";
import { setArchived } from "@/lib/services/classes/archive-class";
import { resetPupilPassword } from "@/lib/services/classes/cards";
import { changeClass, replaceClassCode, setJoinable, setTeacher } from "@/lib/services/classes/change-class";
import { bringLearnerBack, moveLearner, removeLearner, renameLearner } from "@/lib/services/classes/change-learner";
import { createClasses } from "@/lib/services/classes/create-classes";
import { copyClassAssignments, startNextClass } from "@/lib/services/classes/next-class";
import { eraseLearner } from "@/lib/services/learners/erase-learner";

const classOf = (form: FormData) => ({ workspaceId: textOf(form, "workspaceId"), classId: textOf(form, "classId") });
const learnerOf = (form: FormData) => ({ ...classOf(form), userId: textOf(form, "userId") });
const listOf = (form: FormData, name: string) => parseJson(textOf(form, name) || "[]", name);

export const createClassesAction: FormAction = async (_, form) =>
  submit(async () => {
    const workspaceId = textOf(form, "workspaceId");
    const request = { timeZone: textOf(form, "timeZone"), classes: listOf(form, "classes") };
    const [first, second] = await createClasses(await currentVisitor(), workspaceId, request);
    redirect(first && !second ? paths.studioClass(first) : paths.studioClasses(workspaceId));
  });

export const addLearnersAction: FormAction = async (_, form) =>
  submit(async () => {
    await addLearners(await currentVisitor(), classOf(form), { learners: listOf(form, "learners") });
    redirect(paths.studioClass(classOf(form)));
  });

export const resetPupilPasswordAction: FormAction = async (_, form) =>
  submit(async () => resetPupilPassword(await currentVisitor(), learnerOf(form)));

export const renameLearnerAction: FormAction = async (_, form) =>
  submit(async () => renameLearner(await currentVisitor(), learnerOf(form), fieldsOf(form)));

export const moveLearnerAction: FormAction = async (_, form) =>
  submit(async () => moveLearner(await currentVisitor(), learnerOf(form), textOf(form, "toClassId")));

export const removeLearnerAction: FormAction = async (_, form) =>
  submit(async () => removeLearner(await currentVisitor(), learnerOf(form)));

export const bringLearnerBackAction: FormAction = async (_, form) =>
  submit(async () => bringLearnerBack(await currentVisitor(), learnerOf(form)));

export const eraseFormerLearnerAction: FormAction = async (_, form) =>
  submit(async () => {
    await eraseLearner(await currentVisitor(), textOf(form, "workspaceId"), textOf(form, "userId"));
  });

export const changeClassAction: FormAction = async (_, form) =>
  submit(async () => changeClass(await currentVisitor(), classOf(form), fieldsOf(form)));

export const setJoinableAction: FormAction = async (_, form) =>
  submit(async () => setJoinable(await currentVisitor(), classOf(form), form.has("open")));

export const replaceClassCodeAction: FormAction = async (_, form) =>
  submit(async () => replaceClassCode(await currentVisitor(), classOf(form)));

export const setTeacherAction: FormAction = async (_, form) =>
  submit(async () => {
    const visitor = await currentVisitor();
    const personId = textOf(form, "personId");
    await setTeacher(visitor, classOf(form), personId, !form.has("remove"));
    const hasLeft = form.has("remove") && visitor.kind === "person" && visitor.id === personId;
    if (hasLeft) redirect(paths.studioClasses(textOf(form, "workspaceId")));
  });

export const setArchivedAction: FormAction = async (_, form) =>
  submit(async () => setArchived(await currentVisitor(), classOf(form), form.has("archive")));

export const startNextClassAction: FormAction = async (_, form) =>
  submit(async () => {
    const request = {
      name: textOf(form, "name"),
      keepLearners: form.has("keepLearners"),
      archive: form.has("archive"),
    };
    redirect(paths.studioClass(await startNextClass(await currentVisitor(), classOf(form), request)));
  });

export const copyAssignmentsAction: FormAction = async (_, form) =>
  submit(async () => {
    const classId = textOf(form, "toClassId");
    await copyClassAssignments(await currentVisitor(), classOf(form), classId);
    redirect(paths.studioClass({ ...classOf(form), classId }, "assignments"));
  });
