/* What the server answers by itself, without Next or the database. */
import type { IncomingMessage, ServerResponse } from "node:http";
import type { OgiveError } from "@/lib/errors";
import { RETRY_SECONDS, waitingHeaders, waitingPage } from "@/lib/waiting-page";

/** The error's message is Ogive's own words, with nothing of the request in it. */
export function refuse(
  request: IncomingMessage,
  response: ServerResponse,
  { status, code, message }: OgiveError,
): void {
  response.setHeader("cache-control", "no-store");
  if (status === 503) response.setHeader("retry-after", RETRY_SECONDS);
  if (status === 503 && request.method === "GET" && request.headers.accept?.includes("text/html")) {
    response.writeHead(status, waitingHeaders).end(waitingPage(message));
  } else {
    // Open to every origin, since some doors are, and it tells nothing.
    const headers = { "content-type": "application/json", "access-control-allow-origin": "*" };
    response.writeHead(status, headers).end(JSON.stringify({ error: { status, code, message } }));
  }
}
