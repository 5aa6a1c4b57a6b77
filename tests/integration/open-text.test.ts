import { beforeAll, describe, expect, test } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCourseOverview } from "@/lib/services/courses/course-overview";
import { act } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { listAnswersToMark, listOwnAnswers } from "@/lib/services/marking/list-answers";
import { markAnswer } from "@/lib/services/marking/mark-answer";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner } from "../support/people";
import { questionCatalog } from "../support/questions";

const database = useDatabase();
let author;
beforeAll(async () => void (author = await (await firstOwner()).me()));

async function publish(catalogId, types, delivery = {}) {
  await publishCatalog(operator, "default", questionCatalog(catalogId, types, delivery), { isPublic: true });
  return { workspaceId: "default", catalogId };
}

async function takeTest(course, responses) {
  const { attemptId, cookies } = await startAttempt(stranger, { ...course, testId: "all" }, {}, {});
  const learner = await identifyVisitor(cookies);
  for (const [at, response] of responses.entries())
    await actInAttempt(learner, attemptId, { type: "answer", step: at + 1, response });
  return { learner, result: async () => (await readAttempt(learner, attemptId)).screen };
}

test("open text from a lesson counts for nothing until it is marked, and its mark overwrites its event", async () => {
  const [course, other] = [await publish("lesson", ["open_text"]), await publish("other", ["open_text"])];
  const { sessionId, cookies } = await startPlayerSession(stranger, course, { mode: "learn" });
  const learner = await identifyVisitor(cookies);
  const { step } = (await readPlayerSession(learner, sessionId)).screen;
  await act(learner, sessionId, { type: "answer", step, response: "<b>Scattering</b>" });
  const progress = async () => (await readCourseOverview(learner, course)).standing.progress;
  expect(await progress()).toBe(0);

  const {
    answers: [answer],
    ...counts
  } = await listAnswersToMark(author, course);
  expect(counts).toEqual({ waiting: 1, marked: 0 });
  expect(answer).toMatchObject({ response: "<b>Scattering</b>", rubric: "<p>Look for scattering.</p>" });
  const marking = { ...answer, mark: 1, comment: "Just so" };
  await expect(markAnswer(learner, course, marking)).rejects.toMatchObject({ status: 403 });
  await expect(listAnswersToMark(learner, course)).rejects.toMatchObject({ status: 403 });
  await expect(markAnswer(author, other, marking)).rejects.toMatchObject({ status: 404 });
  await expect(markAnswer(author, course, { ...marking, mark: 1.2 })).rejects.toMatchObject({ status: 400 });

  await markAnswer(author, course, marking);
  expect(await progress()).toBeGreaterThan(0);
  const own = await listOwnAnswers(learner, course);
  expect(own).toMatchObject([{ mark: 1, comment: "Just so" }]);
  expect(JSON.stringify(own)).not.toContain("Look for");
  expect(await listOwnAnswers(author, course)).toEqual([]);

  await expect(markAnswer(author, course, { ...marking, mark: 0 })).rejects.toMatchObject({ status: 409 });
  await markAnswer(author, course, { ...answer, mark: 0, revision: 1 });
  expect(await database.sql("select score, session_id from ogive.events")).toEqual([
    { score: 0, session_id: sessionId },
  ]);
  expect(await database.sql("select * from ogive.responses")).toMatchObject([
    { mark: 0, comment: "", marked_by: author.id, earlier_marks: [{ mark: 1 }] },
  ]);
  expect(await listAnswersToMark(author, course, { isMarked: true })).toMatchObject({
    answers: [{ mark: 0 }],
    waiting: 0,
  });
});

test("a topic of open text asks for it once, holds nothing up, and is mastered by a pass", async () => {
  const catalog = chainCatalog("written", { topics: 2, questions: 1 });
  catalog.items[1].content = { type: "open_text", prompt: "Why?" };
  await publishCatalog(operator, "default", catalog, { isPublic: true });
  const course = { workspaceId: "default", catalogId: "written" };
  const learner = await identifyVisitor((await startPlayerSession(stranger, course, { mode: "review" })).cookies);
  async function essaysInLesson(choice = {}) {
    const { sessionId } = await startPlayerSession(learner, course, { mode: "learn", ...choice });
    let [{ screen }, essays] = [await readPlayerSession(learner, sessionId), 0];
    while (screen.kind === "item") {
      const { step, item } = screen;
      expect(step).toBeLessThan(20);
      if (item.prompt.includes("Why?")) essays++;
      const action = item.answer ? { type: "answer", response: "1" } : { type: "read" };
      ({ screen } = await act(learner, sessionId, { ...action, step }));
    }
    return essays;
  }
  async function give(mark) {
    await markAnswer(author, course, { ...(await listAnswersToMark(author, course)).answers[0], mark, comment: "" });
  }
  const standing = async () => (await readCourseOverview(learner, course)).standing;

  expect(await essaysInLesson({ topicId: "t1" })).toBe(1);
  expect(await standing()).toMatchObject({
    topics: [{ level: "learning" }, { level: "ready" }],
    nextTopic: "Topic t2",
  });
  expect(await essaysInLesson()).toBe(0);
  await give(0.2);
  expect(await essaysInLesson()).toBe(1);
  await give(0.6);
  expect((await standing()).topics[0]).toMatchObject({ level: "strong", progress: 1, review: undefined });
  expect(await essaysInLesson()).toBe(0);
});

test("a marked answer gives a test the result that the same score gives on a question that marks itself", async () => {
  const course = await publish("essay", ["open_text", "flashcard", "numeric"], { feedback: "end" });
  const essay = await takeTest(course, ["Scattering", ["knew"], "9"]);
  const selfMarking = await takeTest(await publish("typed", ["short_text", "flashcard", "numeric"]), [
    "Lima",
    ["knew"],
    "9",
  ]);
  const thetaOf = async ({ result }) => (await result()).report.scores[0].theta;
  expect(await essay.result()).toMatchObject({ unmarked: 1 });
  expect(await thetaOf(essay)).toBeLessThan(await thetaOf(selfMarking));

  const { answers } = await listAnswersToMark(author, course);
  expect(answers).toMatchObject([{ testName: "Every type", isReturned: true }]);
  await markAnswer(author, course, { ...answers[0], mark: 1, comment: "Good" });
  expect(await thetaOf(essay)).toBeCloseTo(await thetaOf(selfMarking), 12);
  expect(await essay.result()).toMatchObject({
    unmarked: 0,
    answers: [{ feedback: { mark: 1, comment: "Good" } }, {}, {}],
  });
});

test("a test that shows no answers does not return its marks or questions", async () => {
  const course = await publish("closed", ["open_text"]);
  const { learner } = await takeTest(course, ["Scattering"]);
  expect((await listAnswersToMark(author, course)).answers).toMatchObject([{ isReturned: false }]);
  expect(await listOwnAnswers(learner, course)).toEqual([]);
});

describe.each(["lesson", "test"])("two people marking one answer from a %s", (place) => {
  async function waitingAnswer(name) {
    const course = await publish(`${name}-${place}`, ["open_text"]);
    if (place === "test") await takeTest(course, ["Scattering"]);
    else {
      const { sessionId, cookies } = await startPlayerSession(stranger, course, { mode: "learn" });
      const learner = await identifyVisitor(cookies);
      const { step } = (await readPlayerSession(learner, sessionId)).screen;
      await act(learner, sessionId, { type: "answer", step, response: "Scattering" });
    }
    const [answer] = (await listAnswersToMark(author, course)).answers;
    return {
      give: (change) => markAnswer(author, course, { ...answer, ...change }),
      stored: async () => (await database.sql("select * from ogive.responses where id = $1", [answer.id]))[0],
      audited: () =>
        database.sql("select from ogive.audit_entries where detail like $1", [`Changed%${course.catalogId}%`]),
    };
  }

  test("at once: one mark stands, the others are told, and only what happened is audited", async () => {
    const { give, stored, audited } = await waitingAnswer("race");
    for (const revision of [0, 1]) {
      const marks = [0.1, 0.2, 0.3, 0.4].map((mark) => mark + revision / 2);
      const outcomes = await Promise.allSettled(
        marks.map((mark) => give({ revision, mark, comment: `Worth ${mark}` })),
      );
      const winners = marks.filter((_, at) => outcomes[at].status === "fulfilled");
      expect(winners).toHaveLength(1);
      expect(outcomes.flatMap(({ reason }) => reason?.reason ?? [])).toEqual(Array(3).fill("answer_just_marked"));
      expect(await stored()).toMatchObject({ mark: winners[0], comment: `Worth ${winners[0]}` });
      expect(await audited()).toHaveLength(revision);
    }
  });

  test("with the same mark: the first one's comment is kept", async () => {
    const { give, stored } = await waitingAnswer("agree");
    await give({ mark: 1, comment: "Well argued" });
    await give({ mark: 1, comment: "" });
    await expect(give({ mark: 1, comment: "Fine" })).rejects.toMatchObject({ status: 409 });
    expect(await stored()).toMatchObject({ comment: "Well argued", revision: 1 });
  });

  test("a change that the database refuses leaves no audit entry", async () => {
    const { give, stored, audited } = await waitingAnswer("refused");
    await give({ mark: 1, comment: "" });
    await database.sql("alter table ogive.responses add constraint no_quarter check (mark <> 0.25)");
    await expect(give({ revision: 1, mark: 0.25, comment: "" })).rejects.toThrow("no_quarter");
    await database.sql("alter table ogive.responses drop constraint no_quarter");
    expect([(await stored()).mark, await audited()]).toEqual([1, []]);
  });
});
