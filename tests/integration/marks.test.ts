import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { operator } from "@/lib/services/accounts/principal";
import { changeItems } from "@/lib/services/calibration/change-items";
import { findCatalog } from "@/lib/services/catalogs/find-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { changeMark } from "@/lib/services/marking/change-mark";
import { closeOverdueAttempts } from "@/lib/services/testing/close-overdue";
import { addTime, closeAttempt, listOpenAttempts } from "@/lib/services/testing/oversee-attempt";
import { correctKeyUnderWay, regradeTest } from "@/lib/services/testing/regrade-test";
import { readTestOverview } from "@/lib/services/testing/test-overview";
import { useDatabase } from "../support/database";
import { firstOwner } from "../support/people";
import { beginQuiz, callApi, later, publishQuiz } from "../support/quizzes";

const database = useDatabase();
beforeAll(() => firstOwner());
afterEach(() => vi.useRealTimers());

const storedMarks = async ({ id }) =>
  (await database.sql("select marks from ogive.attempts where id = $1", [id]))[0].marks;
const storedResponses = ({ id }) =>
  database.sql("select id, outcome, entered, mark from ogive.responses where attempt_id = $1 order by position", [id]);
const aboutQuiz = ({ address }) => ({ catalog_id: address.catalogId, test_id: "t" });
const startByApi = (quiz, user_id = "ann") => callApi("POST", "/attempts", { ...aboutQuiz(quiz), user_id });
const answerByApi = ({ attempt_id, step }, response) =>
  callApi("POST", `/attempts/${attempt_id}/answers`, { step, response });
const timed = { delivery: { time_limit_seconds: 60 } };

describe("marks", () => {
  test("are in an attempt, the list of results and /score, and a calibration keeps their points", async () => {
    const grading = { pass_percent: 70, points: { "t1-q1": 2 } };
    const quiz = await publishQuiz({ grading }, { edit: ({ items }) => (items[2].points = 5) });
    await changeItems(operator, await findCatalog(quiz.address), new Map([["t1-q2", { difficulty: 0.9 }]]), {});
    expect((await readCatalog(operator, quiz.address)).tests[0].grading).toEqual(grading);

    let attempt = await startByApi(quiz);
    for (const response of ["1", "2", "0", "0"]) attempt = await answerByApi(attempt, response);
    const marks = { earned: 7, possible: 9, percent: expect.closeTo(700 / 9, 8), passed: true };
    expect(attempt.result.marks).toEqual(marks);
    const { data } = await callApi("GET", `/catalogs/${quiz.address.catalogId}/tests/t/results`);
    expect(data[0].result.marks).toEqual(marks);
    const answers = [1, 2].map((number) => ({ item_id: `t1-q${number}`, response: `${number}` }));
    expect((await callApi("POST", "/score", { ...aboutQuiz(quiz), answers })).result.marks).toEqual(marks);
  });

  test("an attempt with no answers has no score, and earns nothing", async () => {
    const { attempt_id } = await startByApi(await publishQuiz(timed));
    later(61);
    const { result } = await callApi("GET", `/attempts/${attempt_id}`);
    expect(result).toEqual({
      marks: { earned: 0, possible: 4, percent: 0 },
      scores: [expect.objectContaining({ flag: "no_answers", score: null, error: null, theta: null, se: null })],
      subscores: [],
    });
  });

  test("open text is said to be unmarked, and its mark decides the verdict", async () => {
    const edit = ({ items }) => (items[4].content = { type: "open_text", prompt: "Why?" });
    const pupil = await beginQuiz(await publishQuiz({ grading: { pass_percent: 60 } }, { edit }));
    const { result } = await pupil.save(["1", "2", "0", "Because"], true);
    expect(result.report.marks).toEqual({ earned: 2, possible: 4, percent: 50, passPercent: 60, unmarked: 1 });
    await changeMark((await storedResponses(pupil))[3].id, async () => ({ mark: 0.5 }));
    expect(await storedMarks(pupil)).toEqual({
      earned: 2.5,
      possible: 4,
      percent: 62.5,
      passPercent: 60,
      passed: true,
    });
  });

  test("a dropped question and a new pass mark reach finished and open attempts only when applied, and can be undone", async () => {
    const quiz = await publishQuiz({ grading: { pass_percent: 50 } });
    const finished = await beginQuiz(quiz);
    const open = await beginQuiz(quiz);
    await finished.save(["1", "2", "0", "0"], true);
    const before = await storedMarks(finished);
    const { versionId } = await quiz.again(
      ({ tests }) => (tests[0].grading = { pass_percent: 80, points: { "t1-q1": 2 } }),
    );
    expect((await finished.screen()).report.marks).toEqual(before);

    await regradeTest(quiz.key, () => ({ versionId, dropped: ["t1-q4"] }));
    await open.save(["1", "2", "0", "4"], true);
    const regraded = { earned: 3, possible: 4, percent: 75, passPercent: 80, passed: false };
    expect([await storedMarks(finished), await storedMarks(open)]).toEqual([regraded, regraded]);
    const { attempts } = await readTestOverview(finished.person, quiz.address, {});
    expect(attempts[0].report.marks).toEqual(regraded);

    await quiz.again(({ tests }) => (tests[0].grading = { pass_percent: 10 }));
    const newest = await beginQuiz(quiz);
    await newest.save(["1"], true);
    expect(await storedMarks(newest)).toMatchObject({ possible: 3, passPercent: 10 });

    await regradeTest(quiz.key, () => ({ versionId: null, dropped: [] }));
    expect(await storedMarks(finished)).toEqual(before);
  });

  test("an adaptive test's new cut reaches earlier attempts too", async () => {
    const design = { stop: { max_items: 1 }, report: { cuts: [3], levels: ["Not yet", "Pass"] } };
    const quiz = await publishQuiz({ design });
    const { attempt_id } = await answerByApi(await startByApi(quiz), "0");
    const level = async () => (await callApi("GET", `/attempts/${attempt_id}`)).result.scores[0].level.label;
    const { versionId } = await quiz.again(({ tests }) => (tests[0].design.report.cuts = [-3]));
    await regradeTest(quiz.key, (current) => ({ ...current, versionId }));
    expect(await level()).toBe("Pass");
    await regradeTest(quiz.key, (current) => ({ ...current, versionId: null }));
    expect(await level()).toBe("Not yet");
  });

  test("a corrected key marks the attempts under way, on a sheet or step by step", async () => {
    const quiz = await publishQuiz();
    const pupil = await beginQuiz(quiz);
    const byApi = await startByApi(quiz);
    await pupil.save(["7"]);
    const { versionId } = await quiz.again(({ items }) => (items[1].content.key = 7));
    await correctKeyUnderWay({ ...quiz.key, itemId: "t1-q1" }, versionId);
    expect((await pupil.save([], true)).result.report.marks.earned).toBe(1);
    expect((await answerByApi(byApi, "7")).answers[0].score).toBe(1);
  });

  test("an attempt from before there were marks is given them", async () => {
    const pupil = await beginQuiz(await publishQuiz());
    await pupil.save(["1", "2", "3"], true);
    await database.sql("update ogive.attempts set marks = null, owes_marks = true where id = $1", [pupil.id]);
    await closeOverdueAttempts();
    expect(await storedMarks(pupil)).toEqual({ earned: 3, possible: 4, percent: 75 });
  });
});

describe("going back", () => {
  test("answers change until hand-in, show no key, and are stored once; one that cannot be read is kept", async () => {
    const pupil = await beginQuiz(await publishQuiz({ delivery: { feedback: "end" } }));
    await pupil.save({ 0: "9", 1: "2", 3: "four" });
    await pupil.save({ 0: "1", 1: [] });
    const stale = { position: 0, answer: { response: "8", spentMs: 0, stamp: 0 }, flag: { isOn: true, stamp: 0 } };
    await pupil.send({ type: "save", changes: [stale] });
    const screen = await pupil.screen();
    expect(screen.entries.map(({ answer, flag, problem }) => [answer?.response, flag?.isOn, problem?.code])).toEqual([
      ["1", true, undefined],
      [[], undefined, undefined],
      [undefined, undefined, undefined],
      ["four", undefined, "not_a_number"],
    ]);
    expect(JSON.stringify(screen)).not.toMatch(/Worked answer|solution|mark"/);
    expect(await storedResponses(pupil)).toEqual([]);

    const handIn = {
      type: "save",
      changes: [{ position: 2, answer: { response: "3", spentMs: 0, stamp: 1 } }],
      isHandIn: true,
    };
    const replies = await Promise.all([pupil.send(handIn), pupil.send(handIn)]);
    for (const { result, late } of replies) expect([result.report.marks.earned, late]).toEqual([2, 0]);
    expect((await storedResponses(pupil)).map(({ outcome, entered, mark }) => [outcome, entered, mark])).toEqual([
      ["answered", "1", 1],
      ["skipped", null, 0],
      ["answered", "3", 1],
      ["answered", "four", 0],
    ]);
    expect((await pupil.save({ 3: "4" })).late).toBe(1);
    expect((await storedMarks(pupil)).earned).toBe(2);
  });

  test("at the bell what was typed counts, even if another tab looks first; later it does not, and that is said", async () => {
    const pupil = await beginQuiz(await publishQuiz(timed));
    later(60.5);
    expect(await pupil.screen()).toMatchObject({ kind: "sheet", testMsLeft: 0 });
    await pupil.save({ 1: "2" });
    later(2);
    const { result, late } = await pupil.save({ 2: "3" });
    expect([late, result.stopped, result.unreached]).toEqual([1, ["time"], 2]);
    expect(result.report.marks).toEqual({ earned: 1, possible: 4, percent: 25, unreached: 2 });
  });

  test("no warning tells that an answer is right; one in doubt goes to the teacher, and a bad blank costs only itself", async () => {
    function edit({ items }) {
      items[1].content.key = 0.25;
      items[2].content = { type: "expression", prompt: "Factor it", key: "(x+1)(x+2)", form: "factored" };
      const blanks = [1, 2].map((key) => ({ type: "numeric", key }));
      items[3].content = { type: "cloze", prompt: "{{1}} and {{2}}", blanks };
    }
    const pupil = await beginQuiz(await publishQuiz({}, { edit }));
    const { sheet } = await pupil.save(["25%", "x^2+3x+2", ["one", "2"]]);
    expect(sheet.entries.map(({ problem }) => problem?.code)).toEqual([
      undefined,
      undefined,
      "not_a_number",
      undefined,
    ]);
    expect((await pupil.save([], true)).result.report.marks).toMatchObject({ earned: 0.5, unmarked: 1 });
  });

  test("a form that allows no skipping cannot be handed in with a blank, and a bad position is refused", async () => {
    const pupil = await beginQuiz(await publishQuiz({ delivery: { allow_skip: false } }));
    expect((await pupil.save(["1", "2", "3"], true)).result).toBeUndefined();
    await expect(pupil.save({ 4: "5" })).rejects.toThrow("This attempt has no question 5.");
    expect((await pupil.save({ 3: "4" }, true)).result.report.marks.percent).toBe(100);
  });

  test.each([
    { delivery: { allow_back: false } },
    { delivery: { feedback: "each" } },
    { delivery: { item_time_limit_seconds: 30 } },
    { design: { form: { type: "fixed" }, stop: { max_se: 0.3 } } },
    { design: {} },
  ])("is ruled out by %j", async (definition) => {
    expect((await (await beginQuiz(await publishQuiz(definition))).screen()).kind).toBe("item");
  });

  test("an API client may take over an empty sheet, but not one with answers", async () => {
    const quiz = await publishQuiz();
    const idle = await beginQuiz(quiz);
    const busy = await beginQuiz(quiz);
    await busy.save({ 2: "3" });
    expect((await answerByApi(await startByApi(quiz, idle.person.id), "1")).step).toBe(2);
    expect((await answerByApi(await startByApi(quiz, busy.person.id), "1")).error.status).toBe(409);
  });
});

describe("overseeing", () => {
  test("shows how far each learner is and who has gone silent, and hands in for them", async () => {
    const quiz = await publishQuiz();
    const silent = await beginQuiz(quiz);
    await silent.save({ 0: "1", 2: "3" });
    later(1);
    await answerByApi(await startByApi(quiz), "1");
    const shown = async () =>
      (await listOpenAttempts(quiz.key)).map(({ answered, length, isOffline }) => [answered, length, isOffline]);
    later(60);
    expect(await shown()).toEqual([
      [2, 4, true],
      [1, 4, false],
    ]);
    await silent.send({ type: "beat" });
    expect((await shown())[0]).toEqual([2, 4, false]);

    await expect(addTime(silent.id, 5)).rejects.toThrow("no time limit");
    expect([await closeAttempt(silent.id), await closeAttempt(silent.id)]).toEqual([true, false]);
    expect(await storedMarks(silent)).toEqual({ earned: 2, possible: 4, percent: 50, unreached: 1 });
    expect((await silent.send({ type: "beat" })).isOver).toBe(true);
  });

  test("added time reaches the page's next beat, and keeps the attempt open", async () => {
    const quiz = await publishQuiz({ delivery: { time_limit_seconds: 60, allow_back: false } });
    const pupil = await beginQuiz(quiz);
    const { timing } = await pupil.screen();
    await addTime(pupil.id, 5);
    later(300);
    await closeOverdueAttempts();
    expect(await pupil.send({ type: "beat" })).toMatchObject({
      timing: { testEndsAt: timing.testEndsAt + 300_000 },
      isOver: false,
    });
    later(61);
    await expect(addTime(pupil.id, 5)).rejects.toThrow("This attempt is over.");
  });
});
