import { refresh } from "next/cache";
import { unstable_rethrow } from "next/navigation";
import type { Problem } from "@/lib/errors";
import { translateError } from "@/lib/locales";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { TestAddress } from "@/lib/services/testing/find-test";
import { getLocale } from "@/lib/translations";
import { asFailure } from "../http/failure";

export interface FormResult {
  /** In the reader's language. */
  error?: string;
  /** By field name. */
  problems?: readonly Problem[];
  /** A link or key that was just made and cannot be shown again. */
  secret?: string;
  done?: boolean;
}

export type FormAction = (previous: FormResult, form: FormData) => Promise<FormResult>;

/** Runs the body of a server action: a failure becomes a message for the form, and a success refreshes the page. */
export async function submit(work: () => Promise<string | undefined> | Promise<void>): Promise<FormResult> {
  try {
    const secret = await work();
    refresh();
    return { done: true, secret: secret ?? undefined };
  } catch (error) {
    unstable_rethrow(error);
    const { message, problems } = translateError(asFailure(error), await getLocale());
    return { error: message, problems };
  }
}

export const fieldsOf = (form: FormData): Record<string, unknown> => Object.fromEntries(form);

export function textOf(form: FormData, name: string): string {
  const value = form.get(name);
  return typeof value === "string" ? value : "";
}

export const addressOf = (form: FormData): CatalogAddress => ({
  workspaceId: textOf(form, "workspaceId"),
  catalogId: textOf(form, "catalogId"),
});

export const testAddressOf = (form: FormData): TestAddress => ({ ...addressOf(form), testId: textOf(form, "testId") });
