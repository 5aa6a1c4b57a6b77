"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { paths } from "@/lib/paths";
import { addressOf, fieldsOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { applyCookies, currentVisitor } from "@/lib/protocols/web/visitor";
import { deleteCatalog } from "@/lib/services/catalogs/delete-catalog";
import { restoreVersion } from "@/lib/services/catalogs/restore-version";
import { setVisibility } from "@/lib/services/catalogs/set-visibility";
import { createCourse } from "@/lib/services/drafts/create-course";
import { joinByLink } from "@/lib/services/learning/course-link";

export const createCourseAction: FormAction = async (_, form) =>
  submit(async () => {
    const course = await createCourse(await currentVisitor(), textOf(form, "workspaceId"), fieldsOf(form));
    refresh();
    redirect(paths.studioCourse(course, "edit"));
  });

export const setVisibilityAction: FormAction = async (_, form) =>
  submit(async () =>
    setVisibility(await currentVisitor(), addressOf(form), form.get("visibility"), { renewLink: form.has("renew") }),
  );

export const joinCourseAction: FormAction = async (_, form) =>
  submit(async () => {
    await applyCookies(await joinByLink(await currentVisitor(), addressOf(form), textOf(form, "link")));
    redirect(paths.course(addressOf(form)));
  });

export const restoreVersionAction: FormAction = async (_, form) =>
  submit(async () => {
    await restoreVersion(await currentVisitor(), addressOf(form), Number(textOf(form, "number")));
    refresh();
    redirect(`${paths.studioCourse(addressOf(form))}?published=1`);
  });

export const deleteCourseAction: FormAction = async (_, form) =>
  submit(async () => {
    await deleteCatalog(await currentVisitor(), addressOf(form));
    redirect(paths.studio(addressOf(form).workspaceId, "courses"));
  });
