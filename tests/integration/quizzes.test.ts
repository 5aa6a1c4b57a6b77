import { beforeAll, describe, expect, test } from "vitest";
import { prisma } from "@/lib/db/prisma";
import { learnerInAudit } from "@/lib/services/accounts/audit";
import { operator } from "@/lib/services/accounts/principal";
import { findCatalog } from "@/lib/services/catalogs/find-catalog";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { putClass } from "@/lib/services/classes/put-class";
import { readAttemptReport } from "@/lib/services/reports/attempt-reports";
import { exportAttempts } from "@/lib/services/reports/export-attempts";
import { listTests } from "@/lib/services/reports/list-tests";
import { readTestReport } from "@/lib/services/reports/test-report";
import { readEditorSource, removeTest, reviewDraft, saveDraft } from "@/lib/services/testing/edit-tests";
import { findTest } from "@/lib/services/testing/find-test";
import { changeTestEnrolment, enrolInTest, listTestEnrolments } from "@/lib/services/testing/manage-enrolments";
import { closeAttempt } from "@/lib/services/testing/oversee-attempt";
import { readPaper } from "@/lib/services/testing/print-test";
import { readQuiz, readQuizSource, saveQuiz } from "@/lib/services/testing/quizzes";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { useDatabase } from "../support/database";
import { firstOwner, newMember } from "../support/people";
import { questionCatalog } from "../support/questions";
import { auditTrail, CAPITALS_QUIZ, capitalsCatalog, exported, publishQuiz, takeQuiz } from "../support/capitals";

useDatabase();
let owner;
beforeAll(async () => void (owner = await firstOwner()));

const RIGHT = ["Paris", "Rome", "Madrid", "Lima"];

async function changeDesign(address, change) {
  const [original] = (await readEditorSource(operator, address)).tests;
  return saveDraft(operator, address, change(original), original);
}

describe("a quiz", () => {
  test("has one attempt, is closed to those for whom it is not set, and keeps its questions from lessons until told", async () => {
    const address = await publishQuiz("defaults", { item_ids: ["france", "peru"] });
    const inLessons = async () => [...(await findTest(address)).version.bank.items.keys()];
    expect(await inLessons()).toEqual(["italy", "spain", "card"]);
    const member = await (await newMember(owner, "default", "learner")).me();
    await expect(startAttempt(member, address, {}, {})).rejects.toMatchObject({ status: 404 });
    const attempt = await takeQuiz(address, "ann", ["Nice", "Lima"]);
    expect(await attempt.marks()).toMatchObject({ earned: 2, possible: 3, passed: true });
    await expect(takeQuiz(address, "ann", [])).rejects.toMatchObject({ status: 403 });

    await saveQuiz(operator, address, { ...CAPITALS_QUIZ, keep_from_lessons: false });
    expect(await inLessons()).toHaveLength(5);
  });

  test("draws only questions with marks, from its topics, each for the same points", async () => {
    const draw = { count: 1, topic_ids: ["america"] };
    const address = await publishQuiz("drawn", { item_ids: undefined, points: undefined, draw, default_points: 3 });
    for (const userId of ["a", "b", "c", "d", "e"])
      expect(await (await takeQuiz(address, userId, ["Lima"])).marks()).toMatchObject({ earned: 3, possible: 3 });
    expect(await readQuiz(operator, address)).toMatchObject({ draw, default_points: 3 });
  });

  test.each([
    [{ item_ids: undefined }, "item_ids"],
    [{ item_ids: ["card"] }, "item_ids"],
    [{ item_ids: undefined, draw: { count: 5 } }, "draw.count"],
    [{ item_ids: undefined, draw: { count: 1, topic_ids: ["asia"] } }, "draw.topic_ids"],
    [{ item_ids: ["peru"], points: { peru: 0 } }, "points"],
    [{ pass_percent: 101 }, "pass_percent"],
  ])("of %j is refused at %s", async (changes, path) => {
    const { problems } = await publishQuiz("refused", changes).catch((error) => error);
    expect(problems[0].path).toBe(path);
  });

  test("reopens as it was made, keeps what the full design added, and does not undo a colleague's edit", async () => {
    const address = await publishQuiz("reopened", { minutes: 7.5 });
    const stale = (await readQuizSource(operator, address)).existing;
    expect(stale.quiz).toMatchObject({ ...CAPITALS_QUIZ, minutes: 7.5, max_attempts: 1, feedback: "end" });
    await changeDesign(address, (draft) => ({ ...draft, delivery: { ...draft.delivery, access_code: "maple" } }));
    await expect(saveQuiz(operator, address, stale.quiz, stale.stamp)).rejects.toMatchObject({ status: 409 });

    const { quiz, stamp } = (await readQuizSource(operator, address)).existing;
    await saveQuiz(operator, address, { ...quiz, minutes: 50 }, stamp);
    expect((await findTest(address)).definition.delivery).toMatchObject({
      access_code: "maple",
      time_limit_seconds: 3000,
    });

    await changeDesign(address, (draft) => ({ ...draft, design: {} }));
    expect((await readQuizSource(operator, address)).existing).toBeUndefined();
    await expect(saveQuiz(operator, address, quiz)).rejects.toMatchObject({ reason: "test_is_not_a_quiz" });
  });

  test("prints a key whose letters are those of the same paper, and no key in the questions", async () => {
    await publishCatalog(operator, "default", questionCatalog("printed", ["single_choice", "cloze"]));
    const address = { workspaceId: "default", catalogId: "printed", testId: "quiz" };
    await saveQuiz(operator, address, { display_name: "Paper", item_ids: ["single_choice", "cloze"] });
    const places = new Set();
    for (let number = 1; number <= 8; number++) {
      const [choice, cloze] = (await readPaper(operator, address, number)).questions;
      expect(choice.view.answer.options[choice.key[0].place].spoken).toBe("Whale");
      expect(JSON.stringify(choice.view)).not.toContain("whale");
      expect(cloze.view.prompt).toMatch(/\(1\)\s_{5}/);
      places.add(choice.key[0].place);
    }
    expect(places.size).toBeGreaterThan(1);
  });
});

describe("a test's results", () => {
  test("outlive it: its id is fixed, it stays while it is set, and once it is gone they are still listed", async () => {
    const address = await publishQuiz("kept");
    await takeQuiz(address, "ann", RIGHT);
    await expect(changeDesign(address, (draft) => ({ ...draft, test_id: "other" }))).rejects.toMatchObject({
      problems: [{ path: "test_id", code: "test_id_is_fixed" }],
    });
    await putClass(operator, { workspaceId: "default", classId: "kept" }, { display_name: "Kept", learners: [] });
    const { id: classRowId } = await prisma().class.findFirstOrThrow({ where: { classId: "kept" } });
    const catalogRowId = (await findCatalog(address)).rowId;
    await prisma().assignment.create({
      data: { classRowId, catalogRowId, assignmentId: "a", testId: "quiz", title: "A" },
    });
    await expect(removeTest(operator, address)).rejects.toMatchObject({ reason: "test_is_set" });

    await publishCatalog(operator, "default", capitalsCatalog("kept"));
    expect(await listTests(operator, address)).toMatchObject([{ name: "Capitals quiz", finished: 1, isRemoved: true }]);
    expect(await exported(address, "results")).toMatchObject([{ percent: "100" }]);
  });

  test("are exported with marks, and with no score for an attempt that is blank or under way", async () => {
    const address = await publishQuiz("exported");
    await takeQuiz(address, "ann", ["Paris", { score: 0.5 }, { skip: true }, "=Lima"]);
    await closeAttempt((await takeQuiz(address, "blank", [])).id);
    await takeQuiz(address, "open", ["Paris"]);
    expect(await exported(address, "results")).toMatchObject([
      { user_id: "ann", earned: "1.5", possible: "5", percent: "30", passed: "0" },
      {
        user_id: "blank",
        earned: "",
        percent: "",
        "Overall score": "",
        "Overall theta": "",
        "Overall flag": "no_answers",
      },
      { user_id: "open", finished: "", earned: "", "Overall score": "", items: "1" },
    ]);
    expect((await exported(address, "answers")).slice(0, 4)).toMatchObject([
      { item_id: "france", outcome: "answered", earned: "1", possible: "1" },
      { item_id: "italy", outcome: "answered", earned: "0.5", response: "" },
      { item_id: "spain", outcome: "skipped", earned: "0" },
      { item_id: "peru", response: "'=Lima", possible: "2" },
    ]);
    expect((await readTestReport(operator, address)).figures).toEqual({
      finished: 2,
      underWay: 1,
      meanPercent: 15,
      passed: 0,
      judged: 2,
    });
  });

  test("are exported in pieces, each attempt once, though many began in the same millisecond", async () => {
    const address = await publishQuiz("many");
    const { id } = await takeQuiz(address, "ann", RIGHT);
    await prisma().$executeRaw`
      with copies as (
        insert into ogive.attempts
        select (jsonb_populate_record(a, jsonb_build_object('id', gen_random_uuid()))).*
        from ogive.attempts a, generate_series(1, 449) where a.id = ${id}::uuid returning id)
      insert into ogive.responses
      select (jsonb_populate_record(r, jsonb_build_object('id', gen_random_uuid(), 'attempt_id', copies.id))).*
      from ogive.responses r, copies where r.attempt_id = ${id}::uuid`;
    const results = await exported(address, "results");
    expect([results.length, new Set(results.map(({ attempt }) => attempt)).size]).toEqual([450, 450]);
    const lines = [];
    for await (const piece of await exportAttempts(operator, address, "answers"))
      lines.push(Buffer.from(piece).toString().split("\n").length - 1);
    expect(lines.reduce((sum, count) => sum + count)).toBe(1 + 450 * 4);
    expect(Math.max(...lines)).toBeLessThanOrEqual(500);
  });

  test("are found by a background answer", async () => {
    const address = await publishQuiz("clinic");
    const background = [{ id: "patient", label: "Patient number" }];
    await changeDesign(address, (draft) => ({ ...draft, delivery: { ...draft.delivery, background } }));
    const { id } = await takeQuiz(address, "one", [], { patient: "MRN-4471" });
    await takeQuiz(address, "two", [], { patient: "MRN-9000" });
    const found = async (search) => (await readTestReport(operator, address, { search })).attempts.map((one) => one.id);
    expect(await found(" mrn-44 ")).toEqual([id]);
    expect(await found("patient")).toEqual([]);
    expect((await readAttemptReport(operator, address, id)).background).toMatchObject([{ answer: "MRN-4471" }]);
  });
});

test("the editor points out stopping rules in a fixed form, theta typed as a score, and a percentage that does nothing", async () => {
  const address = await publishQuiz("reviewed");
  const factsOf = async (draft) =>
    (await reviewDraft(operator, address, { test_id: "t", display_name: "T", ...draft })).facts;
  const fixed = { form: { type: "fixed", items: ["france", "italy"] } };
  expect(await factsOf({ design: fixed })).toMatchObject({ endsAtDifferentLengths: false, farCut: undefined });
  expect(await factsOf({ design: { ...fixed, stop: { max_se: 0.45 } } })).toMatchObject({
    endsAtDifferentLengths: true,
  });
  expect((await factsOf({ design: { report: { cuts: [-5] } } })).farCut).toEqual({ cut: 0, mean: 50 });
  expect(await factsOf({ grading: { pass_percent: 50 } })).toMatchObject({ hasUnusedMarks: true });
});

test("an unknown email leaves the rest of a list enrolled, and enrolling, extra time and withdrawing are audited", async () => {
  const address = await publishQuiz("enrolled");
  const { email, id: userId } = await newMember(owner, "default", "learner");
  const whom = learnerInAudit({ userId, name: "Test account" });
  const emails = `nobody@example.org; <${email.toUpperCase()}>`;
  expect(await enrolInTest(operator, address, { emails })).toEqual({ enrolled: 1, unknown: ["nobody@example.org"] });
  await enrolInTest(operator, address, { emails });
  const [{ id }] = await listTestEnrolments(operator, address);
  const extraTime = (extraTimePercent) =>
    changeTestEnrolment(operator, address, { id, extraTimePercent, extraAttempts: "0" });
  await expect(extraTime("2,5")).rejects.toMatchObject({ status: 400 });
  await extraTime("1,000");
  await changeTestEnrolment(operator, address, { id, withdraw: true });
  expect(await auditTrail(address, "assignment")).toEqual([
    `Enrolled ${whom} in quiz in enrolled`,
    `Gave ${whom} 1000% extra time and 0 extra attempts in quiz in enrolled`,
    `Withdrew ${whom} from quiz in enrolled`,
  ]);
});
