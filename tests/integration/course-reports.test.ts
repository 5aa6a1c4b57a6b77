import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { listAuditEntries } from "@/lib/services/accounts/audit";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { createInvitation, listInvitations, revokeInvitation } from "@/lib/services/accounts/invitations";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { putClass } from "@/lib/services/classes/put-class";
import { setAssignment } from "@/lib/services/gradebook/set-assignment";
import { eraseLearner } from "@/lib/services/learners/erase-learner";
import { recordEvents } from "@/lib/services/learning/record-events";
import { readInsights } from "@/lib/services/reports/course-insights";
import { listCourseReports, readCourseReport } from "@/lib/services/reports/course-report";
import { exportLearning } from "@/lib/services/reports/export-learning";
import { listLearnerReports, readLearnerReport } from "@/lib/services/reports/learner-reports";
import { listQuestions } from "@/lib/services/reports/list-questions";
import { readStudioHome } from "@/lib/services/reports/studio-home";
import { pageOfHelp, whoNeedsHelpInClass, whoNeedsHelpInCourse } from "@/lib/services/reports/who-needs-help";
import { enrolInTest } from "@/lib/services/testing/manage-enrolments";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner, newMember } from "../support/people";

const database = useDatabase();
const DAY = 86_400_000;
let owner;
beforeAll(async () => {
  owner = await firstOwner();
});

/** The first question of each of the topics t1 to t10. The right answer to each is 1. */
const QUIZ = Array.from({ length: 10 }, (_, at) => `t${at + 1}-q1`);

let published = 0;
async function publish({ author = operator, isPublic = true, delivery = {}, change = () => {} } = {}) {
  const catalogId = `c${++published}`;
  const design = { form: { type: "fixed", items: QUIZ } };
  const tests = [{ test_id: "t", display_name: "Quiz", design, delivery: { allow_back: false, ...delivery } }];
  const catalog = { ...chainCatalog(catalogId, { topics: 20, questions: 2, ordered: false }), tests };
  change(catalog);
  await publishCatalog(author, "default", catalog, { isPublic });
  return { workspaceId: "default", catalogId, testId: "t" };
}

/** One answer in each topic in turn, so that nobody is stuck in any. */
function practise(course, userId, scores) {
  const events = scores.map((score, at) => {
    const topicId = `t${(at % 20) + 1}`;
    return { type: "attempt", itemId: `${topicId}-q2`, topicId, score, at: Date.now() - DAY + 60_000 * at };
  });
  return recordEvents(operator, course, userId, events);
}

const scores = (right, wrong) => [...Array(right).fill(1), ...Array(wrong).fill(0)];

async function takeQuiz(course, right, visitor = stranger) {
  const { attemptId, cookies } = await startAttempt(visitor, course, {}, {});
  const person = visitor === stranger ? await identifyVisitor(cookies) : visitor;
  let { screen } = await readAttempt(person, attemptId);
  for (let at = 0; screen.kind === "item"; at++) {
    const response = at < right ? "1" : "987";
    ({ screen } = await actInAttempt(person, attemptId, { type: "answer", step: screen.step, response }));
  }
  return person;
}

async function classOf(teacher, classId, userIds) {
  const group = { workspaceId: "default", classId };
  await putClass(operator, group, {
    display_name: classId,
    learners: userIds.map((id) => ({ user_id: id, name: `Pupil ${id}` })),
  });
  await database.sql("insert into ogive.class_teachers select id, $1 from ogive.classes where external_id = $2", [
    teacher.id,
    classId,
  ]);
  return group;
}

const reasonsIn = (learners) => Object.fromEntries(learners.map(({ userId, reasons }) => [userId, reasons]));

async function exported(course, layout) {
  let text = "";
  for await (const part of await exportLearning(operator, course, layout)) text += part;
  return parse(text, { columns: true, bom: true });
}

describe("who needs help", () => {
  test("goes by the last twenty answers, whatever their topics", async () => {
    const course = await publish();
    await practise(course, "slipping", scores(45, 15));
    await practise(course, "recovered", scores(20, 15).toReversed());
    await practise(course, "middling", scores(9, 11));
    await practise(course, "just-started", scores(0, 3));
    expect(await whoNeedsHelpInCourse(operator, course)).toMatchObject([
      { userId: "slipping", reasons: [{ type: "recent_errors", wrong: 15, answers: 20 }] },
    ]);
  });

  test("adds up lessons and tests, and counts a test's answer once", async () => {
    const course = await publish({ delivery: { informs_learning: true } });
    const person = await takeQuiz(course, 2);
    await practise(course, person.id, scores(3, 7));
    await takeQuiz(course, 9);
    expect(reasonsIn(await whoNeedsHelpInCourse(operator, course))).toEqual({
      [person.id]: [expect.objectContaining({ type: "recent_errors", wrong: 15, answers: 20 })],
    });
    const rows = (await exported(course, "answers")).filter(({ user_id }) => user_id === person.id);
    expect(rows.map(({ test_id }) => test_id)).toEqual([...Array(10).fill(""), ...Array(10).fill("t")]);
  });

  test("takes no low rating for a wrong answer", async () => {
    const options = ["Never", "Often"].map((text) => ({ id: text, text }));
    const change = ({ items }) => {
      for (const item of items.filter(({ item_id }) => QUIZ.includes(item_id)))
        item.content = { type: "rating", prompt: "How often?", options };
    };
    const course = await publish({ change });
    const { attemptId, cookies } = await startAttempt(stranger, course, {}, {});
    const person = await identifyVisitor(cookies);
    let { screen } = await readAttempt(person, attemptId);
    while (screen.kind === "item")
      ({ screen } = await actInAttempt(person, attemptId, {
        type: "answer",
        step: screen.step,
        response: [screen.item.answer.options[0].id],
      }));
    expect((await exported(course, "answers")).map(({ score }) => score)).toEqual(Array(10).fill("0"));
    expect(await whoNeedsHelpInCourse(operator, course)).toEqual([]);
    expect((await readInsights(operator, course)).hardest).toEqual([]);
  });

  test("has all who never began, a page at a time, and a teacher sees their own", async () => {
    const course = await publish({ isPublic: false });
    const teacher = await newMember(owner, "default", "teacher");
    const invited = await newMember(owner, "default", "learner");
    const enrolled = await newMember(owner, "default", "learner");
    await enrolInTest(await owner.me(), course, { emails: enrolled.email });
    const pupils = Array.from({ length: 30 }, (_, at) => `p${at + 1}`);
    const group = await classOf(teacher, "7B", pupils);
    const later = await classOf(teacher, "8C", ["not-yet"]);
    const work = { catalog_id: course.catalogId, test_id: "t" };
    const inDays = (days) => new Date(Date.now() + days * DAY).toISOString();
    await setAssignment(operator, group, { ...work, due_at: inDays(-1) });
    await setAssignment(operator, later, { ...work, opens_at: inDays(1) });
    await practise(course, "p30", scores(1, 9));
    await practise(course, "stranger-to-them", scores(0, 10));

    const all = await whoNeedsHelpInCourse(operator, course);
    expect(all).toHaveLength(33);
    expect(reasonsIn(all)).toMatchObject({
      p1: [{ type: "not_begun", expected: "set_work" }],
      [invited.id]: [{ type: "not_begun", expected: "invited" }],
      [enrolled.id]: [{ type: "not_begun", expected: "enrolled" }],
    });
    expect(all.slice(0, 2).map(({ userId }) => userId)).toEqual(["stranger-to-them", "p30"]);
    expect([1, 2].flatMap((page) => pageOfHelp(all, { page }).learners)).toEqual(all);
    expect(pageOfHelp(all, { need: "not_begun", search: "pupil P2" }).total).toBe(11);

    const me = await teacher.me();
    const inClass = await whoNeedsHelpInClass(me, group);
    for (const seen of [await whoNeedsHelpInCourse(me, course), inClass])
      expect(seen.map(({ userId }) => userId).sort()).toEqual(pupils.toSorted());
    expect(inClass[0].reasons).toMatchObject([
      { type: "missing_work", assignments: ["Quiz"] },
      { type: "recent_errors" },
    ]);
    const colleague = await (await newMember(owner, "default", "teacher")).me();
    expect(await whoNeedsHelpInCourse(colleague, course)).toEqual([]);
    await expect(whoNeedsHelpInClass(colleague, group)).rejects.toMatchObject({ status: 403 });

    expect((await readStudioHome(me, "default")).concerns).toMatchObject([
      { type: "missing_work", count: 30, name: "7B", title: "Quiz" },
      { type: "struggling", count: 1, name: "7B" },
      { type: "not_begun", count: 29, name: "7B" },
    ]);
  });
});

test("someone who only sat a test is a learner in every list, count and export, and can be erased", async () => {
  const course = await publish({ delivery: { informs_learning: false } });
  const { id } = await takeQuiz(course, 7);
  expect(await database.sql("select from ogive.enrolments where user_id = $1", [id])).toEqual([]);

  expect(await listLearnerReports(operator, course)).toMatchObject({ total: 1, learners: [{ userId: id, tests: 1 }] });
  expect((await readCourseReport(operator, course)).learners).toBe(1);
  expect((await listCourseReports(operator, "default")).at(-1).learners).toBe(1);
  expect((await readLearnerReport(operator, course, id)).attempts).toMatchObject([
    { testName: "Quiz", marks: { percent: 70 } },
  ]);
  const { tests, hardest } = await readInsights(operator, course);
  expect(tests).toEqual([{ testId: "t", name: "Quiz", learners: 1, percent: 70 }]);
  expect(hardest.slice(0, 4).map(({ success }) => success)).toEqual([0, 0, 0, 1]);
  const sorting = { by: "success", isDescending: false };
  expect((await listQuestions(operator, course, { sorting })).questions[0]).toMatchObject({
    id: "t8-q1",
    answers: 1,
    success: 0,
  });
  expect((await exported(course, "answers")).map(({ item_id }) => item_id).sort()).toEqual(QUIZ.toSorted());
  expect((await exported(course, "progress"))[0].user_id).toBe(id);

  await eraseLearner(operator, "default", id);
  expect((await listLearnerReports(operator, course)).total).toBe(0);
});

test("learners sort by any column, and a search takes % as it stands", async () => {
  const course = await publish();
  await practise(course, "Bo", scores(3, 0));
  await practise(course, "al", scores(1, 0));
  await practise(course, "cy 100%", scores(2, 0));
  const listed = async (query) => (await listLearnerReports(operator, course, query)).learners.map(({ name }) => name);
  expect(await listed()).toEqual(["Bo", "cy 100%", "al"]);
  expect(await listed({ sorting: { by: "name", isDescending: true } })).toEqual(["cy 100%", "Bo", "al"]);
  for (const by of ["mastered", "tests"])
    expect(await listed({ sorting: { by, isDescending: false } })).toEqual(["al", "Bo", "cy 100%"]);
  expect(await listed({ search: "%" })).toEqual(["cy 100%"]);
});

test("the first steps are ticked as a teacher takes them, and not by a colleague's", async () => {
  const teacher = await newMember(owner, "default", "teacher");
  const steps = async () => (await readStudioHome(await teacher.me(), "default")).steps;
  expect(await steps()).toEqual({ hasClass: false, course: undefined, hasSetWork: false });
  const group = await classOf(teacher, "9A", ["new"]);
  const course = await publish({ author: await teacher.me() });
  expect(await steps()).toEqual({ hasClass: true, course, hasSetWork: false });
  await setAssignment(await teacher.me(), group, { catalog_id: course.catalogId, test_id: "t" });
  expect((await steps()).hasSetWork).toBe(true);
});

test("a withdrawn invitation is audited, once", async () => {
  const me = await owner.me();
  await createInvitation(me, "default", { role: "author" });
  const [{ id }] = await listInvitations(me, "default");
  await Promise.all([1, 2].map(() => revokeInvitation(me, "default", id)));
  expect((await listAuditEntries(me, "default", { search: "withdrew" })).entries).toMatchObject([
    { detail: "Withdrew an invitation to the role author", actor: expect.stringContaining(owner.email) },
  ]);
});
