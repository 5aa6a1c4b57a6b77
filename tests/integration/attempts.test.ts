import { parse } from "csv-parse/sync";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { definitionOf, runnableTest } from "@/lib/catalog/tests/test-bank";
import { pool } from "@/lib/db/pool";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { resultOf } from "@/lib/engine/testing/result";
import { requestContext } from "@/lib/request-context";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { readCatalog } from "@/lib/services/catalogs/read-catalog";
import { readCourseOverview } from "@/lib/services/courses/course-overview";
import { sweep } from "@/lib/services/install/sweep";
import { readAttemptReport } from "@/lib/services/reports/attempt-reports";
import { exportAttempts } from "@/lib/services/reports/export-attempts";
import { readTestReport } from "@/lib/services/reports/test-report";
import { reviewDraft, saveDraft } from "@/lib/services/testing/edit-tests";
import { findTest } from "@/lib/services/testing/find-test";
import { insertAttempt } from "@/lib/services/testing/insert-attempt";
import { changeTestEnrolment, enrolInTest, listTestEnrolments } from "@/lib/services/testing/manage-enrolments";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { inStepTransaction } from "@/lib/services/testing/take-turns";
import { listOwnTests, readTestOverview } from "@/lib/services/testing/test-overview";
import { signIn } from "@/lib/services/visitors/sign-in-and-out";
import { chainCatalog, example } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { courseFrom } from "../support/learner";
import { firstOwner, newAccount, newMember, PASSWORD } from "../support/people";
import { itemsIn, sit } from "../support/testing";

const database = useDatabase();
let owner;
beforeAll(async () => {
  owner = await firstOwner();
});
afterEach(() => vi.useRealTimers());

/** Moves the server's clock on. */
function later(seconds) {
  const now = Date.now();
  vi.useFakeTimers({ toFake: ["Date"] });
  vi.setSystemTime(now + seconds * 1000);
}

let published = 0;
async function publishTest({ isPublic = true, ...definition } = {}, base = chainCatalog("")) {
  const catalog = {
    ...base,
    catalog_id: `c${++published}`,
    tests: [{ test_id: "t", display_name: "Test", design: { stop: { max_items: 4 } }, ...definition }],
  };
  await publishCatalog(operator, "default", catalog, { isPublic });
  return { catalog, address: { workspaceId: "default", catalogId: catalog.catalog_id, testId: "t" } };
}

async function begin(address, { visitor = stranger, form = {}, ...entrance } = {}) {
  const { attemptId: id, cookies } = await startAttempt(visitor, address, entrance, form);
  const person = visitor === stranger ? await identifyVisitor(cookies) : visitor;
  const taker = {
    ...{ id, person, cookies, screen: (await readAttempt(person, id)).screen },
    async send(action) {
      const reply = await actInAttempt(person, id, { step: taker.screen.step ?? 0, ...action });
      taker.screen = reply.screen;
      return reply;
    },
    answer: (isRight = true) =>
      taker.send({ type: "answer", response: isRight ? /Type (\d+)/.exec(taker.screen.item.prompt)[1] : "99" }),
    async finish(isRight = () => true) {
      while (taker.screen.kind === "item")
        await (taker.screen.feedback ? taker.send({ type: "read" }) : taker.answer(isRight(taker.screen.step)));
      return taker.screen;
    },
    report: () => readAttemptReport(operator, address, id),
  };
  return taker;
}

test("the player gives the very test that the engine gives, and reports it as a T score with subscores", async () => {
  const design = {
    select: { exposure: { type: "randomesque" } },
    constraints: { balance: { topic: {} } },
    stop: { max_items: 6 },
    report: { subscores: "topic" },
  };
  const { address, catalog } = await publishTest({ design });
  const taker = await begin(address);
  const { report, stopped, answers } = await taker.finish((step) => step % 3 > 0);

  const [{ seed }] = await database.sql("select state->>'seed' as seed from ogive.attempts where id = $1", [taker.id]);
  const course = courseFrom(catalog);
  const expected = sit(runnableTest(course, definitionOf(course, "t")), (_, at) => ((at + 1) % 3 > 0 ? 1 : 0), {
    seed,
  });
  expect((await taker.report()).steps.map(({ itemId }) => itemId)).toEqual(itemsIn(expected));
  const [{ theta, se }] = resultOf(runnableTest(course, definitionOf(course, "t")), expected).scales;
  expect(theta).toBeCloseTo(expected.answers[5].theta[0], 12);
  expect(report.scores[0]).toMatchObject({ score: 50 + 10 * theta, error: 10 * se });
  expect([stopped, answers, report.subscores.map(({ name }) => name)]).toEqual([
    ["max_items"],
    [],
    ["Topic t1", "Topic t2", "Topic t3"],
  ]);
});

test("after two answers, leaving and starting again is the same attempt, with both answers", async () => {
  const { address } = await publishTest();
  const first = await begin(address);
  await first.answer();
  await first.answer(false);
  const again = await Promise.all([1, 2, 3].map(() => begin(address, { visitor: first.person })));
  for (const { id, screen } of again) expect({ id, screen }).toEqual({ id: first.id, screen: first.screen });
  expect(await first.report()).toMatchObject({ userId: first.person.id, steps: [{ score: 1 }, { score: 0 }] });
});

test("an answer sent ten times at once counts once, and nobody else can see or answer the attempt", async () => {
  const taker = await begin((await publishTest()).address);
  await Promise.all(
    Array.from({ length: 10 }, () => actInAttempt(taker.person, taker.id, { type: "answer", step: 1, response: "1" })),
  );
  expect((await taker.report()).steps).toHaveLength(1);
  await expect(readAttempt(await owner.me(), taker.id)).rejects.toMatchObject({ status: 404 });
  await expect(actInAttempt(await owner.me(), taker.id, { type: "skip", step: 2 })).rejects.toMatchObject({
    status: 404,
  });
});

test("an attempt keeps its version: editing difficulties and keys changes neither it nor its report", async () => {
  const { address, catalog } = await publishTest();
  const [done, underWay] = [await begin(address), await begin(address)];
  await done.finish();
  const before = await done.report();
  for (const item of catalog.items.filter(({ scorable }) => scorable))
    Object.assign(item, { difficulty: 0.99, display_name: "Changed", content: { ...item.content, key: 500 } });
  await publishCatalog(operator, "default", catalog);
  expect(await done.report()).toEqual(before);
  expect((await underWay.finish()).report).toEqual(before.report);
});

describe("feedback", () => {
  const leaks = (value) => /solution|Worked answer|First hint/.test(JSON.stringify(value));

  test.each([
    ["none", false, false],
    ["end", false, true],
    ["each", true, true],
  ])("set to %s", async (feedback, afterEach, atEnd) => {
    const taker = await begin((await publishTest({ delivery: { feedback } })).address);
    expect(leaks(taker.screen)).toBe(false);
    expect(leaks(await taker.answer(false))).toBe(afterEach);
    expect((await readAttempt(taker.person, taker.id)).screen).toEqual(taker.screen);
    expect(leaks(await taker.finish())).toBe(atEnd);
  });

  test("a result can be kept from the learner", async () => {
    const taker = await begin((await publishTest({ delivery: { show_result: false } })).address);
    expect((await taker.finish()).report).toBeUndefined();
    expect((await taker.report()).report.scores).toHaveLength(1);
  });
});

test("a skipped question is wrong, unless skipping is not allowed", async () => {
  const [lenient, strict] = [
    await begin((await publishTest()).address),
    await begin((await publishTest({ delivery: { allow_skip: false } })).address),
  ];
  await lenient.send({ type: "skip" });
  expect((await lenient.report()).steps).toMatchObject([{ score: 0 }]);
  await expect(strict.send({ type: "skip" })).rejects.toMatchObject({ status: 403 });
});

test("ratings are scored by their place, reversed where marked, and a skipped one is left out", async () => {
  const items = ["planning-1", "planning-3", "planning-2"];
  const taker = await begin(
    (await publishTest({ design: { form: { type: "fixed", items } } }, example("study-habits"))).address,
  );
  for (const action of [
    { type: "answer", response: ["always"] },
    { type: "answer", response: ["often"] },
    { type: "skip" },
  ])
    await taker.send(action);
  expect(await taker.report()).toMatchObject({
    steps: [{ score: 1, response: "Almost always" }, { score: 0.25 }, { score: null }],
    report: { scores: [{ items: 2 }] },
  });
});

test("a five-option item with too few thresholds is refused at upload", async () => {
  const catalog = example("study-habits");
  catalog.items[0].irt.b.pop();
  await expect(publishCatalog(operator, "default", catalog)).rejects.toThrow(
    "items[0].irt: describes 4 categories, but the item has 5",
  );
});

describe("time", () => {
  test("a test's runs out with the tab closed, and a late answer does not count", async () => {
    const { address } = await publishTest({ delivery: { time_limit_seconds: 60 } });
    const [away, late] = [await begin(address), await begin(address)];
    await away.answer();
    later(63);
    expect((await late.answer()).screen).toMatchObject({ kind: "result", stopped: ["time"], items: 0 });
    await sweep();
    const [{ seconds }] = await database.sql(
      "select extract(epoch from finished_at - started_at)::int as seconds from ogive.attempts where id = $1",
      [away.id],
    );
    expect([seconds, await away.report()]).toMatchObject([
      60,
      { stopped: ["time"], report: { scores: [{ items: 1 }] } },
    ]);
  });

  test("an answer sent at the bell still counts", async () => {
    const taker = await begin((await publishTest({ delivery: { time_limit_seconds: 60 } })).address);
    later(60.5);
    expect((await taker.answer()).screen).toMatchObject({ stopped: ["time"], items: 1 });
  });

  /** Does what a request would that had arrived by now, and is served `seconds` later. */
  async function queued(seconds, serve, meanwhile = () => undefined) {
    const context = { id: "", address: "", receivedAt: Date.now() };
    later(seconds);
    await meanwhile();
    return requestContext().run(context, serve);
  }

  test("an answer that came in time counts however long it queues, and the next item has all its time", async () => {
    const taker = await begin((await publishTest({ delivery: { item_time_limit_seconds: 20 } })).address);
    later(19);
    expect((await queued(10, taker.answer)).screen).toMatchObject({ step: 2, itemMsLeft: 20_000 });
    expect((await taker.report()).steps).toMatchObject([{ score: 1, timedOut: false }]);
  });

  test("so it does when a sweep or a reload has ended the attempt meanwhile; but no other does", async () => {
    const { address } = await publishTest({ delivery: { time_limit_seconds: 60 } });
    for (const overtake of [sweep, ({ person, id }) => readAttempt(person, id)]) {
      const taker = await begin(address);
      later(60.5);
      const { screen } = await queued(10, taker.answer, () => overtake(taker));
      expect(screen).toMatchObject({ stopped: ["time"], items: 1, report: { scores: [{ items: 1 }] } });
    }
    const hasty = await begin(address);
    later(60.5);
    await hasty.answer();
    expect((await hasty.send({ type: "answer", step: 2, response: "1" })).screen.items).toBe(1);
  });

  test("one right answer and a wait for the bell is no pass", async () => {
    const design = { stop: { min_items: 3, max_items: 4 }, report: { cuts: [0], levels: ["Fail", "Pass"] } };
    const { address } = await publishTest({ design, delivery: { time_limit_seconds: 60 } });
    const taker = await begin(address);
    await taker.answer();
    later(63);
    expect((await taker.send({ type: "look" })).screen).toMatchObject({ isIncomplete: true });
    const [row] = parse(await new Response(await exportAttempts(operator, address, "results")).text(), {
      columns: true,
      bom: true,
    });
    expect([row["Overall level"], row["Overall flag"]]).toEqual(["", "incomplete"]);
  });

  test("an item's costs that one item, however long the learner is away, and waits during feedback", async () => {
    const taker = await begin(
      (await publishTest({ delivery: { item_time_limit_seconds: 20, feedback: "each" } })).address,
    );
    later(3600);
    expect(await taker.answer()).toMatchObject({
      retry: expect.stringContaining("run out"),
      screen: { step: 2, itemMsLeft: 20_000 },
    });
    await taker.answer();
    later(3600);
    expect((await taker.send({ type: "read" })).screen).toMatchObject({ step: 3, itemMsLeft: 20_000 });
    expect((await taker.report()).steps).toMatchObject([{ score: 0, timedOut: true, seconds: 20 }, { score: 1 }]);
  });

  test("extra time stretches both limits, in an attempt under way too", async () => {
    const { address } = await publishTest({ delivery: { time_limit_seconds: 100, item_time_limit_seconds: 90 } });
    const pupil = await newMember(owner, "default", "learner");
    later(0);
    const taker = await begin(address, { visitor: await pupil.me() });
    await enrolInTest(operator, address, { emails: pupil.email });
    const [{ id }] = await listTestEnrolments(operator, address);
    await changeTestEnrolment(operator, address, { id, extraTimePercent: 50, extraAttempts: 0, withdraw: false });
    later(120);
    await sweep();
    expect((await taker.send({ type: "look" })).screen).toMatchObject({
      step: 1,
      testMsLeft: 30_000,
      itemMsLeft: 15_000,
    });
  });
});

describe("getting in", () => {
  test("a link opens a test of a private course to a guest, with its code and background form", async () => {
    const background = [
      { id: "year", label: "Year", options: ["7", "8"], required: true },
      { id: "note", label: "Note" },
    ];
    const { address } = await publishTest({
      isPublic: false,
      delivery: { access: "link", access_code: "Maple", background },
    });
    const link = new URL((await readTestReport(operator, address)).url).searchParams.get("link");
    const form = { code: " maple ", "background-year": "8", "background-note": "=1+1" };
    await expect(begin(address, { form, link: "guess" })).rejects.toMatchObject({ status: 404 });
    await expect(begin(address, { link, form: { ...form, code: "oak" } })).rejects.toMatchObject({
      problems: [{ path: "code" }],
    });
    await expect(begin(address, { link, form: { ...form, "background-year": "" } })).rejects.toMatchObject({
      problems: [{ path: "background-year" }],
    });
    expect(JSON.stringify(await readTestOverview(stranger, address, { link }))).not.toContain("Maple");

    const taker = await begin(address, { link, form });
    await taker.finish();
    await expect(readCourseOverview(taker.person, address)).rejects.toMatchObject({ status: 404 });
    const [results, answers] = [
      await new Response(await exportAttempts(operator, address, "results")).text(),
      await new Response(await exportAttempts(operator, address, "answers")).text(),
    ].map((text) => parse(text, { columns: true, bom: true }));
    expect(results).toMatchObject([
      {
        items: "4",
        "background year": "8",
        "background note": "'=1+1",
        "Overall score": String(taker.screen.report.scores[0].score),
      },
    ]);
    expect(answers.map(({ position, score }) => position + score)).toEqual(["11", "21", "31", "41"]);
  });

  test("guessing a code is held up", async () => {
    const { address } = await publishTest({ delivery: { access_code: "1234" } });
    const visitor = await (await newAccount()).me();
    for (let tries = 0; tries < 10; tries++)
      await expect(begin(address, { visitor, form: { code: "0" } })).rejects.toMatchObject({ status: 400 });
    await expect(begin(address, { visitor, form: { code: "1234" } })).rejects.toMatchObject({ status: 429 });
  });

  test("a test by enrolment is for those enrolled, up to their attempts", async () => {
    const { address } = await publishTest({ delivery: { access: "enrolled", max_attempts: 1 } });
    const [pupil, outsider] = [await newMember(owner, "default", "learner"), await newAccount()];
    const visitor = await pupil.me();
    await expect(begin(address, { visitor })).rejects.toMatchObject({ status: 404 });
    expect(await enrolInTest(operator, address, { emails: outsider.email })).toEqual({
      enrolled: 0,
      unknown: [outsider.email],
    });
    await expect(enrolInTest(visitor, address, { emails: pupil.email })).rejects.toMatchObject({ status: 403 });
    await enrolInTest(await owner.me(), address, { emails: pupil.email.toUpperCase() });
    expect(await listOwnTests(visitor)).toMatchObject([{ ...address, isCompleted: false }]);

    await (await begin(address, { visitor })).finish();
    await expect(begin(address, { visitor })).rejects.toMatchObject({ status: 403 });
    const [{ id }] = await listTestEnrolments(operator, address);
    await changeTestEnrolment(operator, address, { id, extraTimePercent: 0, extraAttempts: 1, withdraw: false });
    await begin(address, { visitor });
    expect((await readTestReport(operator, address)).total).toBe(2);
    await expect(readTestReport(visitor, address)).rejects.toMatchObject({ status: 403 });
  });

  test("guests can be kept out, a guest's attempts follow them into an account, and a preview counts nowhere", async () => {
    await expect(begin((await publishTest({ delivery: { allow_guests: false } })).address)).rejects.toMatchObject({
      status: 401,
    });
    const { address } = await publishTest({ delivery: { max_attempts: 1 } });
    const [guest, account] = [await begin(address), await newAccount()];
    await guest.finish();
    await signIn(guest.cookies, { email: account.email, password: PASSWORD }, { keepGuestProgress: true });
    expect(await readTestOverview(await account.me(), address, {})).toMatchObject({
      attemptsLeft: 0,
      attempts: [{ id: guest.id }],
    });

    await expect(begin(address, { visitor: await account.me(), isPreview: true })).rejects.toMatchObject({
      status: 404,
    });
    await (await begin(address, { visitor: await owner.me(), isPreview: true })).finish();
    expect((await readTestReport(operator, address)).total).toBe(1);
  });
});

test("a live cap on exposure holds when a class starts at once", async () => {
  const { address } = await publishTest({ design: { select: { max_exposure: 0.25 }, stop: { max_items: 2 } } });
  await Promise.all(Array.from({ length: 16 }, async () => (await begin(address)).finish()));
  const given = (await readTestReport(operator, address)).attempts.flatMap(({ steps }) =>
    steps.map(({ itemId }) => itemId),
  );
  expect(given).toHaveLength(32);
  expect(Math.max(...given.map((id) => given.filter((other) => other === id).length))).toBeLessThanOrEqual(4);
});

test("a class that waits for a test's exposure counts leaves most connections to others", async () => {
  const { address } = await publishTest({ design: { select: { max_exposure: 0.5 }, stop: { max_items: 2 } } });
  const takers = await Promise.all(Array.from({ length: 12 }, () => begin(address)));
  const bystander = await begin((await publishTest()).address);
  const holder = await pool().connect();
  await holder.query("begin; select from ogive.test_exposures for update");
  const answers = Promise.all(takers.map(({ answer }) => answer()));
  try {
    let isServed = false;
    void bystander.answer().then(() => (isServed = true));
    await expect.poll(() => isServed, { timeout: 10_000 }).toBe(true);
  } finally {
    await holder.query("rollback");
    holder.release();
  }
  for (const { screen } of await answers) expect(screen.step).toBe(2);
});

test("a machine that goes silent while it holds a test's exposure counts is cut off", async () => {
  const capped = await findTest(
    (await publishTest({ design: { select: { max_exposure: 0.9 }, stop: { max_items: 2 } } })).address,
  );
  const limit = sql("select current_setting('idle_in_transaction_session_timeout') as limit", { limit: z.string() });
  const during = await inStepTransaction(async (step) => {
    await insertAttempt(step, capped, { userId: "u" }, {});
    return limit.one(step.db);
  });
  expect([during, await limit.one(prisma())]).toEqual([{ limit: "15s" }, { limit: "0" }]);
});

test("a shadow test runs in the player, and one that cannot be met is refused at upload", async () => {
  const rule = (topic, min) => ({ tags: { topic: [topic] }, min });
  const design = (...shadow) => ({ design: { constraints: { shadow }, stop: { max_items: 4 } } });
  const taker = await begin((await publishTest(design(rule("t2", 1), rule("t3", 3)))).address);
  await taker.finish();
  expect((await taker.report()).steps.map(({ itemId }) => itemId.slice(0, 2)).sort()).toEqual(["t2", "t3", "t3", "t3"]);
  await expect(publishTest(design(rule("t2", 2), rule("t3", 3)))).rejects.toThrow(
    "tests[0].design.constraints.shadow: no test of 4 items meets",
  );
});

test("a placement test's answers carry over into lessons at its end; items kept for tests never come up in them", async () => {
  const base = chainCatalog("");
  for (const item of base.items.filter(({ item_id }) => item_id.startsWith("t3"))) item.test_only = true;
  const { address } = await publishTest(
    { delivery: { informs_learning: true }, design: { stop: { max_items: 20 } } },
    base,
  );
  const taker = await begin(address);
  await taker.answer();
  const standing = async () => (await readCourseOverview(taker.person, address)).standing;
  expect((await standing()).progress).toBe(0);
  // An instant answer would count for less.
  while (taker.screen.kind === "item") {
    later(10);
    await taker.answer();
  }
  expect(await standing()).toMatchObject({ progress: 1, topics: [{ id: "t1" }, { id: "t2" }] });
});

test("the result promises lessons only the answers that reach them, in a course that the learner can open", async () => {
  const counted = async (keptTopics, more = {}) => {
    const base = chainCatalog("");
    for (const item of base.items) item.test_only = keptTopics.includes(item.item_id.slice(0, 2));
    const design = { form: { type: "fixed", items: ["t1-q1", "t2-q1"] } };
    const { address } = await publishTest(
      { design, delivery: { informs_learning: true, access: "link", allow_back: false }, ...more },
      base,
    );
    const link = new URL((await readTestReport(operator, address)).url).searchParams.get("link");
    return (await (await begin(address, { link })).finish()).answersForLessons;
  };
  expect([await counted([]), await counted(["t1"]), await counted(["t1", "t2"])]).toEqual([2, 1, 0]);
  expect(await counted([], { isPublic: false })).toBe(0);
});

test.each([
  [{ report: { cuts: [0], levels: ["Fail", "Pa\0ss"] } }, "report.levels[1]"],
  [{ form: { type: "testlets", testlets: [{ id: "\ud800", items: ["t1-q1"] }] } }, "form.testlets[0].id"],
])("a name that could not be stored with an attempt is refused at upload: %j", async (design, path) => {
  await expect(publishTest({ design })).rejects.toThrow(
    `tests[0].design.${path}: contains a character that is not text`,
  );
});

describe("the editor", () => {
  test("says why a draft cannot run, saves one that can, and does not overwrite another author's change", async () => {
    const { address, catalog } = await publishTest();
    const [original] = catalog.tests;
    const draft = { ...original, design: { stop: { min_items: 99 } } };
    expect((await reviewDraft(operator, address, draft)).problems).toMatchObject([{ path: "design.stop.min_items" }]);
    await expect(saveDraft(operator, address, draft, original)).rejects.toMatchObject({ status: 400 });
    await expect(saveDraft(operator, address, original, undefined)).rejects.toThrow("is the id of another test");

    const renamed = { ...original, display_name: "Renamed" };
    await saveDraft(operator, address, renamed, original);
    expect(await readCatalog(operator, address)).toEqual({ ...catalog, tests: [renamed] });
    await expect(saveDraft(operator, address, original, original)).rejects.toMatchObject({ status: 409 });
  });
});
