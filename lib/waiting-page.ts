import { translatorFor, type Locale } from "@/lib/locales";

export const RETRY_SECONDS = 2;

/** What a browser is shown in place of a 503. `message` is Ogive's own words, with nothing of the request in it. */
export function waitingPage(message: string, locale: Locale): string {
  const t = translatorFor(locale);
  const title = t("site.waiting.title");
  return `<!doctype html>
<html lang="${locale}"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>${t("site.pageTitle", { page: title })}</title>
<main style="font: 1.1rem/1.5 system-ui; max-width: 28rem; margin: 20vh auto; padding: 0 1rem">
<h1>${title}</h1><p>${message} ${t("site.waiting.willLoad")}</p></main></html>`;
}

export const waitingHeaders = {
  "content-type": "text/html",
  "cache-control": "no-store",
  refresh: String(RETRY_SECONDS),
};
