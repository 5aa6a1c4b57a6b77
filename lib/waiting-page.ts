export const RETRY_SECONDS = 2;

/** What a browser is shown in place of a 503. `message` is Ogive's own words, with nothing of the request in it. */
export const waitingPage = (message: string) => `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>Back in a moment · Ogive</title>
<main style="font: 1.1rem/1.5 system-ui; max-width: 28rem; margin: 20vh auto; padding: 0 1rem">
<h1>Back in a moment</h1><p>${message} This page will load by itself.</p></main></html>`;

export const waitingHeaders = {
  "content-type": "text/html",
  "cache-control": "no-store",
  refresh: String(RETRY_SECONDS),
};
