/* What every request passes through: its id, its line in the log, and the refusals that need no route. */
import { randomUUID } from "node:crypto";
import type { RequestListener } from "node:http";
import { OgiveError } from "@/lib/errors";
import { log, logFault } from "@/lib/log";
import { requestContext, type RequestContext } from "@/lib/request-context";
import { settings } from "@/lib/settings";
import { Metrics, METRICS_PATH } from "./metrics";
import { isPage, setPagePolicy } from "./page-policy";
import { refuse } from "./refusals";
import { routeNamer } from "./route-names";

interface Parts {
  packageRoot: string;
  isDev: boolean;
  isDatabaseUp: () => boolean;
  routes: RequestListener;
}

/** Next answers 500 to a path with a broken percent escape. */
function isWellFormed(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

const safetyHeaders = {
  "x-content-type-options": "nosniff",
  "x-frame-options": "SAMEORIGIN",
  // Invitation and reset links carry their secret in the address.
  "referrer-policy": "same-origin",
};

const malformed = new OgiveError("bad_request", "The path has a percent escape that is not UTF-8.");
const databaseAway = new OgiveError("unavailable", "Ogive's database is out of reach for now.");
const needsNoDatabase = (path: string) => path.startsWith("/_next/") || path === "/api/ping";

export function front({ packageRoot, isDev, isDatabaseUp, routes }: Parts): RequestListener {
  const [metrics, nameOf, { trustProxy }] = [new Metrics(isDatabaseUp), routeNamer(packageRoot, isDev), settings()];
  return (request, response) => {
    const [startedAt, { headers, method, url = "" }] = [performance.now(), request];
    const [path = ""] = url.split("?");
    // Rate limits go by the address, so a client may not choose it: only the last entry is the trusted proxy's own.
    const forwarded = trustProxy ? String(headers["x-forwarded-for"] ?? "").split(",") : [];
    const address = forwarded.at(-1)?.trim() || (request.socket.remoteAddress ?? "");
    const id = (trustProxy && /^[\w-]{8,64}$/.exec(String(headers["x-request-id"] ?? ""))?.[0]) || randomUUID();

    for (const [name, value] of Object.entries(safetyHeaders)) response.setHeader(name, value);
    response.setHeader("x-request-id", id).on("close", () => {
      const [route, ms] = [nameOf(path), performance.now() - startedAt];
      // As nginx has it, 499 is a client that left first.
      const status = response.writableEnded ? response.statusCode : 499;
      metrics.requests.observe({ method, route, status }, ms / 1000);
      log().info({ request_id: id, method, route, status, ms: Math.round(10 * ms) / 10 }, "request");
    });

    if (!isWellFormed(path)) refuse(request, response, malformed);
    else if (path === METRICS_PATH) metrics.serve(request, response).catch(logFault);
    else if (!isDatabaseUp() && !needsNoDatabase(path)) refuse(request, response, databaseAway);
    else {
      if (isPage(path)) setPagePolicy(request, response, isDev);
      const context: RequestContext = { id, address };
      request.once("end", () => (context.receivedAt = Date.now()));
      requestContext().run(context, routes, request, response);
    }
  };
}
