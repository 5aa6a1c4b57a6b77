/* The routes that skip Next's router, in development as in production. */
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { logFault } from "@/lib/log";
import { directRoute } from "@/lib/protocols/direct-routes";
import { settings } from "@/lib/settings";
import { EMPTY_PATH } from "./route-names";

type Handler = (request: Request) => Promise<Response>;

/** A longer body, or one of unknown length, goes by Next, where a route checks the sender before it reads. */
const MOST_BYTES = 64 * 1024;

const doNothing: Handler = () => Promise.resolve(new Response(null, { status: 204 }));

function handlerFor({ method = "", url = "", headers }: IncomingMessage): Handler | undefined {
  const isShort = method === "GET" || Number(headers["content-length"]) <= MOST_BYTES;
  if (!isShort) return undefined;
  const [path = ""] = url.split("?");
  return path === EMPTY_PATH && method === "GET" ? doNothing : directRoute(method, path);
}

async function answer(handle: Handler, incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
  const { method, url = "" } = incoming;
  const chunks: Buffer[] = [];
  if (method === "POST") for await (const chunk of incoming) chunks.push(chunk as Buffer);
  const headers = Object.entries(incoming.headers).map(([name, value]): [string, string] => [name, String(value)]);
  const body = method === "POST" ? Buffer.concat(chunks) : undefined;
  const response = await handle(new Request(settings().publicUrl + url, { method, headers, body }));
  for (const [name, value] of response.headers) outgoing.appendHeader(name, value);
  outgoing.statusCode = response.status;
  outgoing.end(response.body ? await response.text() : undefined);
}

/** Serves the routes of lib/protocols/direct-routes.ts, and passes all others on. */
export function withDirectRoutes(others: RequestListener): RequestListener {
  return (incoming, outgoing) => {
    const handle = handlerFor(incoming);
    if (!handle) {
      others(incoming, outgoing);
      return;
    }
    answer(handle, incoming, outgoing).catch((error: unknown) => {
      if (incoming.complete) logFault(error);
      outgoing.destroy();
    });
  };
}
