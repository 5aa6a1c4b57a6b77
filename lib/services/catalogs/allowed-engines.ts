import type { Form, FormOf } from "@/lib/engine/testing/design/forms";
import type { Problem } from "@/lib/errors";
import { settings, type AllowedEngine } from "@/lib/settings";

export type OutsideForm = FormOf<"selfhosted">;

export function addressesOf({ engine_url, token_url }: OutsideForm): { items: string; token: string } {
  const base = engine_url.replace(/\/+$/, "");
  return { items: `${base}/getNextItems`, token: token_url ?? `${base}/oauth2/token` };
}

export const allowedEngine = (url: string): AllowedEngine | undefined =>
  settings().allowedEngines.find(({ origin }) => origin === new URL(url).origin);

/** Why this install may not call a form's engine. The paths are the form's fields. */
export function engineProblems(form: Form | undefined): Problem[] {
  if (form?.type !== "selfhosted") return [];
  const { items, token } = addressesOf(form);
  const unlisted = (url: string) => `the operator has not put ${new URL(url).origin} in OGIVE_ALLOWED_ENGINES`;
  if (!allowedEngine(items)) return [{ path: "engine_url", message: unlisted(items) }];
  if (allowedEngine(token)?.client) return [];
  return [
    { path: form.token_url ? "token_url" : "engine_url", message: `${unlisted(token)} with a client id and secret` },
  ];
}
