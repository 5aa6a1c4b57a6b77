"use server";

import { redirect } from "next/navigation";
import { paths } from "@/lib/paths";
import { addressOf, fieldsOf, submit, type FormAction } from "@/lib/protocols/web/forms";
import { applyCookies, currentVisitor } from "@/lib/protocols/web/visitor";
import { resetPreview } from "@/lib/services/learning/player/reset-preview";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";

export const startSessionAction: FormAction = async (_, form) =>
  submit(async () => {
    const choice = { ...fieldsOf(form), isPreview: form.has("preview") };
    const { sessionId, cookies } = await startPlayerSession(await currentVisitor(), addressOf(form), choice);
    await applyCookies(cookies);
    redirect(paths.session(sessionId));
  });

export const resetPreviewAction: FormAction = async (_, form) =>
  submit(async () => resetPreview(await currentVisitor(), addressOf(form)));
