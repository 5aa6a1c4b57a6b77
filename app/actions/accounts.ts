"use server";

import { redirect } from "next/navigation";
import { localPath, paths } from "@/lib/paths";
import { fieldsOf, submit, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { applyCookies, currentVisitor, requestCookies } from "@/lib/protocols/web/visitor";
import { forgetGuest } from "@/lib/services/accounts/guests";
import { acceptInvitation, readInvitation } from "@/lib/services/accounts/invitations";
import { resetPassword } from "@/lib/services/accounts/password-resets";
import type { Principal } from "@/lib/services/accounts/principal";
import { hasPupilCookie } from "@/lib/services/accounts/pupils";
import { signUp } from "@/lib/services/accounts/sign-up";
import { signIn, signOut } from "@/lib/services/visitors/sign-in-and-out";

const goOn = (form: FormData) => redirect(localPath(textOf(form, "next"), "/learn"));

async function join(principal: Principal, token: string): Promise<never> {
  const { workspaceId, role } = await acceptInvitation(principal, token);
  redirect(role === "learner" ? "/learn" : paths.studio(workspaceId));
}

export const signUpAction: FormAction = async (_, form) =>
  submit(async () => {
    const token = textOf(form, "invitation");
    if (token) await readInvitation(token);
    const next = token ? paths.invitation(token) : localPath(textOf(form, "next"), "");
    const signedUp = await signUp(await requestCookies(), fieldsOf(form), next);
    if (!signedUp) redirect(paths.confirmEmail(next));
    await applyCookies(signedUp.cookies);
    return token ? join(signedUp.person, token) : goOn(form);
  });

export const signInAction: FormAction = async (_, form) =>
  submit(async () => {
    const { cookies } = await signIn(await requestCookies(), fieldsOf(form), { keepGuestProgress: form.has("keep") });
    await applyCookies(cookies);
    goOn(form);
  });

export const signOutAction: FormAction = async () =>
  submit(async () => {
    const isPupil = hasPupilCookie(await requestCookies());
    await applyCookies(await signOut(await requestCookies()));
    redirect(isPupil ? paths.classSignIn() : "/");
  });

export const forgetGuestAction: FormAction = async (_, form) =>
  submit(async () => {
    await applyCookies([forgetGuest]);
    goOn(form);
  });

export const joinAction: FormAction = async (_, form) =>
  submit(async () => join(await currentVisitor(), textOf(form, "invitation")));

export const resetPasswordAction: FormAction = async (_, form) =>
  submit(async () => {
    const credentials = await resetPassword(textOf(form, "token"), fieldsOf(form));
    await applyCookies((await signIn(await requestCookies(), credentials)).cookies);
    goOn(form);
  });
