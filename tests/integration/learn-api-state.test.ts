import { beforeAll, describe, expect, test } from "vitest";
import { learnApi } from "@/lib/protocols/learn-api/dialects";
import { state } from "@/lib/protocols/learn-api/endpoints";
import { setRole } from "@/lib/services/accounts/members";
import { operator } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { versionCache } from "@/lib/services/catalogs/versions";
import { createTokenByHand } from "@/lib/services/connections/manage-connections";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt } from "@/lib/services/testing/take-attempt";
import { attempt, chainCatalog, mastering } from "../support/catalogs";
import { useServer } from "../support/database";
import { learnApiClient } from "../support/learn-api";
import { firstOwner, newAccount, newKey, newMember, newWorkspace } from "../support/people";

const ogive = useServer({ OGIVE_PUBLIC_URL: "https://learn.example.org:8443" });
const id = (bare) => `${bare}.learn.example.org`;
const ids = (list, field = "id") => list.map((entry) => entry[field]).sort();
const completedIn = ({ steps }) => steps.filter(({ completed }) => completed).map((step) => step.id);
const publish = (catalog, isPublic = true, workspaceId = "default") =>
  publishCatalog(operator, workspaceId, catalog, { isPublic });
const record = (user_id, catalog_id, events) => ogive.sana.send("upsert-events", { user_id, catalog_id, events });

let api, owner, key, other;
beforeAll(async () => {
  api = learnApiClient(ogive.url);
  owner = await firstOwner();
  key = await newKey("default", ["state:read"]);
  other = await newWorkspace(owner);
  for (const catalog_id of ["fractions-to-algebra", "study-habits"])
    await ogive.sana.send("delete-catalog", { catalog_id });
  await publish({ ...chainCatalog("open"), description: "About it" });
  await publish(chainCatalog("private"), false);
  await publish(chainCatalog("open", { topics: 1 }), true, other.id);
});

async function connected(account) {
  return { ...account, token: await createTokenByHand(await account.me(), { name: "App" }) };
}

describe("items", () => {
  test("without a token are the default workspace's public courses, with their leaf topics as steps", async () => {
    const steps = ["t1", "t2", "t3"].map((topic) => ({ id: topic, name: `Topic ${topic}` }));
    const course = {
      id: id("open"),
      name: "Course open",
      url: "https://learn.example.org:8443/learn/default/open",
      description: "About it",
      steps,
    };
    expect(await api.items()).toEqual([course]);
    expect(await learnApiClient(ogive.url, "actionapi").items()).toEqual([{ ...course, categories: ["learning"] }]);
    expect(await (await fetch(ogive.url + new URL(course.url).pathname)).text()).toContain("Course open");
  });

  test("follow who is asking", async () => {
    const [outsider, member] = [
      await connected(await newAccount()),
      await connected(await newMember(owner, "default", "learner")),
    ];
    expect(ids(await api.items(await api.auth()))).toEqual([id("open")]);
    expect(ids(await api.items(outsider.token))).toEqual([id("open")]);
    expect(ids(await api.items(member.token))).toEqual([id("open"), id("private")]);
    expect(ids(await api.items(key))).toEqual([id("open"), id("private")]);
    expect(await api.items(other.key)).toMatchObject([{ id: id("open"), steps: [{ id: "t1" }] }]);
  });

  test("of two workspaces stay apart for a learner who is in both", async () => {
    const { token } = await connected(await newMember(owner, other.id, "learner"));
    const both = [id(`open.${other.id}`), id("open")].sort();
    expect(ids(await api.items(token))).toEqual(both);
    await api.join(token, ...both.map((itemId) => ({ itemId })));
    expect(ids(await api.state(token), "itemId")).toEqual(both);
  });
});

describe("state", () => {
  test("is empty without a token, even with a learner's cookies, and a token sees its own learner only", async () => {
    const [first, second] = [await connected(await newAccount()), await connected(await newAccount())];
    await record(first.id, "open", mastering("t1"));
    await record(second.id, "open", mastering("t2"));
    const cookie = first.cookies.map(({ name, value }) => `__Secure-${name}=${encodeURIComponent(value)}`).join("; ");
    expect((await fetch(`${ogive.url}/account`, { headers: { cookie }, redirect: "manual" })).status).toBe(200);
    expect((await api.call("/state", undefined, { headers: { cookie } })).body.state).toEqual([]);
    expect(
      (await api.call("/join", undefined, { headers: { cookie }, body: { items: [{ itemId: "open" }] } })).status,
    ).toBe(401);

    const steps = [true, false, false].map((completed, at) => ({ id: `t${at + 1}`, completed }));
    expect(await api.state(first.token)).toEqual([{ userId: first.id, itemId: id("open"), steps }]);
    expect(await api.state(first.token, `?userId=${second.id}`)).toEqual([]);
    expect(await learnApiClient(ogive.url, "actionapi").state(first.token)).toEqual(await api.state(first.token));
  });

  test("keeps a step complete through later errors, corrections and a harder version", async () => {
    const catalog = chainCatalog("sticky");
    await publish(catalog, false);
    await record("u", "sticky", mastering("t1"));
    await record(
      "u",
      "sticky",
      [1, 2, 3, 4, 5, 6, 7, 8].map((n) => attempt(`t1-q${n}`, 0, n)),
    );
    await publish({ ...catalog, items: catalog.items.map((item) => ({ ...item, difficulty: 0.99 })) }, false);
    expect((await ogive.sana.status("u", "sticky")).progress).toBeLessThan(0.1);
    expect(completedIn((await api.state(key, "?itemId=sticky"))[0])).toEqual(["t1"]);
    await ogive.sana.send("delete-catalog", { catalog_id: "sticky" });
    expect(await api.state(key, "?itemId=sticky")).toEqual([]);
  });

  test("drops a private course when its learner leaves the workspace", async () => {
    const member = await connected(await newMember(owner, "default", "learner"));
    await api.join(member.token, { itemId: "private" });
    expect(await api.state(member.token)).toHaveLength(1);
    await setRole(operator, "default", { personId: member.id, role: "none" });
    expect(await api.state(member.token)).toEqual([]);
  });
});

test("a catalog that holds nothing but tests' items is no course to join", async () => {
  const catalog = chainCatalog("kept");
  await publish({ ...catalog, items: catalog.items.map((item) => ({ ...item, test_only: true })) });
  expect((await api.join(await api.auth(), { itemId: "kept" })).status).toBe(404);
});

test("a test is an item with no steps, is joined only where it is open, and is completed by finishing it", async () => {
  const tests = ["course", "link", "enrolled"].map((access) => ({
    test_id: access,
    display_name: "Test",
    delivery: { access },
    design: { stop: { max_items: 1 } },
  }));
  await publish({ ...chainCatalog("tested"), tests });
  const learner = await connected(await newAccount());
  const url = "https://learn.example.org:8443/learn/default/tested/tests/course";
  expect((await api.items()).filter(({ steps }) => !steps)).toEqual([
    { id: id("course.tested"), name: "Test", description: "", url },
  ]);
  expect((await api.items(key)).filter(({ steps }) => !steps)).toHaveLength(3);
  for (const itemId of ["link.tested", "enrolled.tested"])
    expect((await api.join(learner.token, { itemId })).status).toBe(404);

  await api.join(learner.token, { itemId: "course.tested" });
  const { body, headers } = await api.call("/state", learner.token);
  expect(body.state).toEqual([{ userId: learner.id, itemId: id("course.tested"), completed: false }]);
  const { attemptId } = await startAttempt(
    await learner.me(),
    { workspaceId: "default", catalogId: "tested", testId: "course" },
    {},
  );
  await actInAttempt(await learner.me(), attemptId, { type: "answer", step: 1, response: "1" });
  expect(
    (await api.call("/state", learner.token, { headers: { "if-none-match": headers.get("etag") } })).body.state,
  ).toMatchObject([{ completed: true }]);
  expect(await api.state(key, `?itemId=${id("course.tested")}`)).toHaveLength(1);
});

describe("an API key", () => {
  const users = Array.from({ length: 7 }, (_, at) => `paged-${at}`);
  beforeAll(async () => {
    await publish(chainCatalog("paged"), false);
    for (const user of users) await record(user, "paged", [attempt("t1-q1", 1, 0)]);
  });

  test("pages through all its learners by Link header, keeping its filter", async () => {
    const pages = [];
    for (let path = `/state?itemId=${id("paged")}&limit=3`; path;) {
      const { body, headers } = await api.call(path, key);
      pages.push(body.state);
      path = /^<https:\/\/learn\.example\.org:8443\/learnapi(.*)>; rel="next"$/.exec(headers.get("link"))?.[1];
    }
    expect(pages.map((page) => page.length)).toEqual([3, 3, 1]);
    expect(ids(pages.flat(), "userId")).toEqual(users);
  });

  test("filters by user and by time of change", async () => {
    expect(await api.state(key, "?userId=paged-2")).toMatchObject([{ userId: "paged-2", itemId: id("paged") }]);
    const [{ now }] = await ogive.sql("select now() + interval '1 millisecond' as now");
    await record("paged-1", "paged", [attempt("t1-q2", 0, 1)]);
    await record("paged-4", "paged", mastering("t1", 10));
    for (const since of [now.toISOString(), now.toISOString().replace("Z", "+00:00")])
      expect(ids(await api.state(key, `?since=${since}`), "userId")).toEqual(["paged-4"]);
    await publish(chainCatalog("paged", { topics: 4 }), false);
    expect(ids(await api.state(key, `?since=${now.toISOString()}`), "userId")).toEqual(users);
  });

  test("sees no other workspace, and nothing without the state scope", async () => {
    expect(await api.state(other.key, "?userId=paged-2")).toEqual([]);
    expect(await api.state(other.key, "?itemId=paged.default")).toEqual([]);
    const unscoped = await newKey("default", ["catalogs:read", "learning:write"]);
    for (const path of ["/state", "/items"]) expect((await api.call(path, unscoped)).status).toBe(403);
  });

  test.each(["limit=0", "limit=lots", "since=yesterday", "after=x", "user=u", "userId=%00"])(
    "gets 400 for ?%s",
    async (query) => {
      expect((await api.call(`/state?${query}`, key)).body.error).toMatchObject({
        status: 400,
        message: expect.stringContaining(query.split("=")[0]),
      });
    },
  );
});

describe("polling", () => {
  test("gets 304 until a step, the courses joined or the course's version change", async () => {
    await publish(chainCatalog("polled"));
    const learner = await connected(await newAccount());
    let etag = (await api.call("/state", learner.token)).headers.get("etag");
    async function poll() {
      const { status, headers } = await api.call("/state", learner.token, {
        headers: { "if-none-match": `"other", W/${etag}` },
      });
      etag = headers.get("etag");
      return status;
    }
    const changes = [
      () => api.join(learner.token, { itemId: "polled" }),
      () => record(learner.id, "polled", mastering("t1")),
      () => publish(chainCatalog("polled", { topics: 2 })),
      () => ogive.sana.send("delete-catalog", { catalog_id: "polled" }),
    ];
    for (const change of changes) {
      expect(await poll()).toBe(304);
      await change();
      expect(await poll()).toBe(200);
    }
  });

  test("answers 304 without loading what a full answer loads", async () => {
    // In this process, where the cache of catalogs can be watched.
    const get = (headers) =>
      state(
        new Request(`${ogive.url}/learnapi/state`, { headers: { authorization: `Bearer ${key}`, ...headers } }),
        learnApi,
      );
    versionCache().clear();
    const etag = (await get({})).headers.get("etag");
    expect(versionCache().size).toBeGreaterThan(0);
    versionCache().clear();
    expect((await get({ "if-none-match": etag })).status).toBe(304);
    expect(versionCache().size).toBe(0);
  });

  test("of items gets 304 too", async () => {
    const etag = (await api.call("/items")).headers.get("etag");
    expect(await api.call("/items", undefined, { headers: { "if-none-match": etag } })).toMatchObject({
      status: 304,
      body: "",
    });
  });
});

describe("join", () => {
  const count = async (table) => (await ogive.sql(`select count(*)::int from ogive.${table}`))[0].count;

  test("takes full and bare ids, and changes nothing when repeated", async () => {
    const learner = await connected(await newAccount());
    await record(learner.id, "open", mastering("t1"));
    const replies = await Promise.all(
      ["open", id("open"), "open"].map((itemId) => api.join(learner.token, { userId: learner.id, itemId })),
    );
    for (const { body } of replies) expect(body.items).toEqual([{ userId: learner.id, itemId: id("open") }]);
    expect((await api.state(learner.token)).map(completedIn)).toEqual([["t1"]]);
  });

  test("gives an unattached token one guest of its own, whoever it names", async () => {
    const victim = await newAccount();
    await record(victim.id, "open", mastering("t1"));
    await record("known-to-sana", "open", mastering("t1"));
    for (const userId of [victim.id, "known-to-sana"]) {
      const [token, people] = [await api.auth(), await count("people")];
      const replies = await Promise.all([1, 2, 3].map(() => api.join(token, { userId, itemId: "open" })));
      expect(replies.map(({ status }) => status)).toEqual([200, 200, 200]);
      expect(await count("people")).toBe(people + 1);
      expect((await api.state(token)).map(completedIn)).toEqual([[]]);
      expect((await api.state(key, `?userId=${userId}`)).map(completedIn)).toEqual([["t1"]]);
      expect((await api.join(token, { userId: "someone-else", itemId: "open" })).status).toBe(403);
    }
  });

  test("with an attached token, refuses another userId", async () => {
    const learner = await connected(await newAccount());
    const { status, body } = await api.join(
      learner.token,
      { userId: learner.id, itemId: "open" },
      { userId: owner.id, itemId: "open" },
    );
    expect([status, body.error.problems[0].path]).toEqual([403, "items[1].userId"]);
    expect(await api.state(learner.token)).toEqual([]);
  });

  test.each(["private", id("private"), "nothing", "open.elsewhere.example", "a b"])(
    "is all or nothing, and %s is not open",
    async (itemId) => {
      const [token, people] = [await api.auth(), await count("people")];
      const { status, body } = await api.join(token, { userId: "u", itemId: "open" }, { userId: "u", itemId });
      expect([status, body.error.problems[0].path]).toEqual([404, "items[1].itemId"]);
      expect(await api.state(token)).toEqual([]);
      expect(await count("people")).toBe(people);
    },
  );

  test("refuses a missing token, an API key and a bad body", async () => {
    const token = await api.auth();
    expect([
      (await api.join(undefined, { itemId: "open" })).status,
      (await api.join(key, { itemId: "open" })).status,
    ]).toEqual([401, 403]);
    for (const body of ["{", {}, { items: [{}] }, { learnapi: "2.0.0", items: [] }])
      expect((await api.call("/join", token, { body })).body.error.status).toBe(400);
  });
});

test.each(["learnapi", "actionapi"])(
  "every answer of /%s is open to any origin, and every error is JSON",
  async (name) => {
    const client = learnApiClient(ogive.url, name);
    const cases = [
      ["/state", undefined, { method: "OPTIONS" }, 204],
      ["/state", undefined, {}, 200],
      ["/state", "ogl_unknown", {}, 401],
      ["/items", undefined, { headers: { authorization: "Basic abc" } }, 401],
      ["/nothing", undefined, {}, 404],
      ["/state", undefined, { method: "DELETE" }, 405],
      ["/join", undefined, {}, name === "learnapi" ? 405 : 404],
    ];
    for (const [path, token, options, expected] of cases) {
      const { status, headers, body } = await client.call(path, token, options);
      expect([
        status,
        headers.get("access-control-allow-origin"),
        headers.get("access-control-allow-credentials"),
      ]).toEqual([expected, "*", null]);
      expect(headers.get("access-control-allow-headers")).toContain("Authorization");
      expect(headers.get("access-control-expose-headers")).toContain("ETag, Link");
      if (status >= 400)
        expect(body).toMatchObject({ [name]: "1.0.0-rfc-1", error: { status, message: expect.any(String) } });
    }
  },
);
