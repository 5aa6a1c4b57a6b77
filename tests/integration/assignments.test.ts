import { parse } from "csv-parse/sync";
import readXlsx from "read-excel-file/node";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { listAuditEntries } from "@/lib/services/accounts/audit";
import { operator } from "@/lib/services/accounts/principal";
import { copyAssignments } from "@/lib/services/assignments/copy-assignments";
import { prisma, transaction } from "@/lib/db/prisma";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCourseOverview } from "@/lib/services/courses/course-overview";
import { releaseAssignment, setAssignmentRemoved, setException } from "@/lib/services/gradebook/change-assignment";
import { exportGradebook } from "@/lib/services/gradebook/export-gradebook";
import { listOwnAssignments } from "@/lib/services/gradebook/own-assignments";
import { readGradebook } from "@/lib/services/gradebook/read-gradebook";
import { setAssignment } from "@/lib/services/gradebook/set-assignment";
import { sortedRows } from "@/lib/services/gradebook/sort-gradebook";
import { closeAttemptOf, giveMoreTime, watchAssignment } from "@/lib/services/gradebook/watch-assignment";
import { eraseLearner } from "@/lib/services/learners/erase-learner";
import { act } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { recordEvents } from "@/lib/services/learning/record-events";
import { overrideMark } from "@/lib/services/marking/override-mark";
import { setQuestionDropped } from "@/lib/services/marking/regrade-for-everyone";
import { whoNeedsHelpInClass } from "@/lib/services/reports/who-needs-help";
import { readClientAttempt, serveClientAttempt, startClientAttempt } from "@/lib/services/testing/client-attempts";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { readAttempt } from "@/lib/services/testing/take-attempt";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner, newAccount, newMember } from "../support/people";

useDatabase();
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const course = { workspaceId: "default", catalogId: "c" };
const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();
const pass = (ms) => vi.setSystemTime(Date.now() + ms);
const QUESTIONS = ["t1-q1", "t1-q2", "t1-q3", "t1-q4"];
let owner;
let made = 0;

beforeAll(async () => {
  owner = await firstOwner();
  const design = { form: { type: "fixed", items: QUESTIONS } };
  const quiz = (test_id, delivery) => ({ test_id, display_name: `Quiz ${test_id}`, design, delivery });
  const tests = [
    quiz("any", { access: "enrolled", feedback: "end" }),
    quiz("once", { max_attempts: 1 }),
    { ...quiz("long"), design: { form: { type: "fixed", items: [...QUESTIONS, "t1-q5", "t1-q6"] } } },
    quiz("timed", { time_limit_seconds: 600 }),
    {
      test_id: "adaptive",
      display_name: "Adaptive",
      design: { stop: { max_items: 4 }, report: { cuts: [0], levels: ["Low", "High"] } },
    },
  ];
  await publishCatalog(operator, "default", { ...chainCatalog("c", { questions: 6 }), tests });
});
afterEach(() => vi.useRealTimers());

/** A class of simulated learners. Each is a name, which makes an id of this class's own, or an account. */
async function newClass(...learners) {
  const classId = `class-${++made}`;
  const idOf = (learner) => learner.id ?? `${learner}@${classId}`;
  const members = learners.map((one) => ({ userId: idOf(one), personId: one.id, name: one.id ? "Pupil" : one }));
  const data = { workspaceId: "default", classId, name: classId, code: classId, timeZone: "Pacific/Auckland" };
  const { id: rowId } = await prisma().class.create({ data: { ...data, members: { create: members } } });
  const address = { workspaceId: "default", classId, assignmentId: "a" };
  const begin = (learner, testId) => startClientAttempt(operator, { ...course, testId }, { userId: idOf(learner) });
  async function answer(id, ...scores) {
    for (const score of scores) await serveClientAttempt(operator, "default", id, () => ({ score }));
    return id;
  }
  return {
    address,
    rowId,
    idOf,
    begin,
    answer,
    set: (input, assignmentId = "a", options = {}) =>
      setAssignment(operator, { ...address, assignmentId }, { catalog_id: "c", ...input }, options),
    except: (learner, input) => setException(operator, address, idOf(learner), input),
    take: async (learner, right, testId = "any") =>
      answer(await begin(learner, testId), ...QUESTIONS.map((_, at) => Number(at < right))),
    /** By name, such as "done 75". */
    async grades(place = 0) {
      const { rows } = await readGradebook(operator, address);
      return Object.fromEntries(
        rows.map(({ name, grades }) => [
          name,
          grades[place] && `${grades[place].status} ${grades[place].percent ?? "-"}`,
        ]),
      );
    },
  };
}

test("each learner's status follows their work and the clock", async () => {
  const group = await newClass("early", "tardy", "begun", "absent", "ill");
  await group.set({ test_id: "any", due_at: inHours(1) });
  await group.take("early", 3);
  await group.answer(await group.begin("begun", "any"), 1);
  await group.except("ill", { excused: true });
  expect(await group.grades()).toEqual({
    early: "done 75",
    tardy: "not_started -",
    begun: "in_progress -",
    absent: "not_started -",
    ill: "excused -",
  });
  pass(2 * HOUR);
  await group.take("tardy", 4);
  expect(await group.grades()).toMatchObject({
    early: "done 75",
    tardy: "late 100",
    begun: "in_progress -",
    absent: "missing -",
  });
});

test("the best, the last or the first attempt counts, and the best of equals is the one that was on time", async () => {
  const group = await newClass("a");
  const due_at = inHours(1);
  await group.set({ test_id: "any", due_at });
  for (const right of [2, 3]) await group.take("a", right);
  pass(2 * HOUR);
  for (const right of [3, 1]) {
    await group.take("a", right);
    pass(MINUTE);
  }
  for (const [counted_attempt, expected] of Object.entries({ best: "done 75", last: "late 25", first: "done 50" })) {
    await group.set({ test_id: "any", due_at, counted_attempt });
    expect((await group.grades()).a, counted_attempt).toBe(expected);
  }
});

describe("the server holds every date", () => {
  test("nobody begins before it opens or after it closes, and the close ends an attempt with its marks so far", async () => {
    const group = await newClass("a", "b");
    await group.set({ test_id: "any", opens_at: inHours(1), closes_at: inHours(2) });
    await expect(group.begin("a", "any")).rejects.toMatchObject({ status: 403, reason: "assignment_not_open" });
    pass(1.5 * HOUR);
    const id = await group.answer(await group.begin("a", "any"), 1);
    pass(HOUR);
    await expect(group.begin("b", "any")).rejects.toMatchObject({ status: 403, reason: "assignment_closed" });
    expect(await group.grades()).toEqual({ a: "done 25", b: "missing -" });
    await group.answer(id, 1);
    expect((await group.grades()).a).toBe("done 25");
  });

  test("an extension moves one learner's due date and close, and reaches an attempt under way", async () => {
    const group = await newClass("extended", "other");
    await group.set({ test_id: "any", due_at: inHours(1), closes_at: inHours(2) });
    const id = await group.answer(await group.begin("extended", "any"), 1);
    await group.except("extended", { extended_to: inHours(5) });
    pass(3 * HOUR);
    expect(await group.grades()).toEqual({ extended: "in_progress -", other: "missing -" });
    await group.answer(id, 1, 1, 1);
    expect((await group.grades()).extended).toBe("done 100");
  });

  test("extra time and added minutes reach an open clock, and the teacher can hand an attempt in", async () => {
    const group = await newClass("a", "b");
    await group.set({ test_id: "timed" });
    const id = await group.answer(await group.begin("a", "timed"), 1);
    const minutes = async () => {
      const { testEndsAt, row } = await readClientAttempt(operator, "default", id);
      return (testEndsAt - row.startedAt.getTime()) / MINUTE;
    };
    await group.except("a", { extra_time_percent: 50 });
    expect(await minutes()).toBe(15);
    expect(await giveMoreTime(operator, group.address, { minutes: 5 })).toBe(1);
    expect(await minutes()).toBe(20);
    expect((await watchAssignment(operator, group.address)).learners).toMatchObject([
      { name: "a", underWay: { answered: 1, length: 4 } },
      { name: "b", underWay: undefined },
    ]);
    await closeAttemptOf(operator, group.address, group.idOf("a"));
    expect((await group.grades()).a).toBe("done 25");
    await expect(closeAttemptOf(operator, group.address, group.idOf("b"))).rejects.toMatchObject({ status: 409 });
  });

  test("a time with no offset is on the class's clock, and a day ends at its midnight", async () => {
    const group = await newClass("a");
    await group.set({ test_id: "any", opens_at: "2031-01-10", due_at: "2031-01-10T16:00", closes_at: "2031-07-10" });
    expect((await watchAssignment(operator, group.address)).assignment).toMatchObject({
      opensAt: new Date("2031-01-10T00:00+13:00"),
      dueAt: new Date("2031-01-10T16:00+13:00"),
      closesAt: new Date("2031-07-10T23:59:59.999+12:00"),
    });
  });

  test("changing the dates takes no mark out of the gradebook", async () => {
    const group = await newClass("a");
    await group.set({ test_id: "any", opens_at: inHours(-1) });
    await group.take("a", 4);
    pass(MINUTE);
    for (const dates of [{ opens_at: inHours(3) }, { opens_at: inHours(-9), closes_at: inHours(-8) }]) {
      await group.set({ test_id: "any", ...dates });
      expect((await group.grades()).a).toBe("done 100");
    }
  });
});

test("a quiz that is set again starts afresh, and each setting keeps its own mark", async () => {
  const group = await newClass("a");
  await group.set({ test_id: "once", closes_at: inHours(1) }, "a", { opensNow: true });
  await group.take("a", 1, "once");
  await expect(group.begin("a", "once")).rejects.toMatchObject({ reason: "no_attempts_left" });
  pass(2 * HOUR);
  await group.set({ test_id: "once", due_at: inHours(1) }, "again", { opensNow: true });
  expect((await group.grades(1)).a).toBe("not_started -");
  await group.take("a", 4, "once");
  expect([(await group.grades(0)).a, (await group.grades(1)).a]).toEqual(["done 25", "done 100"]);
});

test("a quiz set again while its first setting is open rewrites no mark, shows none early, and keeps its own close", async () => {
  const account = await newAccount();
  const group = await newClass(account);
  await group.set({ test_id: "any" }, "a", { opensNow: true });
  await group.take(account, 1);
  pass(MINUTE);
  await group.set({ test_id: "any", release_marks: "by_hand", closes_at: inHours(1) }, "again", { opensNow: true });
  await group.take(account, 3);
  pass(MINUTE);
  await group.answer(await group.begin(account, "any"), 1, 1);
  pass(2 * HOUR);
  expect([(await group.grades(0)).Pupil, (await group.grades(1)).Pupil]).toEqual(["done 25", "done 75"]);
  expect(await prisma().attempt.count({ where: { finishedAt: null, enrolment: { userId: account.id } } })).toBe(0);
  const { past } = await listOwnAssignments(await account.me());
  expect(past.map(({ grade }) => grade?.percent).sort()).toEqual([25, undefined]);
});

test("one attempt at a quiz that two classes have set counts for both, and shows no mark that either keeps back", async () => {
  const account = await newAccount();
  const [first, second] = [await newClass(account), await newClass(account)];
  await first.set({ test_id: "once" });
  await second.set({ test_id: "once", release_marks: "by_hand" });
  await first.take(account, 2, "once");
  expect([(await first.grades()).Pupil, (await second.grades()).Pupil]).toEqual(["done 50", "done 50"]);
  const { past } = await listOwnAssignments(await account.me());
  expect(past.map(({ grade }) => grade)).toEqual([undefined, undefined]);
});

test.each([
  [
    "they have left",
    (rowId) => prisma().classMember.updateMany({ where: { classRowId: rowId }, data: { leftAt: new Date() } }),
  ],
  ["the class is archived", (id) => prisma().class.update({ where: { id }, data: { archivedAt: new Date() } })],
])("what a learner does once %s changes no grade", async (_, end) => {
  const group = await newClass("a");
  await group.set({ test_id: "any" });
  await group.take("a", 1);
  pass(MINUTE);
  await end(group.rowId);
  pass(MINUTE);
  await group.take("a", 4);
  const { rows } = await readGradebook(operator, group.address, { withLeavers: true });
  expect(rows[0].grades).toMatchObject([{ percent: 25, attempts: 1 }]);
});

test("taking an extension away takes no mark with it", async () => {
  const group = await newClass("a");
  await group.set({ test_id: "any", due_at: inHours(1), closes_at: inHours(1) });
  await group.except("a", { extended_to: inHours(5) });
  pass(2 * HOUR);
  await group.take("a", 3);
  await group.except("a", {});
  expect((await group.grades()).a).toBe("late 75");
});

test("saving an assignment again takes in no older attempt, and old work on a topic is no beginning", async () => {
  const group = await newClass("a");
  await group.take("a", 4);
  await recordEvents(operator, course, group.idOf("a"), [
    { type: "attempt", itemId: "t1-q1", topicId: "t1", score: 0, at: Date.now() },
  ]);
  pass(MINUTE);
  await group.set({ test_id: "any" }, "a", { opensNow: true });
  await group.set({ test_id: "any", title: "Renamed" });
  await group.set({ topic_ids: ["t1"], closes_at: inHours(1) }, "topics", { opensNow: true });
  pass(2 * HOUR);
  expect([(await group.grades(0)).a, (await group.grades(1)).a]).toEqual(["not_started -", "missing -"]);
});

test("a teacher changes marks in another's course only for a running class that they have set work in it", async () => {
  const teacher = await newMember(owner, "default", "teacher");
  const group = await newClass("a");
  await prisma().classTeacher.create({ data: { classRowId: group.rowId, personId: teacher.id } });
  const answer = { ...course, testId: "any", attemptId: await group.take("a", 0), itemId: QUESTIONS[0] };
  const override = async () => overrideMark(await teacher.me(), answer, { score: 1 });
  await expect(override()).rejects.toMatchObject({ status: 404 });
  await group.set({ test_id: "any" });
  await override();
  expect((await group.grades()).a).toBe("done 25");
  await prisma().class.update({ where: { id: group.rowId }, data: { archivedAt: new Date() } });
  await expect(override()).rejects.toMatchObject({ status: 404 });
});

test("work for some of a class holds nobody else, and one more attempt can be given", async () => {
  const group = await newClass("in", "out");
  await group.set({ test_id: "once", user_ids: [group.idOf("in")] });
  await group.take("in", 1, "once");
  await group.except("in", { extra_attempts: 1 });
  await group.take("in", 2, "once");
  await expect(group.begin("in", "once")).rejects.toMatchObject({ reason: "no_attempts_left" });
  expect(await group.grades()).toEqual({ in: "done 50", out: undefined });
});

test("an override stands beside the earned mark, is audited, can be undone, and goes with an erased learner", async () => {
  const group = await newClass('Ann "Nan" 100%');
  const [name] = Object.keys(await group.grades());
  await group.set({ test_id: "any" });
  await group.take(name, 1);
  await group.except(name, { override_percent: 60, override_comment: "Answered aloud" });
  const [{ grades }] = (await readGradebook(operator, group.address)).rows;
  expect(grades[0]).toMatchObject({ percent: 60, override: { earned: 25, comment: "Answered aloud" } });
  await group.except(name, {});
  expect((await group.grades())[name]).toBe("done 25");
  const audited = async () =>
    (await listAuditEntries(operator, "default", { search: group.address.classId })).entries
      .map(({ detail }) => detail)
      .join("\n");
  expect(await audited()).toMatch(/Nan.*overridden to 60%/);
  await eraseLearner(operator, "default", group.idOf(name));
  expect(await audited()).toContain("for an erased learner: grade overridden");
  expect(await audited()).not.toContain("Nan");
  expect(await group.grades()).toEqual({});
});

test("marks and answers stay with the teacher until they are released, by hand or at the close", async () => {
  const account = await newAccount();
  const group = await newClass(account);
  await group.set({ test_id: "any", closes_at: inHours(1), release_marks: "by_hand", release_answers: "at_close" });
  const pupil = await account.me();
  expect((await listOwnAssignments(pupil)).toDo).toMatchObject([{ title: "Quiz any", status: "not_started" }]);
  const id = await group.take(account, 3);
  async function seen() {
    const { screen } = await readAttempt(pupil, id);
    const [own] = (await listOwnAssignments(pupil)).past;
    return [screen.report?.marks.percent, own.grade?.percent, screen.answers.length];
  }
  expect(await seen()).toEqual([undefined, undefined, 0]);
  await releaseAssignment(operator, group.address, { marks: true });
  expect(await seen()).toEqual([75, 75, 0]);
  pass(2 * HOUR);
  expect(await seen()).toEqual([75, 75, 4]);
  await releaseAssignment(operator, group.address, { marks: false });
  expect(await seen()).toEqual([undefined, undefined, 0]);
});

test("a learner's result names a dropped question, shows those not reached, and gives the teacher's own grade", async () => {
  const account = await newAccount();
  const group = await newClass(account);
  await group.set({ test_id: "any" });
  const id = await group.answer(await group.begin(account, "any"), 1, 1);
  await closeAttemptOf(operator, group.address, account.id);
  await group.except(account, { override_percent: 90 });
  await setQuestionDropped(operator, { ...course, testId: "any" }, QUESTIONS[1], true);
  const { screen } = await readAttempt(await account.me(), id);
  await setQuestionDropped(operator, { ...course, testId: "any" }, QUESTIONS[1], false);
  expect(screen).toMatchObject({ teachersPercent: 90, report: { marks: { earned: 1, possible: 3 } } });
  expect(screen.answers.map(({ isDropped }) => isDropped)).toEqual([undefined, true, undefined, undefined]);
});

test("someone with a quiz under way has begun, and one who hands in little of it needs help", async () => {
  const group = await newClass("absent", "begun", "gave up");
  await group.set({ test_id: "long" });
  await group.begin("begun", "long");
  await group.answer(await group.begin("gave up", "long"), 1);
  await closeAttemptOf(operator, group.address, group.idOf("gave up"));
  expect(await whoNeedsHelpInClass(operator, group.address)).toMatchObject([
    { name: "gave up", reasons: [{ type: "low_mark", earned: 1, possible: 6 }] },
    { name: "absent", reasons: [{ type: "not_begun" }] },
  ]);
});

test("setting a test opens that test alone, until it is removed", async () => {
  const account = await newAccount();
  const group = await newClass(account);
  const start = async (testId) => startAttempt(await account.me(), { ...course, testId }, {});
  await expect(start("any")).rejects.toMatchObject({ status: 404 });
  await group.set({ test_id: "any" });
  await setAssignmentRemoved(operator, group.address, true);
  await expect(start("any")).rejects.toMatchObject({ status: 404 });
  await setAssignmentRemoved(operator, group.address, false);
  expect(await start("any")).toHaveProperty("attemptId");
  await expect(start("once")).rejects.toMatchObject({ status: 404 });
  await expect(readCourseOverview(await account.me(), course)).rejects.toMatchObject({ status: 404 });
});

test("setting a topic unlocks it, and mastering it is done", async () => {
  const account = await newAccount();
  const group = await newClass(account);
  await group.set({ topic_ids: ["t3"], due_at: inHours(1) });
  const pupil = await account.me();
  expect((await readCourseOverview(pupil, course)).standing.topics.map(({ level }) => level)).toEqual([
    "ready",
    "locked",
    "ready",
  ]);
  const statuses = new Set([(await group.grades()).Pupil]);
  for (let sessions = 0; sessions < 5 && !statuses.has("done 100"); sessions++) {
    const { sessionId } = await startPlayerSession(pupil, course, { mode: "learn", topicId: "t3" });
    for (let { screen } = await readPlayerSession(pupil, sessionId); screen.kind === "item";) {
      pass(10_000);
      const action = screen.item.answer
        ? { type: "answer", response: /Type (\d+)/.exec(screen.item.prompt)[1] }
        : { type: "read" };
      ({ screen } = await act(pupil, sessionId, { ...action, step: screen.step }));
      statuses.add((await group.grades()).Pupil);
    }
  }
  expect([...statuses]).toEqual(["not_started -", "in_progress 0", "done 100"]);
  pass(2 * HOUR);
  expect((await group.grades()).Pupil).toBe("done 100");
});

test("topics that are begun are overdue after their date, and the close ends them with the share mastered", async () => {
  const group = await newClass("begun", "absent");
  await group.set({ topic_ids: ["t1", "t2"], due_at: inHours(1), closes_at: inHours(3) });
  const rightAnswers = (topicId) =>
    Array.from({ length: 18 }, (_, at) => ({
      type: "attempt",
      itemId: `${topicId}-q${1 + (at % 6)}`,
      topicId,
      score: 1,
      at: Date.now() + at * 20_000,
    }));
  await recordEvents(operator, course, group.idOf("begun"), rightAnswers("t1"));
  pass(2 * HOUR);
  const { rows } = await readGradebook(operator, group.address);
  expect(rows[1].grades).toMatchObject([{ status: "in_progress", isOverdue: true, topics: { mastered: 1, total: 2 } }]);
  pass(2 * HOUR);
  await recordEvents(operator, course, group.idOf("begun"), rightAnswers("t2"));
  expect(await group.grades()).toEqual({ begun: "done 50", absent: "missing -" });
});

test("the gradebook sorts, and its files keep names as text", async () => {
  const group = await newClass("=cmd()", "Bo", "Cy");
  await group.set({ test_id: "any", due_at: inHours(1) });
  await group.set({ test_id: "adaptive", due_at: inHours(9) }, "b");
  await group.take("Bo", 1);
  await group.take("=cmd()", 3);
  await group.take("Bo", 4, "adaptive");
  pass(2 * HOUR);
  const gradebook = await readGradebook(operator, group.address);
  const names = (column, isDescending) => sortedRows(gradebook, column, isDescending).map(({ name }) => name);
  expect([names("of:a", false), names("average", true), names("name", true)]).toEqual([
    ["Cy", "Bo", "=cmd()"],
    ["=cmd()", "Bo", "Cy"],
    ["Cy", "Bo", "=cmd()"],
  ]);
  const csv = parse(Buffer.from(await exportGradebook(operator, group.address, "csv")), { bom: true });
  expect(csv.map((row) => row.toSpliced(1, 1))).toEqual([
    ["Name", "Average (%)", "Missing", "Quiz any (%)", "Quiz any (status)", "Adaptive (%)", "Adaptive (status)"],
    ["'=cmd()", "75", "0", "75", "Done", "", "Not started"],
    ["Bo", "25", "0", "25", "Done", "High", "Done"],
    ["Cy", "", "1", "", "Missing", "", "Not started"],
  ]);
  const [{ data }] = await readXlsx(Buffer.from(await exportGradebook(operator, group.address, "xlsx")));
  expect(data[1].toSpliced(1, 1).slice(0, 4)).toEqual(["=cmd()", 75, 0, 75]);
});

test("copies wait as drafts, which hold no learner and are in no gradebook", async () => {
  const last = await newClass("a");
  const next = await newClass("b");
  await last.set({ test_id: "any", closes_at: inHours(-1) });
  expect(await transaction((db) => copyAssignments(db, last.rowId, next.rowId))).toBe(1);
  expect((await readGradebook(operator, next.address)).assignments).toEqual([]);
  await next.set({ test_id: "any" });
  expect(await next.grades()).toEqual({ b: "not_started -" });
});

test("a faulty assignment is refused with every cause and place", async () => {
  const group = await newClass("a");
  const faults = (input) =>
    group.set(input).catch(({ problems }) => problems.map(({ path, code }) => `${path} ${code}`));
  expect(
    await faults({ test_id: "gone", due_at: "2031-02-30", user_ids: ["nobody"], release_marks: "at_close" }),
  ).toEqual([
    "user_ids[0] not_in_this_class",
    "due_at not_a_time",
    "closes_at needed_for_release",
    "test_id not_a_test",
  ]);
  expect(await faults({ topic_ids: ["t9"], due_at: inHours(2), closes_at: inHours(1) })).toEqual([
    "closes_at before_due",
    "topic_ids[0] not_a_lesson_topic",
  ]);
  expect(await faults({})).toEqual(["test_id test_or_topics"]);
});

test("another class's teacher can neither read nor change any of it", async () => {
  const group = await newClass("a");
  await group.set({ test_id: "any" });
  const other = await (await newMember(owner, "default", "teacher")).me();
  const { address } = group;
  const tries = [
    readGradebook(other, address),
    exportGradebook(other, address, "csv"),
    watchAssignment(other, address),
    setAssignment(other, address, { catalog_id: "c", test_id: "any" }),
    setException(other, address, group.idOf("a"), { excused: true }),
    releaseAssignment(other, address, { marks: true }),
    setAssignmentRemoved(other, address, true),
    giveMoreTime(other, address, { minutes: 5 }),
    closeAttemptOf(other, address, group.idOf("a")),
  ];
  expect((await Promise.allSettled(tries)).map(({ reason }) => reason?.status)).toEqual(tries.map(() => 403));
});
