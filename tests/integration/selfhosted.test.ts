/* Every engine here is a server that this file starts on loopback. */
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import * as oauth from "openid-client";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { log } from "@/lib/log";
import { issueToken } from "@/lib/protocols/learnosity/access-tokens";
import { createApiKey, identifyApiKey, revokeApiKey } from "@/lib/services/accounts/api-keys";
import { createClientPair } from "@/lib/services/accounts/client-pairs";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readClientAttempt } from "@/lib/services/testing/client-attempts";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { readSettings, settings } from "@/lib/settings";
import { createDatabase, useServer } from "../support/database";
import { basic, checkedClient } from "../support/openapi";
import { newKey } from "../support/people";
import { categoryOn, plainEap, ratingCatalog } from "../support/ratings";
import { API_KEY, startOgive } from "../support/server";

const TOKEN = "/v1/adaptive/oauth2/token";
const engine = useServer();
const catalog = ratingCatalog("bank");
const custom_config = { catalog_id: "bank", test_id: "cat" };
let api, pair, token;

beforeAll(async () => {
  [api, pair] = [await checkedClient(engine.url), await createClientPair(operator, "default", { name: "Caller" })];
  await publishCatalog(operator, "default", catalog);
  token = (
    await api.send(
      "POST",
      TOKEN,
      new URLSearchParams({ grant_type: "client_credentials" }),
      basic(pair.id, pair.secret),
    )
  ).access_token;
});

function ask(fields = {}, bearer = token) {
  const adaptive_activity = { type: "selfhosted", selfhosted_version_major: 1, custom_config };
  const body = {
    api_version: "v1.0.1",
    request_uuid: "trace",
    session_id: "S",
    adaptive_activity,
    current_items: [],
    ...fields,
  };
  return api.call("POST", "/v1/adaptive/getNextItems", body, { authorization: `Bearer ${bearer}` });
}

describe("tokens", () => {
  test.each([oauth.ClientSecretBasic, oauth.ClientSecretPost])("openid-client gets one by %o", async (method) => {
    const config = new oauth.Configuration(
      { issuer: engine.url, token_endpoint: engine.url + TOKEN },
      pair.id,
      {},
      method(pair.secret),
    );
    oauth.allowInsecureRequests(config);
    const granted = await oauth.clientCredentialsGrant(config, { scope: "selfhosted-adaptive" });
    expect((await ask({}, granted.access_token)).status).toBe(200);
  });

  test("refusals are those of RFC 6749", async () => {
    const refusal = async (form, headers = basic(pair.id, pair.secret)) => {
      const { status, body } = await api.call("POST", TOKEN, new URLSearchParams(form), headers);
      return `${status} ${body.error}`;
    };
    const grant = "grant_type=client_credentials";
    expect(await refusal("")).toBe("400 invalid_request");
    expect(await refusal(`${grant}&${grant}`)).toBe("400 invalid_request");
    expect(await refusal(`${grant}&client_secret=${pair.secret}`)).toBe("400 invalid_request");
    expect(await refusal(grant, {})).toBe("401 invalid_client");
    expect(await refusal(grant, basic(pair.id, "wrong"))).toBe("401 invalid_client");
    expect(await refusal("grant_type=password")).toBe("400 unsupported_grant_type");
    expect(await refusal(`${grant}&scope=all`)).toBe("400 invalid_scope");
    expect(await refusal(grant, basic("any", await newKey("default", ["state:read"])))).toBe("400 unauthorized_client");
  });

  test("one ends after an hour or with its key, and opens no other API", async () => {
    const { id, key } = await createApiKey(operator, "default", {
      name: "Brief",
      scopes: ["learning:write", "catalogs:read"],
    });
    const client = await identifyApiKey(key);
    const fresh = await issueToken(client);
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() - 3_601_000);
    const old = await issueToken(client).finally(() => clock.mockRestore());
    expect([(await ask({}, fresh)).status, (await ask({}, old)).status, (await ask({}, key)).status]).toEqual([
      200, 401, 401,
    ]);
    expect((await api.call("GET", "/api/v1/catalogs", undefined, { authorization: `Bearer ${fresh}` })).status).toBe(
      401,
    );
    await revokeApiKey(operator, "default", id);
    expect((await ask({}, fresh)).status).toBe(401);
  });
});

describe("as the engine", () => {
  test("it serves its own major version, up to its own minor, with any patch", async () => {
    const statuses = ["v1.0.0", "v1.0.99", "v1.1.0", "v2.0.1", "v0.0.1", "one"].map(
      async (api_version) => (await ask({ api_version })).status,
    );
    expect(await Promise.all(statuses)).toEqual([200, 200, 400, 400, 400, 400]);
  });

  test("a request gives the same answer again, with chance in the design and after a new version", async () => {
    const drawn = ratingCatalog("drawn", { design: { select: { criterion: "random" } } });
    await publishCatalog(operator, "default", drawn);
    const adaptive_activity = { custom_config: { ...custom_config, catalog_id: "drawn" } };
    const { next_items, custom_state } = (await ask({ adaptive_activity })).body;
    const second = { adaptive_activity, custom_state, current_items: [{ ...next_items[0], score: 3, max_score: 4 }] };
    const { body } = await ask(second);
    await publishCatalog(operator, "default", { ...drawn, scaling: 1.7 });
    expect((await ask(second)).body).toEqual(body);
    expect(body).toMatchObject({ request_uuid: "trace", custom_state: { stop_reason: null, items_seen: 1 } });
    const firsts = [..."abcdef"].map(
      async (session_id) => (await ask({ adaptive_activity, session_id })).body.next_items[0].reference,
    );
    expect(new Set(await Promise.all(firsts)).size).toBeGreaterThan(1);
  });

  test("a changed state, another session's, and faulty items are refused by name", async () => {
    const { custom_state } = (await ask()).body;
    const placeOf = async (fields) => (await ask(fields)).body.error?.problems[0].path;
    expect(await placeOf({ custom_state: Object.fromEntries(Object.entries(custom_state).reverse()) })).toBeUndefined();
    for (const change of [{ theta: 3 }, { se: 0.1 }, { stop_reason: "max_se" }, { more: 1 }])
      expect(await placeOf({ custom_state: { ...custom_state, ...change } })).toBe("custom_state");
    expect(await placeOf({ custom_state, session_id: "other" })).toBe("custom_state");
    expect(await placeOf({ current_items: [{ reference: "R99", score: 1 }] })).toBe("current_items[0]");
    expect(await placeOf({ current_items: [{ reference: "R1", points: 1 }] })).toBe("current_items[0].score");
    expect(await placeOf({ adaptive_activity: {} })).toBe("adaptive_activity.custom_config");
  });
});

describe("as the caller", () => {
  const delegating = (id, origin, test = {}) =>
    ratingCatalog(id, { design: { type: "selfhosted", engine_url: `${origin}/v1/adaptive`, custom_config }, ...test });

  test("one Ogive delegates a test to a second, and reports that one's estimate", async () => {
    const allowed = engine.url.replace("//", `//any:${API_KEY}@`);
    const second = await startOgive({ DATABASE_URL: await createDatabase(), OGIVE_ALLOWED_ENGINES: allowed });
    onTestFinished(() => second.stop());
    const { send } = await checkedClient(second.address);
    const own = delegating("own", engine.url);
    await send("PUT", "/api/v1/catalogs/own", {
      ...own,
      items: own.items.map((item) => ({ ...item, irt: undefined })),
    });
    let attempt = await send("POST", "/api/v1/attempts", { catalog_id: "own", test_id: "cat", user_id: "u" });
    const given = {};
    while (attempt.item) {
      const response = [`o${(given[attempt.item.item_id] = categoryOn(attempt.item.item_id))}`];
      attempt = await send("POST", `/api/v1/attempts/${attempt.attempt_id}/answers`, { step: attempt.step, response });
    }
    expect(attempt).toMatchObject({
      stop_reasons: ["max_se"],
      result: { theta: expect.closeTo(plainEap(catalog, given).theta, 12) },
    });
  });

  const servers = [];
  afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

  /** An engine that plays these replies in turn: a status, a body, or a function of the response. */
  async function scripted(...replies) {
    const seen = { tokens: 0, requests: [], replies };
    const server = createServer(async (request, response) => {
      const body = await text(request);
      if (request.url.endsWith("/token"))
        return response.end(JSON.stringify({ access_token: `t${++seen.tokens}`, expires_in: 600 }));
      seen.requests.push({ authorization: request.headers.authorization, ...JSON.parse(body) });
      const reply = replies.shift() ?? 500;
      if (typeof reply === "function") reply(response);
      else response.writeHead(typeof reply === "number" ? reply : 200).end(JSON.stringify(reply));
    });
    servers.push(server);
    await once(server.listen(0, "127.0.0.1"), "listening");
    return Object.assign(seen, { origin: `http://127.0.0.1:${server.address().port}` });
  }

  const offering = (...names) => ({
    next_items: names.map((reference) => ({ reference })),
    custom_state: { z: 1, a: names },
  });

  async function sitAgainst({ origin }, test = {}) {
    Object.assign(settings(), {
      engineTimeoutMs: 5000,
      allowedEngines: [{ origin, client: { id: "a", secret: "b" } }],
    });
    log().level = "silent";
    const catalogId = `calls-${servers.length}`;
    await publishCatalog(operator, "default", delegating(catalogId, origin, test), { isPublic: true });
    const { attemptId, cookies } = await startAttempt(
      stranger,
      { workspaceId: "default", catalogId, testId: "cat" },
      {},
    );
    const person = await identifyVisitor(cookies);
    const shown = ({ screen }) => (screen.kind === "item" ? /R\d+/.exec(screen.item.prompt)[0] : screen.kind);
    return {
      read: () => readClientAttempt(operator, "default", attemptId),
      look: () => readAttempt(person, attemptId).then(shown),
      answer: (step) => actInAttempt(person, attemptId, { type: "answer", step, response: ["o4"] }).then(shown),
    };
  }

  test("it keeps its token, gives a batch in order, and hands the state back", async () => {
    const outside = await scripted(offering("R5", "R2"), 401, offering("R9"), offering());
    const { look, answer } = await sitAgainst(outside);
    expect([await look(), await answer(1), await answer(2), await answer(3)]).toEqual(["R5", "R2", "R9", "result"]);
    expect(outside.requests.map(({ authorization }) => authorization)).toEqual([
      "Bearer t1",
      "Bearer t1",
      "Bearer t2",
      "Bearer t2",
    ]);
    expect(JSON.stringify(outside.requests[2].custom_state)).toBe('{"z":1,"a":["R5","R2"]}');
    expect(outside.requests[2]).toMatchObject({
      adaptive_activity: { type: "selfhosted", selfhosted_version_major: 1, custom_config },
      current_items: ["R5", "R2"].map((reference) => ({ reference, score: 1, max_score: 1 })),
    });
  });

  test("a read asks the engine nothing, and a test that ends on time has the engine's last estimate", async () => {
    const estimate = { theta: -1.25, se: 0.5 };
    const outside = await scripted(offering("R1"), { ...offering("R2", "R3"), custom_state: estimate });
    const { read, look, answer } = await sitAgainst(outside, { delivery: { time_limit_seconds: 60 } });
    expect([(await read()).isWaiting, outside.requests]).toEqual([true, []]);
    expect([await look(), await answer(1), await answer(2)]).toEqual(["R1", "R2", "R3"]);
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 63_000);
    const { row } = await read().finally(() => clock.mockRestore());
    expect(row).toMatchObject({ state: { stopped: ["time"] }, result: { scales: [estimate] } });
  });

  test("the API calls an attempt that waits for its engine open", async () => {
    const { read } = await sitAgainst(await scripted());
    expect(await api.send("GET", `/api/v1/attempts/${(await read()).row.id}`)).toMatchObject({ status: "open" });
  });

  test("after three failed tries, or a faulty reply, the attempt waits with its answer saved, and then resumes", async () => {
    const outside = await scripted(
      offering("R1"),
      503,
      () => undefined,
      (response) => response.destroy(),
    );
    const { look, answer } = await sitAgainst(outside, { delivery: { item_time_limit_seconds: 600 } });
    await look();
    settings().engineTimeoutMs = 1000;
    expect([await answer(1), outside.requests.length]).toEqual(["waiting", 4]);
    outside.replies.push(
      offering("R1"),
      offering("R99"),
      { items: [] },
      (response) => response.end("<html>"),
      400,
      offering("R7"),
    );
    for (let fault = 0; fault < 5; fault++) expect(await look()).toBe("waiting");
    expect([await answer(1), outside.requests.length, outside.requests.at(-1).current_items.length]).toEqual([
      "R7",
      10,
      1,
    ]);
  });

  test("it calls no origin that is not allowed, at first or by a redirect", async () => {
    expect(readSettings({}).allowedEngines).toEqual([]);
    const elsewhere = await scripted(offering("R1"));
    const outside = await scripted((response) =>
      response.writeHead(307, { location: `${elsewhere.origin}/getNextItems` }).end(),
    );
    const { look } = await sitAgainst(outside);
    expect(await look()).toBe("waiting");
    const publish = (document) => publishCatalog(operator, "default", document);
    await expect(publish(delegating("no", elsewhere.origin))).rejects.toThrow(
      /design\.engine_url: .*OGIVE_ALLOWED_ENGINES/,
    );
    const design = { type: "selfhosted", engine_url: outside.origin, token_url: `${elsewhere.origin}/token` };
    await expect(publish(ratingCatalog("no", { design }))).rejects.toThrow(/design\.token_url/);
    settings().allowedEngines = [];
    expect(await look()).toBe("waiting");
    expect([outside.requests.length, elsewhere.requests.length, elsewhere.tokens]).toEqual([1, 0, 0]);
  });
});
