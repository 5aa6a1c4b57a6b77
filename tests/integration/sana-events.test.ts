import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { attempt, chainCatalog } from "../support/catalogs";
import { useServer } from "../support/database";
import { sanaClient } from "../support/sana";
import { startOgive } from "../support/server";

const ogive = useServer();
let second;
beforeAll(async () => {
  await ogive.sana.send("upsert-catalog", chainCatalog("chain"));
  second = await startOgive({ DATABASE_URL: ogive.databaseUrl });
});
afterAll(() => second?.stop());

const upsert = (user_id, events, more = {}) =>
  ogive.sana.send("upsert-events", { user_id, catalog_id: "chain", events, ...more });
const ofUser = (table, columns, order) => (user) =>
  ogive.sql(
    `select ${columns} from ogive.${table} t join ogive.enrolments e on e.id = t.enrolment_id where user_id = $1 order by ${order}`,
    [user],
  );
const stateOf = ofUser("state_records", "key, value", "key");
const eventsOf = ofUser(
  "events",
  "item_id, type, at, score, time_spent_ms, fraction_completed, is_offline",
  "at, item_id",
);

test("the three types of event are stored with their fields", async () => {
  const events = [
    { ...attempt("t1-q1", 0.5, 0), time_spent_ms: 60_000 },
    { ...attempt("t1-q2", undefined, 1), type: "skip", topic_id: "all" },
    { ...attempt("t1-card", undefined, 2), type: "view_theory", fraction_completed: 0.75 },
    attempt("t2-card", null, 3),
  ];
  await upsert("typed", events, { is_offline_events: true });
  expect(await eventsOf("typed")).toMatchObject([
    { type: "attempt", score: 0.5, time_spent_ms: 60_000, is_offline: true, at: new Date(events[0].timestamp) },
    { type: "skip", score: null },
    { type: "view_theory", fraction_completed: 0.75 },
    { type: "attempt", score: null },
  ]);
});

test("an event with the same item and instant overwrites the earlier one, however the instant is spelt", async () => {
  const spellings = [
    "2026-01-01T00:00:00Z",
    "2026-01-01T05:30:00.000+05:30",
    "2025-12-31T19:00:00-0500",
    "2026-01-01 00:00:00.000000",
    "2026-01-01T00:00Z",
  ];
  for (const timestamp of spellings) await upsert("corrected", [{ ...attempt("t1-q1", 0, 0), timestamp }]);
  await upsert("corrected", [attempt("t1-q1", 0.5, 0), attempt("t1-q1", 1, 0)]);
  await upsert("right-first-time", [attempt("t1-q1", 1, 0)]);
  expect(await eventsOf("corrected")).toMatchObject([{ score: 1 }]);
  expect(await stateOf("corrected")).toEqual(await stateOf("right-first-time"));
});

test("overwriting an answer with a skip leaves no trace of the answer", async () => {
  const skip = { ...attempt("t1-q1", undefined, 0), type: "skip" };
  await upsert("undone", [attempt("t1-q1", 1, 0)]);
  await upsert("undone", [skip]);
  await upsert("skipper", [skip]);
  expect(await stateOf("undone")).toEqual(await stateOf("skipper"));
});

test("a retried call counts once in its session", async () => {
  const step = await ogive.sana.session("retrier", "chain", "assess");
  const event = attempt("t1-q4", 1, 0);
  const [first, retried] = [await step(event), await step(event)];
  expect(retried.session_status.interaction_count).toBe(1);
  expect(retried.recommendation).toEqual(first.recommendation);
});

test("events in any order and any batches, through either route, leave the state that time order does", async () => {
  const anyEvent = fc.record({
    topic: fc.integer({ min: 1, max: 3 }),
    question: fc.integer({ min: 1, max: 3 }),
    score: fc.constantFrom(0, 0.5, 1),
    minute: fc.constantFrom(0, 1, 2, 3, 2000, 90_000),
  });
  const anyBatch = fc.record({ events: fc.array(anyEvent, { minLength: 1, maxLength: 4 }), inSession: fc.boolean() });
  let run = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(anyBatch, { minLength: 2, maxLength: 8 }), async (batches) => {
      const [shuffled, orderly] = [`shuffled-${++run}`, `orderly-${run}`];
      const step = await ogive.sana.session(shuffled, "chain", "learn");
      const latest = new Map();
      for (const batch of batches) {
        const events = batch.events.map(({ topic, question, score, minute }) =>
          attempt(`t${topic}-q${question}`, score, minute),
        );
        for (const event of events) latest.set(`${event.timestamp} ${event.item_id}`, event);
        await (batch.inSession ? step(...events) : upsert(shuffled, events, { is_offline_events: true }));
      }
      for (const key of [...latest.keys()].sort()) await upsert(orderly, [latest.get(key)]);
      expect(await stateOf(shuffled)).toEqual(await stateOf(orderly));
    }),
    { numRuns: 15 },
  );
});

test("60 simultaneous calls for one new learner, over two processes, lose nothing", async () => {
  const events = Array.from({ length: 60 }, (_, at) =>
    attempt(`t${(at % 3) + 1}-q${(at % 8) + 1}`, at % 4 ? 1 : 0, at),
  );
  const clients = [ogive.sana, sanaClient(second.address)];
  const sessions = await Promise.all(clients.map((client) => client.session("busy", "chain", "learn")));
  const { session_context } = sessions[0];
  await Promise.all(
    events.map((event, at) =>
      clients[at % 2].send(at % 3 ? "adaptive-engine" : "upsert-events", {
        session_context,
        user_id: "busy",
        catalog_id: "chain",
        events: [event],
      }),
    ),
  );
  await upsert("calm", events);

  expect(await eventsOf("busy")).toHaveLength(60);
  expect((await sessions[0]()).session_status.interaction_count).toBe(40);
  expect(await stateOf("busy")).toEqual(await stateOf("calm"));
  const calm = await ogive.sana.status("calm", "chain");
  for (const client of clients)
    expect(await client.status("busy", "chain")).toEqual({
      progress: calm.progress,
      proficiency: expect.closeTo(calm.proficiency, 6),
    });
});

test("state stored by another model version is rebuilt from the events, not misread", async () => {
  await upsert("migrated", [attempt("t1-q1", 1, 0), attempt("t2-q1", 0, 1)]);
  const before = await stateOf("migrated");
  await ogive.sql(
    `with e as (update ogive.enrolments set basis = 'older-model' where user_id = 'migrated' returning id)
     update ogive.state_records set key = 'old ' || key, value = '{}' where enrolment_id = (select id from e)`,
  );
  expect((await ogive.sana.status("migrated", "chain")).progress).toBeGreaterThan(0);
  expect(await stateOf("migrated")).toEqual(before);
});

test.each([
  [{ item_id: "nothing" }, "item_id"],
  [{ topic_id: "nothing" }, "topic_id"],
  [{ topic_id: "t2" }, "topic_id"],
  [{ score: undefined }, "score"],
  [{ score: 1.5 }, "score"],
  [{ type: "guess" }, "type"],
  [{ time_spent_ms: -1 }, "time_spent_ms"],
  [{ timestamp: "2026-02-30T00:00:00Z" }, "timestamp"],
  [{ timestamp: "0000-01-01T00:00:00Z" }, "timestamp"],
  [{ timestamp: "9999-01-01T00:00:00Z" }, "timestamp"],
  [{ timestamp: "1/2/2026" }, "timestamp"],
  [{ timestamp: 1767225600000 }, "timestamp"],
])("a batch with a bad event (%j) is refused whole", async (change, field) => {
  const events = [attempt("t1-q1", 1, 0), { ...attempt("t1-q2", 1, 1), ...change }];
  const { error } = await ogive.sana.call("upsert-events", { user_id: "refused", catalog_id: "chain", events });
  expect(error).toMatchObject({ status: 400, problems: [{ path: `events[1].${field}` }] });
  expect(await eventsOf("refused")).toEqual([]);
});
