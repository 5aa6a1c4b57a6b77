import { failure } from "@/lib/errors";
import { identifyClientPair } from "@/lib/services/accounts/client-pairs";
import { secretFor } from "@/lib/services/secret";
import { parseInput } from "@/lib/validation";
import { escapeHtml } from "../http/escape-html";
import { asFailure } from "../http/failure";
import { bodyLimits, readFormBody, readOptionalJson } from "../http/read-body";
import { basicCredentials } from "../http/request-headers";
import { endpoints, type Endpoint } from "./endpoints";
import { pairsAsJson } from "./schemas";
import { toXml } from "./xml";

/** Many clients call from a web page. No cookie is read, and no credentials of the browser's own are allowed. */
const commonHeaders = {
  "access-control-allow-origin": "*",
  "access-control-allow-methods": "GET, POST",
  "access-control-allow-headers": "Authorization, Content-Type, Cache-Control, X-Requested-With",
  "access-control-max-age": "86400",
  "cache-control": "no-store",
};

/** A body is taken for a form whatever type it claims: clients send empty ones under several. */
async function fieldsOf(request: Request, { json }: Endpoint): Promise<URLSearchParams> {
  const query = new URL(request.url).searchParams;
  if (!json || query.get("BodyParam")?.toLowerCase() !== "true")
    return new URLSearchParams([...query, ...(await readFormBody(request))]);
  const pairs = parseInput(pairsAsJson, (await readOptionalJson(request, bodyLimits.small)) ?? []);
  const inOrder = pairs.toSorted((first, second) => (first.Order ?? 0) - (second.Order ?? 0));
  return new URLSearchParams(inOrder.map(({ ItemID, ItemResponseOID }) => [ItemID, ItemResponseOID]));
}

async function answer(request: Request, path: string): Promise<{ root: string; reply: object }> {
  const credentials = basicCredentials(request);
  const client = credentials && (await identifyClientPair(credentials.id, credentials.secret));
  if (!client) throw failure("unauthorized", "basic_credentials_needed");
  const [, resource = "", oid = ""] = /^(\/[^/]+\/\w+)(?:\/([^/.]*))?(?:\.json|\.xml)?$/i.exec(path) ?? [];
  const endpoint = endpoints.find(
    (known) => known.path.toLowerCase() === `${resource}/${oid && "{oid}"}`.toLowerCase(),
  );
  if (!endpoint) throw failure("not_found", "no_such_endpoint");
  const fields = await fieldsOf(request, endpoint);
  const optionSecret = await secretFor(`assessment center options ${client.workspaceId}`);
  return {
    root: endpoint.root,
    reply: await endpoint.handle({ client, optionSecret, oid: oid.toUpperCase(), fields }),
  };
}

async function handle(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const { root, reply, status } = await answer(request, pathname).then(
    (answered) => ({ ...answered, status: 200 }),
    (error: unknown) => {
      const failure = asFailure(error);
      return { root: "", reply: { Error: escapeHtml(failure.message) }, status: failure.status };
    },
  );
  const isXml = /\.xml$/i.test(pathname);
  const headers = new Headers({
    ...commonHeaders,
    "content-type": `application/${isXml ? "xml" : "json"}; charset=utf-8`,
  });
  if (status === 401) headers.set("www-authenticate", 'Basic realm="Assessment Center"');
  return new Response(isXml ? toXml(root, reply) : JSON.stringify(reply), { status, headers });
}

const bare = (status: number) => () =>
  new Response(null, { status, headers: { ...commonHeaders, allow: "GET, POST" } });

/** HEAD is refused because a GET here may answer an item. */
export const assessmentCenterRoute = { GET: handle, POST: handle, OPTIONS: bare(204), HEAD: bare(405) };
