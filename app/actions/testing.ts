"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { failure } from "@/lib/errors";
import { paths } from "@/lib/paths";
import { addressOf, fieldsOf, submit, testAddressOf, textOf, type FormAction } from "@/lib/protocols/web/forms";
import { applyCookies, currentVisitor, requestCookies } from "@/lib/protocols/web/visitor";
import { removeTest } from "@/lib/services/testing/edit-tests";
import { changeTestEnrolment, enrolInTest } from "@/lib/services/testing/manage-enrolments";
import { startAttempt } from "@/lib/services/testing/start-attempt";

export const startAttemptAction: FormAction = async (_, form) =>
  submit(async () => {
    const entrance = { link: textOf(form, "link"), isPreview: form.has("preview") };
    const { attemptId, cookies } = await startAttempt(
      await currentVisitor(),
      testAddressOf(form),
      entrance,
      fieldsOf(form),
      await requestCookies(),
    );
    await applyCookies(cookies);
    redirect(paths.attempt(attemptId));
  });

export const enrolAction: FormAction = async (_, form) =>
  submit(async () => {
    const { enrolled, unknown } = await enrolInTest(await currentVisitor(), testAddressOf(form), fieldsOf(form));
    if (unknown.length === 0) return;
    refresh();
    throw failure("bad_request", "some_emails_unknown", {
      enrolled,
      count: unknown.length,
      emails: unknown.join(", "),
    });
  });

export const changeEnrolmentAction: FormAction = async (_, form) =>
  submit(async () => changeTestEnrolment(await currentVisitor(), testAddressOf(form), fieldsOf(form)));

export const removeTestAction: FormAction = async (_, form) =>
  submit(async () => {
    await removeTest(await currentVisitor(), testAddressOf(form));
    redirect(paths.studioTests(addressOf(form)));
  });
