/* What every request passes through: its id, its line in the log, and the refusals that need no route. */
import { randomUUID } from "node:crypto";
import type { IncomingMessage, RequestListener } from "node:http";
import { failure } from "@/lib/errors";
import { log, logFault } from "@/lib/log";
import { requestContext, type RequestContext } from "@/lib/request-context";
import { settings } from "@/lib/settings";
import { discardRest, limitForm } from "./bodies";
import { Metrics } from "./metrics";
import { isPage, setPagePolicy } from "./page-policy";
import { refuse } from "./refusals";
import { METRICS_PATH, routeNamer } from "./route-names";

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

/** Rate limits go by the address, so a client may not choose it: only the last entry is the trusted proxy's own. */
function contextOf({ headers, socket }: IncomingMessage, trustProxy: boolean): RequestContext {
  const forwardedFor = trustProxy ? String(headers["x-forwarded-for"] ?? "") : "";
  const proxysId = trustProxy ? String(headers["x-request-id"] ?? "") : "";
  return {
    id: /^[\w-]{8,64}$/.test(proxysId) ? proxysId : randomUUID(),
    address: forwardedFor.split(",").at(-1)?.trim() || (socket.remoteAddress ?? ""),
  };
}

const safetyHeaders = {
  "x-content-type-options": "nosniff",
  "x-frame-options": "SAMEORIGIN",
  // Invitation and reset links carry their secret in the address.
  "referrer-policy": "same-origin",
};

/** As nginx has it. */
const CLIENT_LEFT_FIRST = 499;

const malformed = failure("bad_request", "path_not_utf8");
const databaseAway = failure("unavailable", "server_without_database");
const needsNoDatabase = (path: string) => path.startsWith("/_next/") || path === "/api/ping";

export function front({ packageRoot, isDev, isDatabaseUp, routes }: Parts): RequestListener {
  const metrics = new Metrics(isDatabaseUp);
  const nameOf = routeNamer(packageRoot, isDev);
  const { trustProxy } = settings();
  return (request, response) => {
    const startedAt = performance.now();
    const { method, url = "" } = request;
    const [path = ""] = url.split("?");
    const context = contextOf(request, trustProxy);

    for (const [name, value] of Object.entries(safetyHeaders)) response.setHeader(name, value);
    response.setHeader("x-request-id", context.id);
    response.on("close", () => {
      discardRest(request);
      const route = nameOf(path);
      const ms = performance.now() - startedAt;
      const status = response.writableEnded ? response.statusCode : CLIENT_LEFT_FIRST;
      metrics.requests.observe({ method, route, status }, ms / 1000);
      log().info({ request_id: context.id, method, route, status, ms: Math.round(10 * ms) / 10 }, "request");
    });

    function serve(): void {
      request.once("end", () => (context.receivedAt = Date.now()));
      requestContext().run(context, routes, request, response);
    }

    if (!isWellFormed(path)) refuse(request, response, malformed);
    else if (path === METRICS_PATH) metrics.serve(request, response).catch(logFault);
    else if (!isDatabaseUp() && !needsNoDatabase(path)) refuse(request, response, databaseAway);
    else if (!isPage(path)) serve();
    else {
      setPagePolicy(request, response, isDev);
      limitForm(request, response, serve);
    }
  };
}
