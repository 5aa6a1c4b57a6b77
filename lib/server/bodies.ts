/* Request bodies that are too long, or that a route leaves unread. */
import type { IncomingMessage, ServerResponse } from "node:http";
import { failure } from "@/lib/errors";
import { refuse } from "./refusals";

/** Next's own limit for a server action, past which it answers 500 and abandons the connection. */
const FORM_MEGABYTES = 1;
const FORM_BYTES = FORM_MEGABYTES * 1024 * 1024;

const formTooLarge = failure("too_large", "form_too_large", { megabytes: FORM_MEGABYTES });

/** Reads a body of unknown length until it ends or passes the limit. One that fits is put back for the route. */
function measure(request: IncomingMessage, then: (fits: boolean) => void): void {
  const chunks: Buffer[] = [];
  let size = 0;
  request.on("readable", function readMore() {
    while (request.readableLength > 0) {
      const chunk = request.read() as Buffer;
      chunks.push(chunk);
      size += chunk.length;
    }
    const fits = size <= FORM_BYTES;
    if (fits && !request.complete) return;
    request.off("readable", readMore);
    if (fits) request.unshift(Buffer.concat(chunks));
    // A stream notices that its reader has gone only on the next tick.
    process.nextTick(then, fits);
  });
}

/** Calls `serve`, or refuses a form that is too large before any of it reaches a page. */
export function limitForm(request: IncomingMessage, response: ServerResponse, serve: () => void): void {
  const goOn = (fits: boolean) => (fits ? serve() : refuse(request, response, formTooLarge));
  if (request.headers["transfer-encoding"]) measure(request, goOn);
  else goOn(Number(request.headers["content-length"] ?? 0) <= FORM_BYTES);
}

/**
 * The next request on a connection comes after this one's body. Node throws away a body that nobody began to read, but
 * waits for ever on one that a route gave up part way.
 */
export function discardRest(request: IncomingMessage): void {
  if (request.complete) return;
  request.unpipe();
  request.removeAllListeners("data");
  request.removeAllListeners("readable");
  request.resume();
}
