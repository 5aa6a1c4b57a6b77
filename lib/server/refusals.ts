/* What the server answers by itself, without Next or the database. */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { OgiveError } from "@/lib/errors";
import { chooseLocale, translateError } from "@/lib/locales";
import { RETRY_SECONDS, waitingHeaders, waitingPage } from "@/lib/waiting-page";

/** The error's message is Ogive's own words, with nothing of the request in it. */
export function refuse(request: IncomingMessage, response: ServerResponse, error: OgiveError): void {
  const { status, code, reason, message } = error;
  const locale = chooseLocale({ get: (name) => request.headers[name]?.toString() });
  const isBrowser = request.headers.accept?.includes("text/html");
  response.setHeader("cache-control", "no-store");
  if (status === 503) response.setHeader("retry-after", RETRY_SECONDS);
  if (status === 503 && request.method === "GET" && isBrowser) {
    response.writeHead(status, waitingHeaders).end(waitingPage(translateError(error, locale).message, locale));
  } else if (code === "too_large" && isBrowser) {
    response
      .writeHead(status, { "content-type": "text/plain; charset=utf-8" })
      .end(translateError(error, locale).message);
  } else {
    // Open to every origin, since some protocols are, and it tells nothing.
    const headers = { "content-type": "application/json", "access-control-allow-origin": "*" };
    response.writeHead(status, headers).end(JSON.stringify({ error: { status, code, reason, message } }));
  }
}
