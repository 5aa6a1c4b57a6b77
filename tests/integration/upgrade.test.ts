/* Answers of every kind, stored by the first release: marked twice, regraded, skipped, timed out, and sent by a program. */
import { createReadStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { createGunzip } from "node:zlib";
import pg from "pg";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { Lines, loadDump } from "@/lib/db/dump";
import { migrate } from "@/lib/db/migrate";
import { transaction } from "@/lib/db/prisma";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { storedLearnerId } from "@/lib/services/accounts/learner-id";
import { operator } from "@/lib/services/accounts/principal";
import { readFirstAnswers } from "@/lib/services/calibration/first-answers";
import { findCatalog } from "@/lib/services/catalogs/find-catalog";
import { loadVersion } from "@/lib/services/catalogs/versions";
import { exportLearner } from "@/lib/services/learners/export-learner";
import { listAnswersToMark } from "@/lib/services/marking/list-answers";
import { serveClientAttempt } from "@/lib/services/testing/client-attempts";
import { closeOverdueAttempts } from "@/lib/services/testing/close-overdue";
import { useDatabase } from "../support/database";
import { root } from "../support/folders";
import { runOgive, spawnOgive } from "../support/server";
import { tableDigests } from "../support/sql";

const database = useDatabase();
const fixture = join(root, "tests", "fixtures", "marks", "0.1.0");
const released = JSON.parse(readFileSync(`${fixture}.json`, "utf8"));
const course = { workspaceId: "default", catalogId: "marks" };
const asJson = (value) => JSON.parse(JSON.stringify(value));
const BULK = 12_000;

/** The database as that release left it, and beside its learners one of another course, with a long history. */
beforeAll(async () => {
  const lines = new Lines(createReadStream(`${fixture}.backup`).pipe(createGunzip())[Symbol.asyncIterator]());
  const header = JSON.parse(String(await lines.line()));
  await transaction(async (db) => {
    await migrate(db, join(root, "supabase", "migrations"), { afresh: true, upTo: header.schema });
    await loadDump(db, header, lines);
  });
  await database.sql(`
    with c as (insert into ogive.catalogs (workspace_id, external_id) values ('default', 'bulk') returning id),
      e as (insert into ogive.enrolments (catalog_id, user_id) select id, 'bulk' from c returning id)
    insert into ogive.events (enrolment_id, at, item_id, topic_id, type, score)
    select id, to_timestamp(n), 'q', 't', 'attempt', n % 2 from e, generate_series(1, ${BULK}) n`);
});

test("a kill in the middle of the migration changes nothing, and the next start shows its progress", async () => {
  const variables = { DATABASE_URL: database.databaseUrl };
  const before = await tableDigests(database.databaseUrl);
  // The migration stops where it drops the old column, with every answer copied.
  const reader = new pg.Client({ connectionString: database.databaseUrl });
  await reader.connect();
  onTestFinished(() => reader.end());
  await reader.query("begin; select from ogive.events limit 1");
  const { child, ended } = spawnOgive(["migrate"], variables);
  const waiting = "select from pg_locks where not granted and relation = 'ogive.events'::regclass";
  await vi.waitUntil(async () => (await database.sql(waiting)).length > 0, { timeout: 100_000, interval: 100 });
  child.kill("SIGKILL");
  await ended;
  await reader.query("commit");
  expect(await tableDigests(database.databaseUrl)).toEqual(before);

  const { code, stderr } = await runOgive(["migrate"], variables);
  expect(code).toBe(0);
  expect(stderr).toMatch(/Moving 120\d\d answers to their new table: 50 %/);
  expect(await database.sql("select count(*)::int, sum(mark) from ogive.responses where user_id = 'bulk'")).toEqual([
    { count: BULK, sum: BULK / 2 },
  ]);
});

test("every event, answer, mark, comment and earlier result reads as it did", async () => {
  for (const [userId, { events, attempts }] of Object.entries(released.exports)) {
    const now = asJson(await exportLearner(operator, "default", userId));
    expect(now.events).toEqual(events);
    for (const { sitting, ...attempt } of attempts) {
      const regrades = (sitting.regrades ?? []).toSorted((a, b) => a.at - b.at);
      expect(now.attempts.find(({ id }) => id === attempt.id)).toMatchObject({
        ...attempt,
        sitting: { ...sitting, regrades },
      });
    }
  }
});

test("an answer is stored once, though a test also told the learner model of it", async () => {
  const outcomes = await database.sql(
    `select outcome, count(*)::int from ogive.responses where attempt_id is not null group by 1 order by 1`,
  );
  expect(outcomes).toEqual([
    { outcome: "answered", count: 8 },
    { outcome: "skipped", count: 1 },
    { outcome: "timed_out", count: 1 },
  ]);
  const bare = "select user_id from ogive.responses where version_id is null and user_id <> 'bulk'";
  expect(await database.sql(bare)).toEqual([{ user_id: "client" }, { user_id: "client" }]);
});

test("markers find the same answers, and calibration the same first ones", async () => {
  expect(asJson((await listAnswersToMark(operator, course)).answers)).toMatchObject(released.waiting);
  expect(asJson((await listAnswersToMark(operator, course, { isMarked: true })).answers)).toMatchObject(
    released.marked,
  );
  const { rowId, versionId } = await findCatalog(course);
  const evidence = Object.fromEntries(await readFirstAnswers(rowId, await loadVersion(versionId), () => undefined));
  // That release took a question skipped in a test for a wrong answer, by way of its event.
  expect(evidence).toMatchObject({ ...released.evidence, short_text: { scores: [0.5] } });
});

test("finished attempts are given marks, which leave out the flashcard and say what awaits a marker", async () => {
  await closeOverdueAttempts();
  const rows = await database.sql(
    "select marks from ogive.attempts where finished_at is not null order by finished_at",
  );
  expect(rows.map(({ marks }) => marks)).toEqual([
    { earned: 1.75, possible: 3, percent: expect.closeTo(175 / 3, 8) },
    { earned: 1, possible: 3, percent: expect.closeTo(100 / 3, 8), unmarked: 1 },
  ]);
});

test("guests are still known by their cookies, a hashed learner by their name, and an open attempt goes on", async () => {
  for (const { id, cookies } of released.guests)
    expect(await identifyVisitor(cookies)).toMatchObject({ id, isGuest: true });
  expect(Object.keys(released.exports)).toContain(await storedLearnerId("default", "ann@school.example"));
  expect(await storedLearnerId("default", "bo@school.example")).toBe("bo@school.example");
  // Its item has a time limit, which ran from when the fixture was made.
  const [{ progress }] = await database.sql("select progress from ogive.attempts where id = $1", [
    released.openAttempt,
  ]);
  vi.useFakeTimers({ toFake: ["Date"], now: progress.shownAt + 1000 });
  onTestFinished(() => vi.useRealTimers());
  const { attempt } = await serveClientAttempt(operator, "default", released.openAttempt, () => ({ score: 1 }));
  expect(attempt.row.state.answers.map(({ score }) => score)).toEqual([1, 0, 1]);
});
