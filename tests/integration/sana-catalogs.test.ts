import { beforeAll, expect, test } from "vitest";
import { listApiKeys, revokeApiKey } from "@/lib/services/accounts/api-keys";
import { operator, scopes } from "@/lib/services/accounts/principal";
import { attempt, chainCatalog, topicRefs } from "../support/catalogs";
import { useServer } from "../support/database";
import { firstOwner, newKey, newWorkspace } from "../support/people";
import { sanaClient } from "../support/sana";
import { API_KEY } from "../support/server";

const ogive = useServer();
let elsewhere;
beforeAll(async () => {
  elsewhere = sanaClient(ogive.url, (await newWorkspace(await firstOwner())).key);
});

const scopeOf = {
  "upsert-catalog": "catalogs:write",
  "query-catalog": "catalogs:read",
  "query-catalog-ids": "catalogs:read",
  "upsert-catalog-annotation": "catalogs:write",
  "create-adaptive-session": "learning:write",
  "adaptive-engine": "learning:write",
  "user-status": "state:read",
  "upsert-events": "learning:write",
  "delete-catalog": "catalogs:write",
};

test.each(Object.keys(scopeOf))("%s answers 401 in the envelope to a missing or wrong key", async (endpoint) => {
  for (const key of ["", "ogk_wrong"]) {
    expect(await sanaClient(ogive.url, key).call(endpoint, {})).toEqual({
      status: 401,
      error: { status: 401, code: "unauthorized", message: expect.any(String) },
    });
  }
});

test("each endpoint needs its own scope and no other", async () => {
  await ogive.sana.send("upsert-catalog", chainCatalog("scoped"));
  const { session_context } = await ogive.sana.session("u", "scoped", "learn");
  const body = {
    ...chainCatalog("scoped"),
    session_context,
    user_id: "u",
    mode: { type: "learn" },
    filter: {},
    filter_list: [],
    events: [],
    item_annotations: [],
  };
  for (const [endpoint, scope] of Object.entries(scopeOf)) {
    const without = sanaClient(
      ogive.url,
      await newKey(
        "default",
        scopes.filter((other) => other !== scope),
      ),
    );
    expect((await without.call(endpoint, body)).error).toMatchObject({
      status: 403,
      message: expect.stringContaining(scope),
    });
    expect((await sanaClient(ogive.url, await newKey("default", [scope])).call(endpoint, body)).status).toBe(200);
  }
});

test("a key is stored only as a hash, and stops working the moment it is revoked", async () => {
  const key = await newKey("default");
  expect(JSON.stringify(await ogive.sql("select * from ogive.api_keys"))).not.toContain(key);
  expect((await sanaClient(ogive.url, key).call("query-catalog-ids")).status).toBe(200);
  const [listed] = await listApiKeys(operator, "default");
  expect(Date.now() - listed.lastUsedAt).toBeLessThan(60_000);
  await revokeApiKey(operator, "default", listed.id);
  expect((await sanaClient(ogive.url, key).call("query-catalog-ids")).status).toBe(401);
});

test("a catalog comes back as sent, with its order, nulls and unknown fields", async () => {
  const catalog = {
    zebra: [1, { "\0": null }],
    ...chainCatalog("as-sent"),
    description: null,
    display_name: "Größe '; -- 🙂",
  };
  expect(await ogive.sana.call("upsert-catalog", catalog)).toEqual({ status: 200, data: {} });
  expect(JSON.stringify(await ogive.sana.send("query-catalog", { catalog_id: "as-sent" }))).toBe(
    JSON.stringify(catalog),
  );
  expect((await ogive.sana.send("query-catalog-ids")).catalog_ids).toContain("as-sent");
});

test("a bad catalog gets 400 with each problem and its path, and the published version stays", async () => {
  const good = chainCatalog("guarded");
  await ogive.sana.send("upsert-catalog", good);
  const bad = structuredClone(good);
  bad.items.push(bad.items[0], { item_id: "no good", display_name: "", scorable: true });
  bad.topics[1].child_topic_refs = topicRefs("all", "t2", "missing");

  const { status, data, error } = await ogive.sana.call("upsert-catalog", bad);
  expect([status, data]).toEqual([400, undefined]);
  const paths = [
    "items[27].item_id",
    "items[28].item_id",
    "items[28]",
    "topics[0].child_topic_refs[0].topic_id",
    "topics[1].child_topic_refs[1].topic_id",
    "topics[1].child_topic_refs[2].topic_id",
  ];
  expect(error.problems.map(({ path }) => path).sort()).toEqual(paths.sort());
  for (const path of paths) expect(error.message).toContain(`${path}: `);
  expect(await ogive.sana.send("query-catalog", { catalog_id: "guarded" })).toEqual(good);
});

test("simultaneous uploads each make a version, and an unchanged one makes none", async () => {
  const uploads = Array.from({ length: 6 }, (_, at) => ({ ...chainCatalog("raced"), display_name: `Upload ${at}` }));
  await Promise.all(uploads.map((catalog) => ogive.sana.send("upsert-catalog", catalog)));
  await ogive.sana.send("upsert-catalog", await ogive.sana.send("query-catalog", { catalog_id: "raced" }));
  const versions = await ogive.sql(
    "select number from ogive.catalog_versions where display_name like 'Upload %' order by 1",
  );
  expect(versions.map(({ number }) => number)).toEqual([1, 2, 3, 4, 5, 6]);
});

test("a deleted catalog is gone, and its learners' history returns with it", async () => {
  const { send, call, status } = ogive.sana;
  const id = { catalog_id: "deleted" };
  await send("upsert-catalog", chainCatalog("deleted"));
  await send("upsert-events", { ...id, user_id: "u", events: [attempt("t1-q1", 1, 0)] });
  const { progress } = await status("u", "deleted");

  await send("delete-catalog", id);
  expect((await send("query-catalog-ids")).catalog_ids).not.toContain("deleted");
  for (const endpoint of ["query-catalog", "delete-catalog", "user-status", "upsert-events"]) {
    expect((await call(endpoint, { ...id, user_id: "u", filter_list: [], events: [] })).status).toBe(404);
  }
  await send("upsert-catalog", chainCatalog("deleted"));
  expect(progress).toBeGreaterThan(0);
  expect((await status("u", "deleted")).progress).toBe(progress);
});

test("workspaces do not see each other's catalogs or learners, even under the same ids", async () => {
  await ogive.sana.send("upsert-catalog", chainCatalog("twin"));
  await ogive.sana.send("upsert-events", { catalog_id: "twin", user_id: "u", events: [attempt("t1-q1", 1, 0)] });
  expect(await elsewhere.send("query-catalog-ids")).toEqual({ catalog_ids: [] });
  expect((await elsewhere.call("delete-catalog", { catalog_id: "twin" })).status).toBe(404);
  await elsewhere.send("upsert-catalog", chainCatalog("twin"));
  expect((await elsewhere.status("u", "twin")).progress).toBe(0);
});

test("annotations are merged by item, all or none", async () => {
  await ogive.sana.send("upsert-catalog", chainCatalog("noted"));
  const annotate = (texts) =>
    ogive.sana.call("upsert-catalog-annotation", {
      catalog_id: "noted",
      item_annotations: Object.entries(texts).map(([item_id, text_plain]) => ({ item_id, text_plain })),
    });
  await annotate({ "t1-q1": "First", "t1-q2": "Second" });
  await annotate({ "t1-q2": "Changed\nagain" });
  expect((await annotate({ "t1-q1": "Lost", nothing: "x" })).error.problems).toMatchObject([
    { path: "item_annotations[1].item_id" },
  ]);
  expect(await ogive.sql("select item_id, text_plain from ogive.item_annotations order by 1")).toEqual([
    { item_id: "t1-q1", text_plain: "First" },
    { item_id: "t1-q2", text_plain: "Changed\nagain" },
  ]);
});

test("broken requests get the error envelope", async () => {
  expect((await ogive.sana.call("query-catalog", '{"catalog_id": ')).error).toMatchObject({
    status: 400,
    message: expect.stringContaining("line 1"),
  });
  for (const body of ["", "null", "[]", "{}"])
    expect((await ogive.sana.call("query-catalog", body)).error.status).toBe(400);
  expect((await ogive.sana.call("%ff", {})).error.status).toBe(400);
  expect((await ogive.sana.call("no-such-thing", {})).error.status).toBe(404);
  expect((await ogive.sana.call("query-catalog", " ".repeat(17 * 2 ** 20))).error.status).toBe(413);
  const got = await fetch(`${ogive.url}/v2/query-catalog-ids`, { headers: { "x-api-key": API_KEY } });
  expect((await got.json()).error.status).toBe(405);
});
