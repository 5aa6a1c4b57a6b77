import { beforeAll, expect, test } from "vitest";
import { pool } from "@/lib/db/pool";
import { operator } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { startClientSession } from "@/lib/services/learning/player/start-session";
import { recordEvents } from "@/lib/services/learning/record-events";
import { withEnrolment } from "@/lib/services/learning/store/with-learner";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";

const database = useDatabase();
const address = { workspaceId: "default", catalogId: "chain" };
const users = Array.from({ length: 12 }, (_, at) => `u${at}`);
const answer = (user, second, score = 1) =>
  recordEvents(operator, address, user, [
    { type: "attempt", itemId: "t1-q1", topicId: "t1", at: 1000 * second, score },
  ]);
const stored = (second) =>
  database.sql(
    `select user_id, v.xmin::text as commit from ogive.events v join ogive.enrolments e on e.id = enrolment_id
     where at = to_timestamp($1) order by 1`,
    [second],
  );

beforeAll(() => publishCatalog(operator, "default", chainCatalog("chain")));

test("steps that arrive together share commits, and each learner's count stays their own", async () => {
  await Promise.all(users.map((user) => answer(user, 1)));
  await Promise.all([...users.map((user) => answer(user, 2)), answer("u0", 3), answer("u0", 4)]);
  const rows = await stored(2);
  expect(rows.map(({ user_id }) => user_id)).toEqual(users.toSorted());
  expect(new Set(rows.map(({ commit }) => commit)).size).toBeLessThan(users.length);
  const counts = await database.sql("select event_count from ogive.enrolments order by user_id");
  expect(counts.map(({ event_count }) => event_count)).toEqual([4, ...Array(11).fill(2)]);
});

test("a step that the database refuses fails alone", async () => {
  const outcomes = await Promise.allSettled(users.map((user) => answer(user, 5, user === "u7" ? 2 : 1)));
  expect(users.filter((_, at) => outcomes[at].status === "rejected")).toEqual(["u7"]);
  expect(await stored(5)).toHaveLength(11);
});

test("a learner whose row is locked waits alone, and then counts", async () => {
  const holder = await pool().connect();
  const ids = (await database.sql("select id from ogive.enrolments order by user_id")).map(({ id }) => id);
  await holder.query("begin");
  await holder.query("select from ogive.enrolments where id = $1 for no key update", [ids[5]]);
  const event = { type: "skip", itemId: "t1-q1", topicId: "t1", at: 6000 };
  const steps = ids.map((id) => withEnrolment(id, (learner) => learner.record([event])));
  await Promise.all(steps.toSpliced(5, 1));
  expect(await stored(6)).toHaveLength(11);
  await holder.query("commit").finally(() => holder.release());
  await steps[5];
  expect(await stored(6)).toHaveLength(12);
});

test("a session whose filter lists hundreds of ids starts, and is found again", async () => {
  const filter = { exclude_item_ids: Array.from({ length: 300 }, () => crypto.randomUUID()) };
  const start = () => startClientSession(operator, address, { userId: "u0", mode: "learn", filter });
  expect(await start()).toBe(await start());
});
