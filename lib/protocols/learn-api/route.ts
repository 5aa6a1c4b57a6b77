import { failure } from "@/lib/errors";
import { failureResponse } from "../http/failure";
import { VERSION, type Dialect } from "./dialects";
import { auth, items, join, ping, state, type Endpoint } from "./endpoints";

/** Open to every origin, which is safe because nothing here reads a cookie. */
const cors = {
  "access-control-allow-origin": "*",
  "access-control-allow-methods": "GET, POST",
  "access-control-allow-headers": "Authorization, Content-Type, If-None-Match",
  "access-control-expose-headers": "ETag, Link, Retry-After",
  "access-control-max-age": "86400",
};

const reading = ["GET", "HEAD"];

const endpoints = new Map<string, { methods: string[]; handle: Endpoint }>([
  ["", { methods: reading, handle: ping }],
  ["items", { methods: reading, handle: items }],
  ["state", { methods: reading, handle: state }],
  // Not HEAD, which would spend a one-time token and return nothing for it.
  ["auth", { methods: ["GET"], handle: auth }],
  ["join", { methods: ["POST"], handle: join }],
]);

async function dispatch(request: Request, dialect: Dialect, path: string): Promise<Response> {
  if (request.method === "OPTIONS") return new Response(null, { status: 204 });
  const endpoint = path === "join" && !dialect.canJoin ? undefined : endpoints.get(path);
  const refuse = (error: unknown) => failureResponse(error, { [dialect.name]: VERSION });
  if (!endpoint) return refuse(failure("not_found", "no_such_endpoint"));
  if (endpoint.methods.includes(request.method)) return endpoint.handle(request, dialect).catch(refuse);
  const refused = refuse(failure("method_not_allowed", "wrong_method", { methods: endpoint.methods.join(" or ") }));
  refused.headers.set("allow", endpoint.methods.join(", "));
  return refused;
}

/** The handlers of a route that catches every path below the dialect's name. */
export function learnApiRoute(dialect: Dialect) {
  async function handle(request: Request, { params }: { params: Promise<{ path?: string[] }> }): Promise<Response> {
    const response = await dispatch(request, dialect, (await params).path?.join("/") ?? "");
    for (const [name, value] of Object.entries(cors)) response.headers.set(name, value);
    if (response.status === 401) response.headers.set("www-authenticate", "Bearer");
    return response;
  }
  return { GET: handle, HEAD: handle, POST: handle, PUT: handle, PATCH: handle, DELETE: handle, OPTIONS: handle };
}
