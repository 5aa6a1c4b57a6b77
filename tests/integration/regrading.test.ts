import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { prisma } from "@/lib/db/prisma";
import { operator } from "@/lib/services/accounts/principal";
import { changeItems } from "@/lib/services/calibration/change-items";
import { regradeInTest } from "@/lib/services/calibration/regrade";
import { putClass } from "@/lib/services/classes/put-class";
import { setAssignment } from "@/lib/services/gradebook/set-assignment";
import { overrideMark, undoOverride } from "@/lib/services/marking/override-mark";
import { setAnswerAccepted, setGradingApplied, setQuestionDropped } from "@/lib/services/marking/regrade-for-everyone";
import { readUnappliedChanges } from "@/lib/services/marking/unapplied-changes";
import { readAttemptReport } from "@/lib/services/reports/attempt-reports";
import { readQuestionResults } from "@/lib/services/reports/question-results";
import { findTest } from "@/lib/services/testing/find-test";
import { saveQuiz } from "@/lib/services/testing/quizzes";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { useDatabase } from "../support/database";
import { firstOwner, newMember } from "../support/people";
import { auditTrail, CAPITALS_QUIZ, exported, publishQuiz, takeQuiz } from "../support/capitals";

useDatabase();
let owner;
const newPerson = async (role) => newMember((owner ??= await firstOwner()), "default", role);

const france = async (address, principal = operator) => (await readQuestionResults(principal, address)).questions[0];
const franceIn = (address, attempt) => ({ ...address, attemptId: attempt.id, itemId: "france" });

async function changeFrance(address, fields) {
  const { catalog, version } = await findTest(address);
  const content = { ...version.items.get("france").content, ...fields };
  await changeItems(operator, catalog, new Map([["france", { content }]]), {});
}

/** A browser's attempt with its first answer saved, and a function that hands it in. */
async function openSheet(address, response) {
  const learner = await (await newPerson("learner")).me();
  const { attemptId } = await startAttempt(learner, address, {}, {});
  const changes = [{ position: 0, answer: { response, spentMs: 0, stamp: 1 } }];
  await actInAttempt(learner, attemptId, { type: "save", changes });
  return async () => {
    await actInAttempt(learner, attemptId, { type: "save", changes: [], isHandIn: true });
    return (await readAttempt(learner, attemptId)).screen;
  };
}

describe("accepting an answer", () => {
  test("reaches finished attempts, those under way and later ones, whatever its capitals, and can be undone", async () => {
    const address = await publishQuiz("accept", { access: "course" });
    const finished = await takeQuiz(address, "ann", ["Lutetia", "Rome", "Madrid", "x"]);
    await takeQuiz(address, "bob", [" lutetia ", "x", "x", "x"]);
    const other = await takeQuiz(address, "cy", ["Lyon", "x", "x", "x"]);
    await takeQuiz(address, "di", [{ skip: true }, "x", "x", "x"]);
    const halfway = await takeQuiz(address, "ed", ["LUTETIA"]);
    const handIn = await openSheet(address, "Lutetia");
    const { wrongAnswers, ...tally } = await france(address);
    expect(tally).toMatchObject({ asked: 4, right: 0, wrong: 3, blank: 1 });
    expect(wrongAnswers.map(({ text, count }) => `${text.toLowerCase()} ${count}`)).toEqual(["lutetia 2", "lyon 1"]);

    const accept = (isOn) => setAnswerAccepted(operator, address, wrongAnswers[0].id, isOn);
    await Promise.all([accept(true), accept(true)]);
    await halfway.answer("x", "x", "x");
    const later = await takeQuiz(address, "fay", ["Lutetia", "x", "Lutetia", "x"]);
    const earned = () => Promise.all([finished, other, halfway, later].map((attempt) => attempt.earned()));
    expect((await handIn()).report.marks.earned).toBe(1);
    expect(await earned()).toEqual([3, 0, 1, 1]);
    expect((await finished.marks()).passed).toBe(true);
    expect((await france(address)).wrongAnswers[0]).toMatchObject({ count: 5, isAccepted: true });

    await accept(false);
    expect(await earned()).toEqual([2, 0, 0, 0]);
    expect(await auditTrail(address, "regrade")).toEqual([
      expect.stringMatching(/^Accepted "lutetia" for france of quiz/i),
      expect.stringMatching(/^Stopped accepting "lutetia"/i),
    ]);
  });

  test("does not carry over to a question that has become another", async () => {
    const address = await publishQuiz("reworded");
    await takeQuiz(address, "ann", ["Lyon", "x", "x", "x"]);
    await setAnswerAccepted(operator, address, (await france(address)).wrongAnswers[0].id, true);
    await changeFrance(address, { prompt: "What is the capital of Germany?", key: ["Berlin"] });
    expect(await (await takeQuiz(address, "bob", ["Lyon", "x", "x", "x"])).earned()).toBe(0);
    await expect(setAnswerAccepted(operator, address, "france.0", true)).rejects.toMatchObject({ status: 409 });
  });
});

test("two teachers who drop different questions at once drop both, and the last question stays", async () => {
  const address = await publishQuiz("drop");
  const finished = await takeQuiz(address, "ann", ["x", "Rome", "Madrid", "x"]);
  const open = await takeQuiz(address, "bob", ["Paris"]);
  const drop = (itemId, isOn = true) => setQuestionDropped(operator, address, itemId, isOn);
  await Promise.all([drop("france"), drop("peru")]);
  await open.answer("Rome", "x", "Lima");
  expect(await finished.marks()).toMatchObject({ earned: 2, possible: 2, passed: true });
  expect(await open.marks()).toMatchObject({ earned: 1, possible: 2, passed: false });
  await drop("italy");
  await expect(drop("spain")).rejects.toMatchObject({ reason: "last_question_dropped" });
  await Promise.all(["france", "peru", "italy"].map((itemId) => drop(itemId, false)));
  expect(await finished.marks()).toMatchObject({ earned: 2, possible: 5, passed: false });
  expect(await auditTrail(address, "regrade")).toHaveLength(6);
});

test("of two overrides at once one is refused; the other is audited and can be undone", async () => {
  const address = await publishQuiz("override");
  const attempt = await takeQuiz(address, "ann", ["Parris", "x", "x", "x"]);
  const give = (score) =>
    overrideMark(operator, franceIn(address, attempt), { score, comment: `${score}`, revision: 0 });
  const outcomes = await Promise.allSettled([give(0.5), give(0.75)]);
  expect(outcomes.flatMap(({ reason }) => reason?.status ?? [])).toEqual([409]);
  const score = outcomes[0].status === "fulfilled" ? 0.5 : 0.75;
  await give(score);
  const step = async () => (await readAttemptReport(operator, address, attempt.id)).steps[0];
  expect(await step()).toMatchObject({ score, comment: `${score}`, revision: 1 });
  expect(await attempt.earned()).toBe(score);

  await expect(undoOverride(operator, franceIn(address, attempt), 0)).rejects.toMatchObject({ status: 409 });
  await undoOverride(operator, franceIn(address, attempt), 1);
  expect(await step()).toMatchObject({ score: 0, comment: undefined, override: undefined });
  expect(await auditTrail(address, "regrade")).toHaveLength(2);
});

test("in any order of changes, a mark by hand comes first, then an accepted answer, then the key", async () => {
  const address = await publishQuiz("order");
  const attempt = await takeQuiz(address, "ann", ["Lyon", "x", "x", "x"]);
  const { id } = (await france(address)).wrongAnswers[0];
  const model = { hand: false, accepted: false, key: false };
  const changes = {
    hand: (isOn) =>
      isOn
        ? overrideMark(operator, franceIn(address, attempt), { score: 0.5 })
        : undoOverride(operator, franceIn(address, attempt)),
    accepted: (isOn) => setAnswerAccepted(operator, address, id, isOn),
    async key(isOn) {
      await changeFrance(address, { key: [isOn ? "Lyon" : "Paris"] });
      await regradeInTest(operator, address, "france");
    },
  };
  for (const name of fc.sample(fc.constantFrom("hand", "accepted", "key"), 40)) {
    // An answer that the key takes is not a wrong one, and so is not offered.
    if (name === "accepted" && !model.accepted && model.key) continue;
    model[name] = !model[name];
    await changes[name](model[name]);
    expect(await attempt.earned(), JSON.stringify(model)).toBe(model.hand ? 0.5 : Number(model.accepted || model.key));
  }
});

describe("a change is offered for earlier attempts and those under way", () => {
  test("of the pass mark or points", async () => {
    const address = await publishQuiz("grading");
    const finished = await takeQuiz(address, "ann", ["Paris", "Rome", "x", "x"]);
    const open = await takeQuiz(address, "bob", ["Paris", "Rome"]);
    const offered = () => readUnappliedChanges(operator, address);
    await saveQuiz(operator, address, { ...CAPITALS_QUIZ, display_name: "Renamed" });
    const seen = await offered();
    expect(seen).toMatchObject({ grading: { finished: 0, underWay: 0 }, keys: [] });
    await saveQuiz(operator, address, { ...CAPITALS_QUIZ, pass_percent: 40 });
    expect((await offered()).grading).toEqual({ finished: 1, underWay: 1 });
    expect((await finished.marks()).passed).toBe(false);
    await expect(setGradingApplied(operator, address, true, seen.versionId)).rejects.toMatchObject({ status: 409 });

    await setGradingApplied(operator, address, true);
    await open.answer("x", "x");
    expect([(await finished.marks()).passed, (await open.marks()).passed]).toEqual([true, true]);
    expect(await offered()).toMatchObject({ grading: { finished: 0, underWay: 0 }, isGradingApplied: true });
    await setGradingApplied(operator, address, false);
    expect((await finished.marks()).passed).toBe(false);
  });

  test("of a key, and again when it is changed back", async () => {
    const address = await publishQuiz("key", { access: "course" });
    const finished = await takeQuiz(address, "ann", ["Lyon", "x", "x", "x"]);
    const handIn = await openSheet(address, "Lyon");
    const offered = async () => (await readUnappliedChanges(operator, address)).keys;
    await changeFrance(address, { explanation: "On the Seine." });
    expect(await offered()).toEqual([]);
    await changeFrance(address, { key: ["Lyon"] });
    expect(await offered()).toMatchObject([{ itemId: "france", answers: 1, underWay: 1, reworded: 0 }]);

    await regradeInTest(operator, address, "france");
    expect(await offered()).toEqual([]);
    expect([await finished.earned(), (await handIn()).report.marks.earned]).toEqual([1, 1]);
    await changeFrance(address, { key: ["Paris"] });
    expect(await offered()).toMatchObject([{ answers: 2, underWay: 0 }]);
  });
});

test("a teacher who does not edit the course sees and overrides only their own learners, and changes nothing for all", async () => {
  const address = await publishQuiz("rights");
  const own = await takeQuiz(address, "own", ["Nice", "x", "x", "x"]);
  const strangers = await takeQuiz(address, "else", ["Lyon", "x", "x", "x"]);
  const account = await newPerson("teacher");
  const learners = [{ user_id: "own", name: "Own" }];
  await putClass(operator, { workspaceId: "default", classId: "own" }, { display_name: "Own", learners });
  const { id: classRowId } = await prisma().class.findFirstOrThrow({ where: { classId: "own" } });
  await prisma().classTeacher.create({ data: { classRowId, personId: account.id } });
  const work = { catalog_id: address.catalogId, test_id: address.testId };
  await setAssignment(operator, { workspaceId: "default", classId: "own" }, work);
  const teacher = await account.me();

  const seen = await france(address, teacher);
  expect(seen).toMatchObject({ asked: 1, wrongAnswers: [{ text: "Nice" }] });
  expect(await exported(address, "answers", teacher)).toHaveLength(4);
  await overrideMark(teacher, franceIn(address, own), { score: 1 });
  await expect(overrideMark(teacher, franceIn(address, strangers), { score: 1 })).rejects.toMatchObject({
    status: 404,
  });
  for (const change of [
    () => setAnswerAccepted(teacher, address, seen.wrongAnswers[0].id, true),
    () => setQuestionDropped(teacher, address, "france", true),
    () => setGradingApplied(teacher, address, true),
    () => regradeInTest(teacher, address, "france"),
    () => saveQuiz(teacher, address, CAPITALS_QUIZ),
  ])
    await expect(change()).rejects.toMatchObject({ status: 403 });
  expect([await own.earned(), await strangers.earned()]).toEqual([1, 0]);
});
