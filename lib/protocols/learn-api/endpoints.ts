import { paths } from "@/lib/paths";
import { exchangeToken } from "@/lib/services/connections/exchange-token";
import { identifyBearer } from "@/lib/services/connections/identify-bearer";
import { itemIdOf } from "@/lib/services/learner-state/item-address";
import { joinItems } from "@/lib/services/learner-state/join-items";
import { listItems } from "@/lib/services/learner-state/list-items";
import { readStatePage, readStates, type StatePage } from "@/lib/services/learner-state/read-states";
import { sha256 } from "@/lib/services/tokens";
import { settings } from "@/lib/settings";
import { parseInput } from "@/lib/validation";
import { json } from "../http/failure";
import { bodyLimits, readJsonBody } from "../http/read-body";
import { bearerToken, hasCurrentCopy } from "../http/request-headers";
import { VERSION, type Dialect } from "./dialects";
import { joinRequest, stateQuery, withHost } from "./schemas";

export type Endpoint = (request: Request, dialect: Dialect) => Promise<Response>;

const envelope = (dialect: Dialect, fields: object = {}) => ({ [dialect.name]: VERSION, ...fields });

const etagOf = (hash: string) => `"${hash.slice(0, 32)}"`;

/** A copy may be kept, by the client alone, and must be checked before each use. With no body, it is still good. */
function revalidated(etag: string, body?: object, more: Record<string, string> = {}): Response {
  const headers = { etag, "cache-control": "private, no-cache", vary: "Authorization", ...more };
  return body ? Response.json(body, { headers }) : new Response(null, { status: 304, headers });
}

export const ping: Endpoint = (_, dialect) => Promise.resolve(json(envelope(dialect)));

export const items: Endpoint = async (request, dialect) => {
  const bearer = await identifyBearer(bearerToken(request));
  const body = envelope(dialect, {
    items: (await listItems(bearer)).map((item) => ({
      id: withHost(itemIdOf(item, bearer)),
      name: item.name,
      url: settings().publicUrl + (item.testId ? paths.test({ ...item, testId: item.testId }) : paths.course(item)),
      description: item.description,
      categories: dialect.hasCategories ? ["learning"] : undefined,
      steps: item.steps,
    })),
  });
  const etag = etagOf(sha256(JSON.stringify(body)));
  return revalidated(etag, hasCurrentCopy(request, etag) ? undefined : body);
};

export const state: Endpoint = async (request, dialect) => {
  const bearer = await identifyBearer(bearerToken(request));
  const given = Object.fromEntries(new URL(request.url).searchParams);
  const query = parseInput(stateQuery, given, "The query");
  const { publicUrl } = settings();
  // Item ids hold the host name, so a new one is a change too.
  const tag = ({ stamp }: StatePage) => etagOf(sha256(publicUrl + stamp));
  const link = ({ next: after }: StatePage): Record<string, string> =>
    after
      ? {
          link: `<${publicUrl}/${dialect.name}/state?${new URLSearchParams({ ...given, after }).toString()}>; rel="next"`,
        }
      : {};

  if (request.headers.has("if-none-match")) {
    const page = await readStatePage(bearer, query);
    if (hasCurrentCopy(request, tag(page))) return revalidated(tag(page), undefined, link(page));
  }
  const page = await readStates(bearer, query);
  const entries = page.states.map((entry) => ({
    userId: entry.userId,
    itemId: withHost(itemIdOf(entry, bearer)),
    ...("steps" in entry ? { steps: entry.steps } : { completed: entry.completed }),
  }));
  return revalidated(tag(page), envelope(dialect, { state: entries }), link(page));
};

export const auth: Endpoint = async (request, dialect) => {
  const { kind, token } = await exchangeToken(bearerToken(request));
  return json(envelope(dialect, { [kind === "lasting" ? dialect.lastingToken : "authToken"]: token }));
};

export const join: Endpoint = async (request, dialect) => {
  const bearer = await identifyBearer(bearerToken(request));
  const body =
    bearer.kind === "app" ? parseInput(joinRequest, await readJsonBody(request, bodyLimits.small)) : { items: [] };
  const joined = await joinItems(bearer, body.items);
  return json(
    envelope(dialect, {
      items: joined.map((item) => ({ userId: item.userId, itemId: withHost(itemIdOf(item, bearer)) })),
    }),
  );
};
