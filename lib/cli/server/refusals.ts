/* What the server answers by itself, without Next or the database. */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { OgiveError } from "@/lib/errors";

const RETRY_SECONDS = 2;

const waitingPage = (message: string) => `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="color-scheme" content="light dark">
<title>Back in a moment · Ogive</title>
<main style="font: 1.1rem/1.5 system-ui; max-width: 28rem; margin: 20vh auto; padding: 0 1rem">
<h1>Back in a moment</h1><p>${message} This page will load by itself.</p></main></html>`;

/** The error's message is Ogive's own words, with nothing of the request in it. */
export function refuse(
  request: IncomingMessage,
  response: ServerResponse,
  { status, code, message }: OgiveError,
): void {
  response.setHeader("cache-control", "no-store");
  if (status === 503) response.setHeader("retry-after", RETRY_SECONDS);
  if (status === 503 && request.method === "GET" && request.headers.accept?.includes("text/html")) {
    response
      .writeHead(status, { "content-type": "text/html", refresh: String(RETRY_SECONDS) })
      .end(waitingPage(message));
  } else {
    // Open to every origin, since some doors are, and it tells nothing.
    const headers = { "content-type": "application/json", "access-control-allow-origin": "*" };
    response.writeHead(status, headers).end(JSON.stringify({ error: { status, code, message } }));
  }
}
