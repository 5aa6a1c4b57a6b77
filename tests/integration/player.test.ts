import { beforeAll, describe, expect, test } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { setVisibility } from "@/lib/services/catalogs/set-visibility";
import { listCourseOverviews, readCourseOverview } from "@/lib/services/courses/course-overview";
import { act } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { resetPreview } from "@/lib/services/learning/player/reset-preview";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { listLearnerReports } from "@/lib/services/reports/learner-reports";
import { signIn } from "@/lib/services/visitors/sign-in-and-out";
import { chainCatalog, flatCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner, newAccount, newMember, PASSWORD } from "../support/people";

const database = useDatabase();
const at = (catalogId) => ({ workspaceId: "default", catalogId });
const publish = (catalog, isPublic = true) => publishCatalog(operator, "default", catalog, { isPublic });
const progressOf = async (person, catalogId = "open") =>
  (await readCourseOverview(person, at(catalogId))).standing.progress;

let owner;
beforeAll(async () => {
  owner = await firstOwner();
  await publish(chainCatalog("open"));
  await publish(chainCatalog("private"), false);
});

/** A session in the player, for a guest unless a visitor is given. */
async function sit(mode, { visitor = stranger, catalogId = "open", ...choice } = {}) {
  const { sessionId: id, cookies } = await startPlayerSession(visitor, at(catalogId), { mode, ...choice });
  const person = visitor === stranger ? await identifyVisitor(cookies) : visitor;
  const taker = {
    ...{ id, cookies, person },
    screen: (await readPlayerSession(person, id)).screen,
    key: () => /Type (\d+)/.exec(taker.screen.item.prompt)[1],
    async send(action) {
      const reply = await act(person, id, { step: taker.screen.step, ...action });
      taker.screen = reply.screen;
      return reply;
    },
    /** After ten seconds' thought, since an instant answer counts for less. */
    async doWell() {
      const shownAt = Date.now() - 10_000;
      await database.sql(
        "update ogive.sessions set player = jsonb_set(player, '{current,shownAt}', $2) where id = $1",
        [id, shownAt],
      );
      return taker.send(taker.screen.item.answer ? { type: "answer", response: taker.key() } : { type: "read" });
    },
    events: () =>
      database.sql(
        `select type, score, hints_shown from ogive.events v left join ogive.responses r on (r.enrolment_id, answered_at) = (v.enrolment_id, at)
 where session_id = $1 order by at`,
        [id],
      ),
  };
  return taker;
}

async function atFirstQuestion(options = {}) {
  const taker = await sit("learn", options);
  await taker.send({ type: "read" });
  return taker;
}

test("a question arrives without its key, hints or explanation, which follow the answer", async () => {
  const taker = await atFirstQuestion();
  expect(JSON.stringify(taker.screen)).not.toMatch(/"key"|solution|First hint|Worked answer/);
  const key = taker.key();
  expect((await taker.send({ type: "answer", response: "99" })).feedback).toEqual({
    mark: 0,
    response: "99",
    solution: key,
    explanation: "<p>Worked answer</p>",
  });
  expect(taker.screen.reason).toBe("theory_after_error");
});

test("an answer sent ten times at once counts once, and each sender gets its feedback", async () => {
  const taker = await atFirstQuestion();
  const action = { type: "answer", step: taker.screen.step, response: taker.key() };
  const replies = await Promise.all(Array.from({ length: 10 }, () => act(taker.person, taker.id, action)));
  expect(replies[0].feedback.mark).toBe(1);
  expect(replies).toEqual(replies.map(() => replies[0]));
  expect(await taker.events()).toHaveLength(2);
});

test("an answer cannot be changed after its feedback, nor aimed at a later step", async () => {
  const taker = await atFirstQuestion();
  const [step, key] = [taker.screen.step, taker.key()];
  await taker.send({ type: "answer", response: "99" });
  expect((await taker.send({ type: "answer", step, response: key })).feedback).toMatchObject({
    mark: 0,
    response: "99",
  });
  expect((await taker.send({ type: "answer", step: step + 5, response: key })).feedback).toBeUndefined();
  expect(await taker.events()).toHaveLength(2);
});

test("hints come one at a time, survive a reload, and lower the score that is recorded", async () => {
  const taker = await atFirstQuestion();
  for (let tries = 0; tries < 2; tries++) await taker.send({ type: "hint", count: 1 });
  expect((await readPlayerSession(taker.person, taker.id)).screen).toMatchObject({
    hints: ["<p>First hint</p>"],
    hintsLeft: 1,
  });
  expect((await taker.doWell()).feedback.mark).toBe(1);
  expect((await taker.events())[1]).toMatchObject({ score: 0.75, hints_shown: 1 });
});

test("a right answer with hints does not lower proficiency, then or when the state is rebuilt", async () => {
  const taker = await atFirstQuestion();
  const proficiency = async () => (await readCourseOverview(taker.person, at("open"))).standing.topics[0].proficiency;
  for (let n = 0; n < 3; n++) await taker.doWell();
  const before = await proficiency();
  await taker.send({ type: "hint", count: 2 });
  await taker.doWell();
  const after = await proficiency();
  expect(after).toBeGreaterThan(before);
  await database.sql("update ogive.enrolments set basis = '' where person_id = $1", [taker.person.id]);
  expect(await proficiency()).toBeCloseTo(after, 4);
});

test("a response that cannot be marked costs nothing, and a skip gives nothing away", async () => {
  const taker = await atFirstQuestion();
  const { step, item } = taker.screen;
  expect(await taker.send({ type: "answer", response: "seven" })).toMatchObject({
    retry: expect.stringContaining("Type a number"),
    feedback: undefined,
    screen: { step },
  });
  await taker.send({ type: "skip" });
  expect(taker.screen.item).not.toEqual(item);
  expect((await taker.send({ type: "answer", step, response: "1" })).feedback).toBeUndefined();
  expect((await taker.events()).map(({ type }) => type)).toEqual(["view_theory", "skip"]);
});

test("an assessment gives no hint or feedback until its summary", async () => {
  const taker = await sit("assess");
  expect((await taker.send({ type: "hint", count: 1 })).screen).toMatchObject({ hints: [], hintsLeft: 0 });
  while (taker.screen.kind === "item") expect((await taker.doWell()).feedback).toBeUndefined();
  expect(taker.screen.answers.map(({ feedback }) => feedback.mark)).toEqual(Array(10).fill(1));
  expect(taker.screen.progressAtEnd).toBeGreaterThan(0.5);
});

test("starting again joins the open session, until it is finished", async () => {
  const taker = await atFirstQuestion();
  const again = await Promise.all([1, 2, 3].map(() => sit("learn", { visitor: taker.person })));
  for (const { id, screen } of again) expect({ id, screen }).toEqual({ id: taker.id, screen: taker.screen });
  expect((await taker.send({ type: "finish" })).screen).toMatchObject({ kind: "summary", answers: [] });
  expect((await sit("learn", { visitor: taker.person })).id).not.toBe(taker.id);
});

test("a lesson on one topic ends when it is mastered", async () => {
  const taker = await sit("learn", { topicId: "t1" });
  while (taker.screen.kind === "item") await taker.doWell();
  expect(taker.screen).toMatchObject({ newlyMastered: ["Topic t1"], nextTopic: "Topic t2", progressAtStart: 0 });
  expect(taker.screen.answers.length).toBeLessThan(10);
});

test("the question on the screen is marked as it was shown, and the next follows the new version", async () => {
  const catalog = chainCatalog("edited");
  await publish(catalog);
  const taker = await atFirstQuestion({ catalogId: "edited" });
  for (const { content } of catalog.items.filter(({ scorable }) => scorable))
    Object.assign(content, { prompt: "Type 500", key: 500 });
  await publish(catalog);
  expect((await taker.doWell()).feedback.mark).toBe(1);
  expect(taker.key()).toBe("500");
});

describe("access", () => {
  test("a session is its learner's alone", async () => {
    const { id } = await sit("learn");
    for (const other of [await owner.me(), stranger]) {
      await expect(readPlayerSession(other, id)).rejects.toMatchObject({ status: 404 });
      await expect(act(other, id, { type: "read", step: 1 })).rejects.toMatchObject({ status: 404 });
    }
  });

  test("a private course is for members, and refusing a stranger makes no guest", async () => {
    const [outsider, member] = [
      await (await newAccount()).me(),
      await (await newMember(owner, "default", "learner")).me(),
    ];
    const people = await database.sql("select count(*) from ogive.people");
    for (const visitor of [stranger, outsider]) {
      await expect(sit("learn", { visitor, catalogId: "private" })).rejects.toMatchObject({ status: 404 });
      expect((await listCourseOverviews(visitor)).map(({ catalogId }) => catalogId)).not.toContain("private");
    }
    expect(await database.sql("select count(*) from ogive.people")).toEqual(people);
    expect((await sit("learn", { visitor: member, catalogId: "private" })).screen.kind).toBe("item");
  });

  test("making a course private closes it to a guest in the middle of a session", async () => {
    await publish(chainCatalog("closing"));
    const taker = await sit("learn", { catalogId: "closing" });
    await setVisibility(operator, at("closing"), "invitation");
    await expect(taker.doWell()).rejects.toMatchObject({ status: 404 });
  });

  test("a catalog with no content is not offered to learners", async () => {
    await publish(flatCatalog("api-only", [{ item_id: "i", topic: "t" }]));
    expect((await listCourseOverviews(stranger)).map(({ catalogId }) => catalogId)).not.toContain("api-only");
    await expect(sit("learn", { catalogId: "api-only" })).rejects.toMatchObject({ status: 400 });
  });
});

test("a preview is for authors, touches no report or real progress, and can start over", async () => {
  await publish(chainCatalog("previewed"));
  const visitor = await owner.me();
  await expect(sit("learn", { catalogId: "previewed", isPreview: true })).rejects.toMatchObject({ status: 404 });
  await (await atFirstQuestion({ visitor, catalogId: "previewed", isPreview: true })).doWell();

  const previewed = async () =>
    (await readCourseOverview(visitor, at("previewed"), { isPreview: true })).standing.progress;
  expect(await previewed()).toBeGreaterThan(0);
  expect(await progressOf(visitor, "previewed")).toBe(0);
  expect((await listLearnerReports(visitor, at("previewed"))).total).toBe(0);
  await resetPreview(visitor, at("previewed"));
  expect(await previewed()).toBe(0);
});

describe("a guest", () => {
  test("keeps their id, progress and open session on signing up, and the guest cookie dies", async () => {
    const guest = await atFirstQuestion();
    await guest.doWell();
    const progress = await progressOf(guest.person);
    const account = await newAccount(guest.cookies);
    expect(account.id).toBe(guest.person.id);
    expect(await progressOf(await account.me())).toBe(progress);
    expect((await readPlayerSession(await account.me(), guest.id)).screen).toEqual(guest.screen);
    expect(await identifyVisitor(guest.cookies)).toBe(stranger);
  });

  test.each([true, false])(
    "who signs in to an account adds their progress to it only if asked (%s)",
    async (keepGuestProgress) => {
      const account = await newAccount();
      const own = await atFirstQuestion({ visitor: await account.me() });
      await own.doWell();
      const before = await progressOf(own.person);
      const guest = await atFirstQuestion();
      for (let answers = 0; answers < 2; answers++) await guest.doWell();

      await signIn(guest.cookies, { email: account.email, password: PASSWORD }, { keepGuestProgress });
      const [{ events }] = (await listLearnerReports(operator, at("open"), { search: account.email })).learners;
      expect(events).toBe(keepGuestProgress ? 5 : 2);
      expect((await progressOf(own.person)) > before).toBe(keepGuestProgress);
      expect((await sit("learn", { visitor: own.person })).id).toBe(keepGuestProgress ? guest.id : own.id);
    },
  );
});
