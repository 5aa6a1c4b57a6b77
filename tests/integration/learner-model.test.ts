import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { DAY_MS } from "@/lib/engine/learning/events";
import { learnerModel } from "@/lib/engine/learning/model";
import { operator } from "@/lib/services/accounts/principal";
import { findCatalog } from "@/lib/services/catalogs/find-catalog";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCourseOverview } from "@/lib/services/courses/course-overview";
import { enrol } from "@/lib/services/learning/enrolments";
import { queueDueFits, startFit } from "@/lib/services/learning/fitting/queue-fits";
import { readOwnHistory } from "@/lib/services/learning/history";
import { startLogImport } from "@/lib/services/learning/import-log";
import { setExamDate } from "@/lib/services/learning/set-exam-date";
import { withLearner } from "@/lib/services/learning/store/with-learner";
import { readInsights } from "@/lib/services/reports/course-insights";
import { exportLearning } from "@/lib/services/reports/export-learning";
import { readLearnerReport } from "@/lib/services/reports/learner-reports";
import { whoNeedsHelpInCourse } from "@/lib/services/reports/who-needs-help";
import { anyCatalog, anyHistory } from "../support/arbitraries";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { scratchFolder } from "../support/folders";
import { endOf, resultOf, useWorker } from "../support/jobs";
import { courseFrom } from "../support/learner";
import { logText, simulatedLog } from "../support/logs";
import { firstOwner, newAccount } from "../support/people";
import { runOgive } from "../support/server";

const database = useDatabase();
useWorker();

let published = 0;
async function publish(catalog = chainCatalog("")) {
  const catalogId = `c${++published}`;
  await publishCatalog(operator, "default", { ...catalog, catalog_id: catalogId }, { isPublic: true });
  return { workspaceId: "default", catalogId };
}

const importing = (address, text) => startLogImport(operator, address, { name: "log.csv", bytes: Buffer.from(text) });
const record = (enrolmentId, events) =>
  withLearner(
    { enrolmentId },
    () => undefined,
    (learner) => learner.record(events),
  );

async function exported(address, layout) {
  let text = "";
  for await (const part of await exportLearning(operator, address, layout)) text += part;
  return text;
}
const rowsOf = (text) => parse(text, { columns: true, bom: true });

test("the stored state is what the model makes of the events, in any catalog", async () => {
  await fc.assert(
    fc.asyncProperty(anyCatalog, anyHistory, async (catalog, history) => {
      const enrolmentId = await enrol(await findCatalog(await publish(catalog)), { userId: "u" });
      const { bank } = courseFrom(catalog);
      const [model, rebuilt] = [learnerModel(bank), new Map()];
      let at = Date.UTC(2020, 0, 1);
      for (const { item, outcome, hours } of history) {
        const { id, topicIds, model: isQuestion } = bank.items.get(`i${item % catalog.items.length}`);
        const type = outcome === "skip" ? "skip" : isQuestion ? "attempt" : "view_theory";
        const score = type === "attempt" ? outcome : undefined;
        const event = { type, itemId: id, topicId: topicIds[0], at: (at += 1 + hours * 3_600_000), score };
        await record(enrolmentId, [event]);
        model.observe(rebuilt, event);
      }
      const stored = await database.sql("select key, value from ogive.state_records where enrolment_id = $1", [
        enrolmentId,
      ]);
      expect(Object.fromEntries(stored.map(({ key, value }) => [key, value]))).toEqual(
        JSON.parse(JSON.stringify(Object.fromEntries(rebuilt))),
      );
    }),
    { numRuns: 12 },
  );
});

test("a catalog with enough answers is fitted by itself, and the fit is adopted only if it predicts better", async () => {
  const address = await publish();
  const log = simulatedLog({ learners: 50, answers: 40 });
  expect(await resultOf(importing(address, logText(log)))).toMatchObject({ learners: 50, events: 2000, undated: 0 });
  const { standing: shown } = await readLearnerReport(operator, address, "u1");

  const first = await resultOf((await readInsights(operator, address)).fit.newest.id);
  expect(first.isAdopted).toBe(true);
  expect(first.after.logLoss).toBeLessThan(first.before.logLoss - 0.05);
  const { standing } = await readLearnerReport(operator, address, "u1");
  expect(standing.proficiency).not.toBe(shown.proficiency);
  expect(standing.progress).toBeGreaterThanOrEqual(shown.progress);

  await queueDueFits();
  expect((await readInsights(operator, address)).fit.newest.status).toBe("done");
  expect(await resultOf(startFit(operator, address))).toMatchObject({ isAdopted: false, before: first.after });
  expect((await readInsights(operator, address)).isFitted).toBe(true);
});

test("too few answers to fit are refused in words", async () => {
  const address = await publish();
  await resultOf(importing(address, logText(simulatedLog({ learners: 3, answers: 5 }))));
  expect((await endOf(await startFit(operator, address))).error).toContain("too little");
});

test("a log imported twice counts once, and its export imports as the same answers", async () => {
  const [address, copy] = [await publish(), await publish()];
  const undated = simulatedLog({ learners: 2, answers: 6, prefix: "-n" }).map((row) => row.with(3, ""));
  const text = logText([...simulatedLog({ learners: 3, answers: 10 }), ...undated]);
  await resultOf(importing(address, text));
  expect(await resultOf(importing(address, text))).toMatchObject({ events: 42, undated: 12 });
  const answers = await exported(address, "answers");
  const own = rowsOf(answers).filter(({ user_id }) => user_id.endsWith("n0"));
  expect(own.map((row) => row.item_id)).toEqual(undated.slice(0, 6).map((row) => row[1]));
  expect(rowsOf(answers)).toHaveLength(42);
  await resultOf(importing(copy, answers));
  expect(await exported(copy, "answers")).toBe(answers);
  expect(rowsOf(await exported(address, "progress"))).toHaveLength(5 * 3);
});

test("a second undated log of the same items adds to the first", async () => {
  const address = await publish();
  for (const score of [0, 1, 1])
    await resultOf(importing(address, logText([1, 2].map((n) => ["a", `t1-q${n}`, "t1", "", score]))));
  const scores = rowsOf(await exported(address, "answers")).map(({ score }) => score);
  expect(scores.sort()).toEqual(["0", "0", "1", "1"]);
});

test("a log with a fault is refused whole, by line", async () => {
  const address = await publish();
  const text = logText([
    ["a", "t1-q1", "t1", "", 1],
    ["a", "t9-q1", "t1", "", 1],
  ]);
  expect((await endOf(await importing(address, text))).error).toMatch(/line 3, item_id.*"t9-q1"/);
  expect(rowsOf(await exported(address, "answers"))).toEqual([]);
});

test("insights name who is stuck and the hardest topic, to authors alone", async () => {
  const address = await publish();
  const answers = (user, topic, score) => [1, 2, 3, 4].map((n) => [user, `${topic}-q${n}`, topic, "", score]);
  const rows = [answers("fine", "t1", 1), answers("fine", "t2", 1), answers("lost", "t1", 1), answers("lost", "t2", 0)];
  await resultOf(importing(address, logText(rows.flat())));
  const { hardest, predictions } = await readInsights(operator, address);
  expect(await whoNeedsHelpInCourse(operator, address)).toMatchObject([
    { userId: "lost", reasons: [{ type: "stuck", topics: ["Topic t2"] }] },
  ]);
  expect(hardest).toMatchObject([
    { id: "t2", success: 0.5, answers: 8, stuck: 1 },
    { id: "t1", success: 1, stuck: 0 },
  ]);
  expect(predictions.answers).toBe(16);
  const outsider = await (await newAccount()).me();
  for (const refused of [readInsights(outsider, address), exportLearning(outsider, address, "answers")])
    await expect(refused).rejects.toMatchObject({ status: 403 });
});

test("a learner sets an exam date and sees their history, without the marks of tests", async () => {
  const [address, owner] = [await publish(), await firstOwner()];
  const person = await owner.me();
  await resultOf(importing(address, logText([[owner.email.toUpperCase(), "t1-q1", "t1", Date.now() - 5000, 1]])));
  const enrolmentId = await enrol(await findCatalog(address), { userId: person.id, personId: person.id });
  const inTest = { type: "attempt", itemId: "t1-q2", topicId: "t1", score: 0, at: Date.now(), reason: "placement" };
  await record(enrolmentId, [inTest]);
  const own = await readOwnHistory(person, address);
  expect([own.events.map(({ score }) => score), own.activity]).toMatchObject([[null, 1], [{ right: 1, wrong: 0 }]]);
  expect((await readLearnerReport(person, address, person.id)).history.events[0].score).toBe(0);

  const inDays = (days) => new Date(Date.now() + days * DAY_MS).toISOString().slice(0, 10);
  await expect(setExamDate(person, address, { date: inDays(-1) })).rejects.toThrow("still to come");
  await setExamDate(person, address, { date: inDays(10) });
  expect((await readCourseOverview(person, address, {})).standing.exam.at).toBe(Date.parse(`${inDays(10)}T12:00Z`));
  await setExamDate(person, address, {});
  expect((await readCourseOverview(person, address, {})).standing.exam).toBeUndefined();
});

test("ogive import finds a log's course by its items, or makes one from the log", async () => {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const file = join(folder.path, "log.csv");
  writeFileSync(file, "Student;Item;Topic;Correct\nu1;fresh-1;a;1\nu1;fresh-2;b;0,5\nu2;fresh-1;a;0");
  const importFile = (...flags) =>
    runOgive(["import", file, "--json", ...flags], { DATABASE_URL: database.databaseUrl });
  expect((await importFile()).stderr).toContain("No course has all of its items");
  for (const flags of [["--course", "from-log"], []])
    expect(JSON.parse((await importFile(...flags)).stdout)).toMatchObject({
      catalog_id: "from-log",
      learners: 2,
      events: 3,
    });
  const stored = rowsOf(await exported({ workspaceId: "default", catalogId: "from-log" }, "answers"));
  expect(stored.map(({ topic_id, score }) => topic_id + score)).toEqual(["a1", "b0.5", "a0"]);
});
