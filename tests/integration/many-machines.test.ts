import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { openDatabase } from "@/lib/services/install/open-database";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { startPair } from "../support/balancer";
import { postAs } from "../support/browser";
import { attempt, chainCatalog } from "../support/catalogs";
import { createDatabase } from "../support/database";
import { root } from "../support/folders";
import { learnApiClient } from "../support/learn-api";
import { sanaClient } from "../support/sana";
import { sql } from "../support/sql";

let [pair, database, sana, api] = [];
const query = (text, values = []) => sql(process.env.DATABASE_URL, text, values);
beforeAll(async () => {
  process.env.DATABASE_URL = await createDatabase();
  pair = await startPair({ DATABASE_URL: process.env.DATABASE_URL });
  database = await openDatabase(root);
  [sana, api] = [sanaClient(pair.address), learnApiClient(pair.address)];
});
afterAll(() => Promise.all([pair?.stop(), database?.close()]));

test("simultaneous starts migrate once, and add the demo once", async () => {
  const files = readdirSync(join(root, "supabase", "migrations"));
  expect(await query("select from supabase_migrations.schema_migrations")).toHaveLength(files.length);
  expect(await query("select distinct number from ogive.catalog_versions")).toEqual([{ number: 1 }]);
});

test("a one-time token works once across processes, and their rate limit is one", async () => {
  const lasting = await api.auth();
  const oneTime = await api.auth(lasting);
  const statuses = async (token, times) =>
    (await Promise.all(Array.from({ length: times }, () => api.call("/auth", token)))).map(({ status }) => status);
  expect((await statuses(oneTime, 20)).filter((status) => status === 200)).toHaveLength(1);
  expect((await statuses(lasting, 40)).filter((status) => status === 200)).toHaveLength(29);
});

test("steps that alternate leave the state that one process would, through late events and a new version", async () => {
  await sana.send("upsert-catalog", chainCatalog("chain"));
  const events = Array.from({ length: 24 }, (_, at) =>
    attempt(`t${1 + (at % 3)}-q${1 + (at % 7)}`, at % 4 ? 1 : 0, at),
  );
  events[15] = attempt("t3-q8", 1, -5);
  events[19] = { ...events[15], type: "skip", score: undefined };
  const clients = { both: sana, one: sanaClient(pair.servers[0].address) };
  for (const [user, client] of Object.entries(clients)) {
    const step = await client.session(user, "chain", "learn");
    for (const event of events) await step(event);
  }
  const stateOf = (user) =>
    query(
      "select key, value from ogive.state_records join ogive.enrolments e on e.id = enrolment_id where user_id = $1 order by key",
      [user],
    );
  expect(await stateOf("both")).toEqual(await stateOf("one"));

  const step = await sana.session("both", "chain", "assess");
  await Promise.all([step(), step()]);
  await sana.send("upsert-catalog", JSON.parse(JSON.stringify(chainCatalog("chain")).replaceAll("-q", "-new")));
  for (const { recommendation } of [await step(), await step()]) expect(recommendation.item_id).toContain("-new");
});

test("a cap on exposure holds across processes", async () => {
  const design = { select: { max_exposure: 0.25 }, stop: { max_items: 3 } };
  const tests = [{ test_id: "t", display_name: "Test", design }];
  await publishCatalog(operator, "default", { ...chainCatalog("capped"), tests }, { isPublic: true });
  const sitters = [];
  while (sitters.length < 24)
    sitters.push(await startAttempt(stranger, { workspaceId: "default", catalogId: "capped", testId: "t" }, {}, {}));
  await Promise.all(
    sitters.map(async ({ attemptId, cookies }) => {
      for (const step of [1, 2, 3])
        await postAs(cookies, `${pair.address}/api/attempts/${attemptId}`, { type: "skip", step });
    }),
  );
  const given = await query(
    "select item_id as id, count(*)::int from ogive.responses where attempt_id is not null group by 1 order by 1",
  );
  expect(given.reduce((total, { count }) => total + count, 0)).toBe(72);
  expect(Math.max(...given.map(({ count }) => count))).toBeLessThanOrEqual(6);
  expect(await query("select item_id as id, count from ogive.test_exposures where item_id <> '' order by 1")).toEqual(
    given,
  );
});
