import { beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { stranger } from "@/lib/services/accounts/principal";
import { approveRequest, declineRequest, openRequest, readRequest } from "@/lib/services/connections/approval";
import { createTokenByHand, listConnections, revokeConnection } from "@/lib/services/connections/manage-connections";
import { sweep } from "@/lib/services/install/sweep";
import { sha256 } from "@/lib/services/tokens";
import { useServer } from "../support/database";
import { learnApiClient } from "../support/learn-api";
import { newAccount } from "../support/people";
import { API_KEY, startOgive } from "../support/server";

const ogive = useServer();
const demo = { itemId: "fractions-to-algebra" };
let api;
beforeAll(() => {
  api = learnApiClient(ogive.url);
});
beforeEach(() => ogive.sql("delete from ogive.rate_limits"));

const statusOf = async (path, token) => (await api.call(path, token)).status;

/** Moves a token's whole life into the past. */
const age = (token, interval) =>
  ogive.sql(
    `update ogive.connection_tokens set created_at = created_at - $2::interval, expires_at = expires_at - $2::interval,
       last_used_at = last_used_at - $2::interval where token_hash = $1`,
    [sha256(token), interval],
  );

/** Brings a token to /connect, as a browser would. */
async function request(token) {
  const cookies = [await openRequest(await api.auth(token))];
  const { connectionId } = await readRequest(cookies);
  return { cookies, approveAs: (principal) => approveRequest(principal, cookies, { name: "Planner", connectionId }) };
}

test("a one-time token gives a long-lived one for the same learner, in either API", async () => {
  const first = await api.auth();
  await api.join(first, { ...demo, userId: "pupil" });
  const second = await learnApiClient(ogive.url, "actionapi").auth(await api.auth(first));
  expect(second).not.toBe(first);
  for (const token of [first, second]) expect(await api.state(token)).toMatchObject([{ userId: "pupil" }]);
  expect((await api.call("/auth")).headers.get("cache-control")).toBe("no-store");
});

test("of 20 simultaneous uses of a one-time token, exactly one succeeds", async () => {
  const oneTime = await api.auth(await api.auth());
  const statuses = await Promise.all(Array.from({ length: 20 }, () => statusOf("/auth", oneTime)));
  expect(statuses.sort()).toEqual([200, ...Array(19).fill(401)]);
});

test("a one-time token lives 60 seconds", async () => {
  const lasting = await api.auth();
  const [young, old] = [await api.auth(lasting), await api.auth(lasting)];
  await age(old, "60 seconds");
  await age(young, "55 seconds");
  expect([await statusOf("/auth", young), await statusOf("/auth", old)]).toEqual([200, 401]);
});

test("a one-time token reads nothing, and neither trying nor HEAD spends it", async () => {
  const oneTime = await api.auth(await api.auth());
  expect([
    await statusOf("/state", oneTime),
    await statusOf("/items", oneTime),
    (await api.join(oneTime, demo)).status,
  ]).toEqual([401, 401, 401]);
  expect((await api.call("/auth", oneTime, { method: "HEAD" })).status).toBe(405);
  await fetch(`${ogive.url}/connect?token=${oneTime}`, { method: "HEAD" });
  expect(await statusOf("/auth", oneTime)).toBe(200);
});

test("auth refuses an unknown token and an API key, and a learner's token is no API key", async () => {
  expect([await statusOf("/auth", "nonsense"), await statusOf("/auth", API_KEY)]).toEqual([401, 403]);
  const response = await fetch(`${ogive.url}/v2/query-catalog-ids`, {
    method: "POST",
    headers: { "x-api-key": await api.auth() },
  });
  expect(response.status).toBe(401);
});

test("tokens are neither stored nor logged", async () => {
  const lasting = await api.auth();
  const tokens = [lasting, await api.auth(lasting), await api.auth(lasting)];
  await fetch(`${ogive.url}/connect?token=${tokens[2]}`);
  await api.call("/join", lasting, { body: "{" });
  const stored = JSON.stringify(
    await ogive.sql("select * from ogive.connection_tokens t, ogive.connections c, ogive.rate_limits r"),
  );
  expect(stored).toContain(sha256(lasting));
  for (const token of tokens) expect(stored + JSON.stringify(ogive.server.output)).not.toContain(token.slice(4));
});

describe("rate limits", () => {
  const refusedAmong = async (count, call) =>
    (await Promise.all(Array.from({ length: count }, (_, at) => call(at)))).filter(({ status }) => status !== 200);
  const from = (address) => ({ headers: { "x-forwarded-for": address } });

  test("new tokens are counted by address, whatever the client says its address is", async () => {
    const refused = await refusedAmong(125, (at) => api.call("/auth", undefined, from(`client-${at}`)));
    expect(refused.map(({ status }) => status)).toEqual(Array(5).fill(429));
    expect(Number(refused[0].headers.get("retry-after"))).toBeGreaterThan(0);
    await ogive.sql("update ogive.rate_limits set resets_at = now() - interval '1 second'");
    expect(await statusOf("/auth")).toBe(200);
  });

  test("behind a trusted proxy, the address is the one that the proxy added", async () => {
    const server = await startOgive({ DATABASE_URL: ogive.databaseUrl, OGIVE_TRUST_PROXY: "true" });
    onTestFinished(() => server.stop());
    const proxied = learnApiClient(server.address);
    expect(
      await refusedAmong(121, (at) => proxied.call("/auth", undefined, from(`claimed-${at}, one-school`))),
    ).toHaveLength(1);
    expect((await proxied.call("/auth", undefined, from("another-school"))).status).toBe(200);
  });

  test("one-time tokens are counted by connection", async () => {
    const [busy, quiet] = [await api.auth(), await api.auth()];
    expect(await refusedAmong(31, () => api.call("/auth", busy))).toHaveLength(1);
    expect(await statusOf("/auth", quiet)).toBe(200);
  });
});

test("a sweep removes unused tokens and their guests, and keeps the rest", async () => {
  const account = await newAccount();
  const byHand = async () => createTokenByHand(await account.me(), { name: "App" });
  async function withGuest() {
    const token = await api.auth();
    await api.join(token, demo);
    return token;
  }
  const cases = [
    [await api.auth(), "23 hours", true],
    [await api.auth(), "25 hours", false],
    [await api.auth(await api.auth()), "2 minutes", false],
    [await withGuest(), "80 days", true],
    [await withGuest(), "100 days", false],
    [await byHand(), "300 days", true],
    [await byHand(), "400 days", false],
  ];
  const people = async () => (await ogive.sql("select count(*)::int from ogive.people"))[0].count;
  const before = await people();
  for (const [token, interval] of cases) await age(token, interval);
  await sweep();

  const left = (await ogive.sql("select token_hash from ogive.connection_tokens")).map((row) => row.token_hash);
  expect(cases.map(([token]) => left.includes(sha256(token)))).toEqual(cases.map(([, , isKept]) => isKept));
  expect(await people()).toBe(before - 1);
  expect(await listConnections(await account.me())).toHaveLength(1);
});

describe("attaching", () => {
  test("gives the app the person in place of its guest, and the person what it had joined", async () => {
    const [account, token] = [await newAccount(), await api.auth()];
    await api.join(token, { ...demo, userId: "guest" });
    const { approveAs } = await request(token);
    expect(await api.state(token)).toMatchObject([{ userId: "guest" }]);
    await expect(approveAs(stranger)).rejects.toMatchObject({ status: 401 });
    await approveAs(await account.me());

    expect(await api.state(token)).toMatchObject([{ userId: account.id }]);
    expect((await api.join(token, { ...demo, userId: "guest" })).status).toBe(403);
    expect(await listConnections(await account.me())).toMatchObject([
      { name: "Planner", lastUsedAt: expect.any(Date) },
    ]);
  });

  test("spends the one-time token, and takes no other kind", async () => {
    const lasting = await api.auth();
    const oneTime = await api.auth(lasting);
    const cookie = await openRequest(oneTime);
    expect(await readRequest([cookie])).toBeDefined();
    expect([await statusOf("/auth", oneTime), await statusOf("/auth", cookie.value)]).toEqual([401, 401]);
    for (const token of [oneTime, lasting]) expect(await readRequest([await openRequest(token)])).toBeUndefined();
  });

  test("cannot move a token from one person to another", async () => {
    const [first, second, token] = [await newAccount(), await newAccount(), await api.auth()];
    const requests = [await request(token), await request(token)];
    await requests[0].approveAs(await first.me());
    await expect(requests[1].approveAs(await second.me())).rejects.toMatchObject({ status: 409 });
    expect(await listConnections(await second.me())).toEqual([]);
  });

  test("approves only the request that was shown, and not one that was declined or has expired", async () => {
    const person = await (await newAccount()).me();
    const [shown, swapped, expired] = [
      await request(await api.auth()),
      await request(await api.auth()),
      await request(await api.auth()),
    ];
    const { connectionId } = await readRequest(shown.cookies);
    await expect(approveRequest(person, swapped.cookies, { name: "Planner", connectionId })).rejects.toMatchObject({
      status: 404,
    });
    await declineRequest(shown.cookies);
    await age(expired.cookies[0].value, "31 minutes");
    for (const { approveAs } of [shown, expired])
      await expect(approveAs(person)).rejects.toMatchObject({ status: 404 });
    expect(await listConnections(person)).toEqual([]);
  });
});

test("revoking ends a token and all made from it, and only its learner can revoke", async () => {
  const [person, other] = [await (await newAccount()).me(), await (await newAccount()).me()];
  const token = await createTokenByHand(person, { name: "App" });
  const [derived, pending] = [await api.auth(await api.auth(token)), await api.auth(token)];
  const [{ id }] = await listConnections(person);
  await revokeConnection(other, id);
  expect(await statusOf("/state", derived)).toBe(200);
  await revokeConnection(person, id);
  expect([
    await statusOf("/state", token),
    await statusOf("/state", derived),
    await statusOf("/auth", pending),
  ]).toEqual([401, 401, 401]);
});
