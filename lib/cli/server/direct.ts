import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { logFault } from "@/lib/log";
import { settings } from "@/lib/settings";

type Handler = (request: Request) => Promise<Response>;

/** A longer body, or one of unknown length, goes by Next, where a route checks the sender before it reads. */
const MOST_BYTES = 64 * 1024;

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

/** Serves the routes of lib/protocols/direct-routes.ts, which is built apart, and passes all others on. */
export async function withDirectRoutes(packageRoot: string, others: RequestListener): Promise<RequestListener> {
  const { directRoute } = (await import(pathToFileURL(join(packageRoot, "dist", "direct.mjs")).href)) as {
    directRoute: (method: string, path: string) => Handler | undefined;
  };
  return (incoming, outgoing) => {
    const { method = "", url = "", headers } = incoming;
    const isShort = method === "GET" || Number(headers["content-length"]) <= MOST_BYTES;
    const handle = isShort && directRoute(method, url.split("?")[0] ?? "");
    if (!handle) others(incoming, outgoing);
    else
      answer(handle, incoming, outgoing).catch((error: unknown) => {
        if (incoming.complete) logFault(error);
        outgoing.destroy();
      });
  };
}
