import { beforeAll, expect, test } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { correctKey } from "@/lib/services/calibration/correct-key";
import { savePlan } from "@/lib/services/calibration/plans";
import { publishCalibration, rollBackCalibration } from "@/lib/services/calibration/publish-calibration";
import { countDoubtfulKeys, readItem, readItems } from "@/lib/services/calibration/read-items";
import { startRegrade } from "@/lib/services/calibration/regrade";
import { queueDueCalibrations, startCalibration } from "@/lib/services/calibration/start-calibration";
import { findCatalog } from "@/lib/services/catalogs/find-catalog";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { restoreVersion } from "@/lib/services/catalogs/restore-version";
import { loadVersion } from "@/lib/services/catalogs/versions";
import { readOwnHistory } from "@/lib/services/learning/history";
import { act } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { readAttemptReport } from "@/lib/services/reports/attempt-reports";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { useDatabase } from "../support/database";
import { flawedCourse, MISKEYED } from "../support/flawed-course";
import { endOf, resultOf, useWorker } from "../support/jobs";
import { firstOwner, newAccount } from "../support/people";

const database = useDatabase();
useWorker();
let owner;
beforeAll(async () => {
  owner = await (await firstOwner()).me();
});

async function publish(catalog) {
  await publishCatalog(operator, "default", catalog, { isPublic: true });
  return { workspaceId: "default", catalogId: catalog.catalog_id };
}
const itemsOf = async (address) => (await loadVersion((await findCatalog(address)).versionId)).items;
const shownIn = (screen) => /q\d+/.exec(screen.item.prompt)[0];

async function sit(address, choices) {
  const { attemptId: id, cookies } = await startAttempt(stranger, { ...address, testId: "t" }, {}, {});
  const person = await identifyVisitor(cookies);
  let { screen } = await readAttempt(person, id);
  while (screen.kind === "item")
    ({ screen } = await actInAttempt(person, id, {
      type: "answer",
      step: screen.step,
      response: [choices[shownIn(screen)]],
    }));
  return { id, person, screen };
}

test("a calibration is published and rolled back around other edits, by authors alone", async () => {
  const { catalog, people, tableOf } = flawedCourse("table", { items: 10, learners: 600 });
  const address = await publish({ ...catalog, own_field: "kept" });
  const file = { name: "term.csv", bytes: Buffer.from(tableOf(people.slice(0, 300))) };
  const id = await startCalibration(owner, address, { file });
  await resultOf(id);
  expect((await readItems(owner, address)).run).toMatchObject({ flagged: 1, pending: 9, fileName: "term.csv" });

  const outsider = await (await newAccount()).me();
  for (const refused of [startCalibration, readItems, rollBackCalibration])
    await expect(refused(outsider, address)).rejects.toMatchObject({ status: 403 });
  await expect(publishCalibration(owner, await publish({ ...catalog, catalog_id: "other" }), id)).rejects.toThrow(
    "no such",
  );

  await correctKey(owner, address, "q1", "c");
  await publishCalibration(owner, address, id);
  const uncalibrated = async () =>
    [...(await itemsOf(address)).values()].flatMap(({ item_id, irt }) => (irt ? [] : item_id));
  expect(await uncalibrated()).toEqual(["q1", MISKEYED]);
  await expect(publishCalibration(owner, address, id)).rejects.toThrow("nothing left");

  await correctKey(owner, address, "q2", "d");
  await rollBackCalibration(owner, address);
  expect(await uncalibrated()).toHaveLength(10);
  expect((await itemsOf(address)).get("q2").content.key).toBe("d");
  const [{ document }] = await database.sql(
    "select document from ogive.catalog_versions order by created_at desc limit 1",
  );
  expect(JSON.parse(document).own_field).toBe("kept");
  await expect(rollBackCalibration(owner, address)).rejects.toThrow("no published calibration");
});

test.each([
  ["rolled back", (address) => rollBackCalibration(owner, address)],
  ["undone by restoring a version", (address) => restoreVersion(owner, address, 1)],
])("parameters that were %s are no longer shown", async (how, undo) => {
  const { catalog, people, tableOf } = flawedCourse(how.split(" ")[0], { items: 10, learners: 300 });
  const address = await publish(catalog);
  const file = { name: "term.csv", bytes: Buffer.from(tableOf(people)) };
  const id = await startCalibration(owner, address, { file });
  await resultOf(id);
  const shown = async () => (await readItem(owner, address, "q1")).row;
  const { before, after } = await shown();
  await publishCalibration(owner, address, id);
  expect((await readItems(owner, address)).run).toMatchObject({ inUse: 9, isRolledBack: false });
  expect(await countDoubtfulKeys(await findCatalog(address))).toBe(1);

  await undo(address);
  const { run } = await readItems(owner, address);
  expect(run).toMatchObject({ inUse: 0, isRolledBack: true });
  expect(JSON.stringify([run, await shown()])).not.toContain(String(after.b));

  // A later run records the published values as the old ones.
  await publishCalibration(owner, address, id);
  await resultOf(await startCalibration(owner, address, { file }));
  expect(await shown()).toMatchObject({ before: after, isCalibrated: true });
  await undo(address);
  expect(await shown()).toMatchObject({ before, isCalibrated: false });
});

test("a course with no answers is refused in words", async () => {
  const address = await publish(flawedCourse("empty", { items: 5, learners: 0 }).catalog);
  expect((await endOf(await startCalibration(owner, address))).error).toContain("too few answers");
});

test("a schedule graduates the seeded items that have enough answers, and changes no other", async () => {
  const { catalog, people } = flawedCourse("seeded", { items: 6, learners: 80 });
  const design = { constraints: { seeding: { tags: { tag: ["trial"] }, share: 0.5 } }, stop: { max_items: 5 } };
  const items = catalog.items.map((item) => ({
    ...{ ...item, content: { ...item.content, key: "b" } },
    tags: item.item_id === "q6" ? ["trial", "other"] : undefined,
  }));
  const address = await publish({ ...catalog, items, tests: [{ test_id: "t", display_name: "T", design }] });
  await savePlan(owner, address, { schedule: "day", publish: "seeds", min_answers: 20, graduate_at: 60 });
  async function scheduledRun(sitters) {
    await database.sql("update ogive.jobs set created_at = created_at - interval '2 days'");
    for (const { choices } of sitters) await sit(address, choices);
    await queueDueCalibrations();
    return (await resultOf((await readItems(owner, address)).newest.id)).items.at(-1);
  }
  expect(await scheduledRun(people.slice(0, 40))).toMatchObject({ id: "q6", isSeed: true, answers: 40 });
  expect((await readItems(owner, address)).calibrated).toBe(0);
  const { after } = await scheduledRun(people.slice(40));
  expect((await itemsOf(address)).get("q6")).toMatchObject({ irt: after, tags: ["other"] });
  const { calibrated, newest } = await readItems(owner, address);
  expect(calibrated).toBe(1);
  await queueDueCalibrations();
  expect((await readItems(owner, address)).newest.id).toBe(newest.id);
});

test("regrading gives what the right key would have, and keeps the earlier marks and results", async () => {
  const { catalog } = flawedCourse("regraded", { items: 4, learners: 0 });
  const delivery = { feedback: "end", informs_learning: true };
  const tests = [
    {
      test_id: "t",
      display_name: "T",
      delivery: { allow_back: false, ...delivery },
      design: { form: { type: "fixed" } },
    },
  ];
  const address = await publish({ ...catalog, tests });
  const allB = { q1: "b", q2: "b", q3: "b", q4: "b" };
  const [wronged, unaffected] = [await sit(address, allB), await sit(address, { ...allB, [MISKEYED]: "d" })];

  const { sessionId, cookies } = await startPlayerSession(stranger, address, { mode: "assess" });
  const learner = await identifyVisitor(cookies);
  for (let { screen } = await readPlayerSession(learner, sessionId); screen.item;)
    ({ screen } = await act(learner, sessionId, { type: "answer", step: screen.step, response: ["b"] }));

  await correctKey(owner, address, MISKEYED, "b");
  const fresh = await sit(address, allB);
  expect((await readItem(owner, address, MISKEYED)).mismarked).toEqual({ answers: 2, reworded: 0 });
  expect(await resultOf(startRegrade(owner, address, MISKEYED))).toMatchObject({ events: 1, attempts: 1 });
  expect(await resultOf(startRegrade(owner, address, MISKEYED))).toMatchObject({ events: 0, attempts: 0 });

  const reportOn = ({ id }) => readAttemptReport(owner, { ...address, testId: "t" }, id);
  const [regraded, expected] = [await reportOn(wronged), await reportOn(fresh)];
  expect(regraded.steps.map(({ theta }) => theta)).toEqual(expected.steps.map(({ theta }) => theta));
  expect((await readAttempt(wronged.person, wronged.id)).screen).toEqual(fresh.screen);
  expect(regraded.regrades).toMatchObject([{ at: 2, score: 0, report: wronged.screen.report }]);
  expect((await reportOn(unaffected)).regrades).toEqual([]);

  const { events } = await readOwnHistory(learner, address);
  expect(events.find(({ item }) => item === "Question 3")).toMatchObject({ score: 1, firstMark: 0 });
  const scores = await database.sql("select score from ogive.events where item_id = $1 and score = 1", [MISKEYED]);
  expect(scores).toHaveLength(3);
});
