import { createHash } from "node:crypto";
import { failure } from "@/lib/errors";
import { identifyApiKey } from "@/lib/services/accounts/api-keys";
import { once } from "@/lib/services/accounts/idempotency";
import { authorize } from "@/lib/services/accounts/rights";
import { failureResponse, json } from "../http/failure";
import { bodyLimits, MEGABYTE } from "../http/read-body";
import { readBytes } from "../http/read-bytes";
import { bearerToken } from "../http/request-headers";
import { publicFile } from "../openapi/files";
import type { Operation } from "./operation";
import { isWrite, operations } from "./operations";

/** The path's parameters, if it is this operation's. */
function paramsIn({ path }: Operation, segments: readonly string[]): Record<string, string> | undefined {
  const parts = path.slice(1).split("/");
  if (parts.length !== segments.length || parts.some((part, at) => !part.startsWith("{") && part !== segments[at]))
    return undefined;
  return Object.fromEntries(
    parts.flatMap((part, at) => (part.startsWith("{") ? [[part.slice(1, -1), segments[at] ?? ""]] : [])),
  );
}

async function perform(request: Request, found: Operation, params: Record<string, string>): Promise<Response> {
  const token = bearerToken(request);
  const client = token && (await identifyApiKey(token));
  if (!client) throw failure("unauthorized", token ? "api_key_refused" : "bearer_key_needed");
  authorize(client, found.scope, client);

  const { pathname, search, searchParams } = new URL(request.url);
  const bytes = await readBytes(request, (found.megabytes ?? bodyLimits.small) * MEGABYTE, "The request");
  const run = () =>
    found.run({ client, workspaceId: client.workspaceId, params, query: Object.fromEntries(searchParams), bytes });
  const key = isWrite(found) && request.headers.get("idempotency-key");
  if (!key) return json(await run(), found.status);

  const requestHash = createHash("sha256").update(`${found.method} ${pathname}${search}\n`).update(bytes).digest("hex");
  const { reply, isReplay } = await once(client, { key, requestHash }, run);
  const response = json(reply, found.status);
  if (isReplay) response.headers.set("idempotent-replayed", "true");
  return response;
}

async function handle(request: Request, context: { params: Promise<{ path?: string[] }> }): Promise<Response> {
  const { path: segments = [] } = await context.params;
  const method = request.method === "HEAD" ? "GET" : request.method;
  const file = method === "GET" ? publicFile(segments.join("/")) : undefined;
  if (file) return file;

  const atPath = operations.filter((candidate) => paramsIn(candidate, segments));
  const found = atPath.find((candidate) => candidate.method === method);
  if (found) {
    const response = await perform(request, found, paramsIn(found, segments) ?? {}).catch(failureResponse);
    if (response.status === 401) response.headers.set("www-authenticate", "Bearer");
    return response;
  }
  const allowed = atPath.map((candidate) => candidate.method).join(", ");
  if (!allowed) return failureResponse(failure("not_found", "no_such_operation"));
  const refusal = failureResponse(failure("method_not_allowed", "wrong_method", { methods: allowed }));
  refusal.headers.set("allow", allowed);
  return refusal;
}

export const nativeRoute = { GET: handle, POST: handle, PUT: handle, PATCH: handle, DELETE: handle };
