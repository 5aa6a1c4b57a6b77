"use server";

import { redirect } from "next/navigation";
import { localPath } from "@/lib/paths";
import { fieldsOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { applyCookies, currentVisitor, requestCookies } from "@/lib/protocols/web/visitor";
import { signInToClass } from "@/lib/services/visitors/class-sign-in";
import { joinAsNewPupil, joinClass } from "@/lib/services/visitors/join-class";

export const classSignInAction: FormAction = async (_, form) =>
  submit(async () => {
    await applyCookies(await signInToClass(await requestCookies(), fieldsOf(form)));
    redirect(localPath(textOf(form, "next"), "/learn"));
  });

export const joinClassAction: FormAction = async (_, form) =>
  submit(async () => {
    await joinClass(await currentVisitor(), textOf(form, "code"));
    redirect("/learn");
  });

export const joinAsNewPupilAction: FormAction = async (_, form) =>
  submit(async () => {
    const { password, cookies } = await joinAsNewPupil(await requestCookies(), fieldsOf(form));
    await applyCookies(cookies);
    return password;
  });
