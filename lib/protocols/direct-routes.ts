/*
 * The calls that are made once for every answer or poll. lib/server gives them to the same handlers as app/ does,
 * without Next's router, which costs more than they do. So nothing that they import may import Next.
 */
import { learnApi } from "./learn-api/dialects";
import { learnApiRoute } from "./learn-api/route";
import { adaptiveEngine } from "./sana/learning-endpoints";
import { sanaRoute } from "./sana/route";
import { playerRoute } from "./web/routes";
import { attemptRoute } from "./web/test-routes";

type Handler = (request: Request) => Promise<Response>;

const engine = sanaRoute(adaptiveEngine);
const poll = learnApiRoute(learnApi).GET;
const given = <Params>(params: Params) => ({ params: Promise.resolve(params) });

export function directRoute(method: string, path: string): Handler | undefined {
  if (method === "GET" && path === "/learnapi/state") return (request) => poll(request, given({ path: ["state"] }));
  if (method !== "POST") return undefined;
  if (path === "/v2/adaptive-engine") return engine;
  const [, kind, id = ""] = /^\/api\/(player|attempts)\/([\w-]+)$/.exec(path) ?? [];
  if (kind === "player") return (request) => playerRoute(request, given({ session: id }));
  return kind ? (request) => attemptRoute(request, given({ attempt: id })) : undefined;
}
