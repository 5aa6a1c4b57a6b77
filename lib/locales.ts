import { createTranslator } from "use-intl/core";
import { OgiveError, type Problem, type ProblemCode } from "@/lib/errors";
import type { Messages } from "@/lib/messages";
import { catalogues } from "@/messages";

export type Locale = keyof typeof catalogues;

/** The first part of a message's key, and the name of its file. */
export type Area = keyof Messages;

declare module "use-intl/core" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}

const DEFAULT_LOCALE: Locale = "en";

/** The tags of an Accept-Language header, the most wanted first (RFC 9110, section 12.5.4). */
function wantedTags(acceptLanguage: string): string[] {
  return acceptLanguage
    .split(",")
    .map((entry) => {
      const [tag = "", weight = "q=1"] = entry.toLowerCase().split(";");
      return { tag: tag.trim(), weight: Number(weight.trim().slice("q=".length)) };
    })
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag);
}

/** The offered tag that suits the header best: the same one, or else one of the same language. */
export function bestMatch<Tag extends string>(acceptLanguage: string, offered: readonly Tag[]): Tag | undefined {
  const languageOf = (tag: string) => tag.split("-")[0];
  for (const wanted of wantedTags(acceptLanguage)) {
    const match =
      offered.find((tag) => tag.toLowerCase() === wanted) ??
      offered.find((tag) => languageOf(tag) === languageOf(wanted));
    if (match) return match;
  }
  return undefined;
}

/** The language of the reply to a request. Nothing else decides it. */
export function chooseLocale(headers: { get(name: string): string | null | undefined }): Locale {
  return bestMatch(headers.get("accept-language") ?? "", Object.keys(catalogues) as Locale[]) ?? DEFAULT_LOCALE;
}

/** The server does not know its reader's zone. A page shows a moment through `LocalTime`, and a calendar day as it is in UTC. */
export const intlConfig = (locale: Locale) => ({ locale, messages: catalogues[locale], timeZone: "UTC" });

export const translatorFor = (locale: Locale) => createTranslator(intlConfig(locale));

/** Marking's codes reach only the APIs as problems, and those answer in English. */
const isProblemCode = (code: Problem["code"]): code is ProblemCode =>
  code !== undefined && Object.hasOwn(catalogues[DEFAULT_LOCALE].problems, code);

/** The same error with its reader's words, which its reason and its problems' codes pick. */
export function translateError(error: OgiveError, locale: Locale): OgiveError {
  const t = translatorFor(locale);
  const { code, reason, values, retryAfterSeconds } = error;
  const problems = error.problems.map((problem) =>
    isProblemCode(problem.code) ? { ...problem, message: t(`problems.${problem.code}`, problem.values) } : problem,
  );
  const message = reason ? t(`errors.${reason}`, values) : error.message;
  return Object.assign(new OgiveError(code, message, problems, retryAfterSeconds), { reason, values });
}
