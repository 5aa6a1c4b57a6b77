import { Validator } from "@seriousme/openapi-schema-validator";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { simulatedExaminees } from "@/lib/engine/simulation/examinees";
import { operations } from "@/lib/protocols/native/operations";
import { scopes } from "@/lib/services/accounts/principal";
import { chainCatalog } from "../support/catalogs";
import { useServer } from "../support/database";
import { checkedClient } from "../support/openapi";
import { firstOwner, newKey, newMember, newWorkspace } from "../support/people";
import { ratingCatalog } from "../support/ratings";
import { API_KEY } from "../support/server";
import { bankOf, testOf } from "../support/testing";

const ogive = useServer();
const tests = [
  {
    test_id: "t",
    display_name: "Test",
    design: { stop: { max_items: 3 } },
    delivery: { feedback: "each", informs_learning: true },
  },
  {
    test_id: "exam",
    display_name: "Exam",
    design: { stop: { max_items: 2 } },
    delivery: { allow_skip: false, max_attempts: 1, access: "enrolled" },
  },
];
const catalog = { ...chainCatalog("chain"), tests, note: "kept as sent" };
let api;
let owner;

const bearer = (key, more = {}) => ({ authorization: `Bearer ${key}`, ...more });
const call = (method, path, body = undefined, headers = undefined) => api.call(method, `/api/v1${path}`, body, headers);
const send = (method, path, body = undefined, headers = undefined) => api.send(method, `/api/v1${path}`, body, headers);
const faultOf = ({ status, body }) => `${status} ${body.error.problems?.[0].path ?? body.error.code}`;
const keyOf = (item) => /Type (\d+)/.exec(item.prompt)[1];
const start = (user_id, test_id = "t") => send("POST", "/attempts", { catalog_id: "chain", test_id, user_id });
const answer = ({ attempt_id, step }, given) => call("POST", `/attempts/${attempt_id}/answers`, { step, ...given });

async function everyPage(path) {
  const entries = [];
  for (let cursor = ""; cursor !== null;) {
    const page = await send("GET", `${path}?limit=2${cursor && `&cursor=${cursor}`}`);
    entries.push(...page.data);
    cursor = page.next_cursor;
  }
  return entries;
}

async function resultOfJob(started) {
  const read = () => send("GET", `/jobs/${started.job_id}`).then((job) => job.finished_at && job);
  const { status, error, result } = await vi.waitUntil(read, { timeout: 100_000, interval: 100 });
  expect([status, error]).toEqual(["done", null]);
  return result;
}

beforeAll(async () => {
  api = await checkedClient(ogive.url);
  owner = await firstOwner();
  await send("PUT", "/catalogs/chain", catalog);
});

test("the document is valid OpenAPI 3.1", async () => {
  const validator = new Validator();
  expect([await validator.validate(structuredClone(api.document)), validator.version]).toEqual([
    { valid: true },
    "3.1",
  ]);
});

test("every operation needs a key with its scope, and a failure has one shape", async () => {
  const lacking = Object.fromEntries(
    await Promise.all(
      scopes.map(async (scope) => [
        scope,
        await newKey(
          "default",
          scopes.filter((other) => other !== scope),
        ),
      ]),
    ),
  );
  for (const { method, path, scope } of operations) {
    const statusWith = async (headers) =>
      (await call(method, path.replace(/\{\w+\}/g, "x"), undefined, headers)).status;
    expect([path, await statusWith({}), await statusWith(bearer(lacking[scope]))]).toEqual([path, 401, 403]);
  }
  expect(faultOf(await call("GET", "/nothing"))).toBe("404 not_found");
  expect((await call("PATCH", "/catalogs/chain")).headers.get("allow")).toBe("PUT, GET, DELETE");
  expect(faultOf(await call("POST", "/attempts", "{"))).toBe("400 line 1, column 2");
  expect(faultOf(await call("POST", "/attempts", " ".repeat(2 ** 20 + 1)))).toBe("413 too_large");
});

test("catalogs come back as sent, and are paged by id", async () => {
  expect(await send("GET", "/catalogs/chain")).toEqual(catalog);
  expect(await send("PUT", "/catalogs/a?public=true", chainCatalog("a"))).toEqual({ catalog_id: "a", version: 1 });
  expect(faultOf(await call("PUT", "/catalogs/b", chainCatalog("a")))).toBe("400 catalog_id");
  const listed = await everyPage("/catalogs");
  expect(listed.map(({ catalog_id }) => catalog_id)).toEqual(["a", "chain", "fractions-to-algebra", "study-habits"]);
  expect(listed[0]).toMatchObject({ is_public: true, questions: 24 });
  expect(faultOf(await call("GET", "/catalogs?cursor=x"))).toBe("400 cursor");
  await send("DELETE", "/catalogs/a");
  expect(faultOf(await call("GET", "/catalogs/a"))).toBe("404 not_found");
});

test("a session shows cards and questions, marks them once, and moves the learner on", async () => {
  let session = await send("POST", "/sessions", { catalog_id: "chain", user_id: "learner", length: 4 });
  const act = (action) => call("POST", `/sessions/${session.session_id}/actions`, { step: session.step, ...action });
  expect(faultOf(await act({ type: "skip", step: 9 }))).toBe("409 conflict");
  while (session.status === "open") {
    if (!session.item.answer) {
      session = (await act({ type: "read" })).body;
      continue;
    }
    expect(JSON.stringify(await send("GET", `/sessions/${session.session_id}`))).not.toMatch(
      /Worked answer|First hint/,
    );
    expect(faultOf(await act({ type: "answer", response: "some" }))).toBe("400 response");
    expect((await act({ type: "hint", count: 1 })).body.hints).toEqual(["<p>First hint</p>"]);
    const action = { type: "answer", response: session.item.item_id.split("q")[1] };
    const [first, again] = [await act(action), await act(action)];
    expect([again.body.step, again.body.feedback]).toEqual([first.body.step, first.body.feedback]);
    expect((session = first.body).feedback).toMatchObject({ mark: 1, explanation: "<p>Worked answer</p>" });
  }
  expect(session.summary.answers).toHaveLength(4);
  await send("PUT", "/learners/learner/exam-date", {
    catalog_id: "chain",
    date: `${new Date().getFullYear() + 2}-05-28`,
  });
  const [standing] = (await send("GET", "/learners/learner")).catalogs;
  expect(standing).toMatchObject({ catalog_id: "chain", exam_date: expect.stringMatching(/05-28$/) });
  expect(standing.progress).toBeGreaterThan(0);
});

describe("attempts", () => {
  test("take a response, a score or a skip, each once, and then inform the learner's lessons", async () => {
    const first = await start("taker");
    expect((await start("taker")).attempt_id).toBe(first.attempt_id);
    expect(faultOf(await answer(first, { response: "1", score: 1 }))).toBe("400 ");
    expect(faultOf(await answer(first, { step: 2, skip: true }))).toBe("409 conflict");
    const second = (await answer(first, { response: keyOf(first.item) })).body;
    expect((await answer(first, { skip: true })).body).toEqual(second);
    await answer((await answer(second, { score: 0.5 })).body, { skip: true });
    const last = await send("GET", `/attempts/${first.attempt_id}`);
    expect(last).toMatchObject({
      status: "finished",
      stop_reasons: ["max_items"],
      answers: [{ score: 1, feedback: { mark: 1 } }, { score: 0.5 }, { score: 0 }],
    });
    const stored = await send("GET", `/catalogs/chain/tests/t/results/${first.attempt_id}`);
    expect(stored).toMatchObject({ user_id: "taker", result: last.result });
    expect((await send("GET", "/learners/taker")).catalogs).toMatchObject([{ event_count: 3 }]);
  });

  test("keep to the test's limits, and show no key where it gives no feedback", async () => {
    let attempt = await start("sitter", "exam");
    expect(faultOf(await answer(attempt, { skip: true }))).toBe("403 forbidden");
    while (attempt.item) attempt = (await answer(attempt, { response: "99" })).body;
    expect(JSON.stringify(attempt)).not.toMatch(/solution/);
    await expect(start("sitter", "exam")).rejects.toThrow(/403/);
  });

  test("are another workspace's secret, as sessions and learners are", async () => {
    const other = bearer((await newWorkspace(owner)).key);
    const [{ attempt_id }, { session_id }] = [
      await start("hidden"),
      await send("POST", "/sessions", { catalog_id: "chain", user_id: "hidden" }),
    ];
    for (const path of [
      `/attempts/${attempt_id}`,
      `/sessions/${session_id}`,
      "/learners/hidden",
      "/learners/hidden/export",
    ])
      expect((await call("GET", path, undefined, other)).status).toBe(404);
    expect(await send("DELETE", "/learners/hidden", undefined, other)).toEqual({ found: false, account: "none" });
    expect((await send("GET", "/learners/hidden/export")).tables.attempts).toMatchObject([{ id: attempt_id }]);
  });

  test("are paged newest first with none lost, even if they began at one instant", async () => {
    await Promise.all(["p1", "p2", "p3"].map((user) => start(user)));
    await ogive.sql("update ogive.attempts set started_at = '2030-01-01' where finished_at is null");
    const users = (await everyPage("/catalogs/chain/tests/t/results")).map(({ user_id }) => user_id);
    expect([users.at(-1), users.toSorted()]).toEqual(["taker", ["hidden", "p1", "p2", "p3", "taker"]]);
    expect((await send("GET", "/catalogs/chain/tests/t/results?user_id=p2")).data).toHaveLength(1);
    expect((await everyPage("/learners")).map(({ user_id }) => user_id)).toEqual([
      "hidden",
      "learner",
      "p1",
      "p2",
      "p3",
      "sitter",
      "taker",
    ]);
  });
});

test("stateless calls mark responses, take a design of the caller's own, and name a faulty answer", async () => {
  const design = {
    type: "itembranching",
    steps: [
      { id: "a", reference: "t1-q2", next: { correct: "b" } },
      { id: "b", reference: "t3-q8" },
    ],
  };
  const after = (response) =>
    send("POST", "/next-item", { catalog_id: "chain", design, answers: [{ item_id: "t1-q2", response }] });
  expect(await after("2")).toMatchObject({ item: { item_id: "t3-q8" }, answers: [{ score: 1 }] });
  expect(await after("3")).toMatchObject({ stop_reasons: ["end_of_form"], answers: [{ score: 0 }] });
  const score = (...answers) => call("POST", "/score", { catalog_id: "chain", test_id: "t", answers });
  // The two items are as far below the average as above it.
  expect((await score({ item_id: "t1-q1", score: 1 }, { item_id: "t1-q8", score: 0 })).body.result.theta).toBeCloseTo(
    0,
    9,
  );
  expect(faultOf(await score({ item_id: "t1-q1", score: 1 }, { item_id: "t1-q1", score: 1 }))).toBe("400 answers[1]");
  expect(faultOf(await score({ item_id: "t1-q1", response: "some" }))).toBe("400 answers[0].response");
});

test("a write with an Idempotency-Key is done once, however many arrive together", async () => {
  const body = { catalog_id: "chain", test_id: "t", examinees: 50 };
  const post = (sent, key = API_KEY) => call("POST", "/simulations", sent, bearer(key, { "idempotency-key": "once" }));
  expect(faultOf(await post({ ...body, test_id: "none" }))).toBe("404 not_found");
  const together = await Promise.all([1, 2, 3, 4].map(() => post(body)));
  const again = await post(body);
  expect([again.status, again.headers.get("idempotent-replayed")]).toEqual([202, "true"]);
  for (const reply of together) expect(reply.status === 409 || reply.text === again.text).toBe(true);
  expect(await ogive.sql("select id from ogive.jobs where kind = 'simulate'")).toEqual([{ id: again.body.job_id }]);
  expect(faultOf(await post({ ...body, examinees: 51 }))).toBe("409 conflict");
  expect((await resultOfJob(again.body)).summary).toMatchObject({ examinees: 50, mean_length: 3 });

  const others = (await post({ ...body, examinees: 100_000 }, await newKey("default"))).body;
  expect(await send("POST", `/jobs/${others.job_id}/cancel`)).toMatchObject({ status: "cancelled" });
});

test("a file of questions is reviewed, and published only when asked", async () => {
  const importing = async (query) =>
    resultOfJob(await send("POST", `/imports?course=capitals${query}`, "Capital of Peru? {=Lima ~Quito}"));
  expect(await importing("")).toMatchObject({
    format: "GIFT",
    problems: [],
    course: { catalog_id: "capitals", changes: { added: 1 } },
  });
  expect(faultOf(await call("GET", "/catalogs/capitals"))).toBe("404 not_found");
  expect(faultOf(await call("POST", "/imports?scale=[1]", "x"))).toMatch(/^400 scale/);
  await importing("&publish=true&based_on=0");
  expect((await send("GET", "/catalogs/capitals")).items).toMatchObject([{ content: { prompt: "Capital of Peru?" } }]);
  await importing("&publish=true&public=true");
  expect(
    await ogive.sql("select action, actor from ogive.audit_entries where detail ~ 'capitals' order by at"),
  ).toEqual(["publish", "visibility"].map((action) => ({ action, actor: "API key: OGIVE_API_KEY" })));
});

test("a log of earlier answers is imported by a job", async () => {
  const log = "user_id,item_id,correct\nlogged,t1-q1,1\nlogged,t1-q2,0\n";
  expect(await resultOfJob(await send("POST", "/catalogs/chain/logs", log))).toMatchObject({ learners: 1, events: 2 });
});

test("a calibration runs as a job, and changes the catalog only when it is published", async () => {
  const bank = ratingCatalog("rated");
  await send("PUT", "/catalogs/rated", {
    ...bank,
    items: bank.items.map((item) => ({ ...item, irt: undefined })),
    tests: [],
  });
  const truth = testOf(bankOf(bank.items.slice(0, 8).map(({ item_id, irt }) => ({ id: item_id, ...irt }))), {});
  const rows = [...simulatedExaminees(truth, { count: 600, seed: "1" })].map((one) =>
    truth.items.map((item) => 4 * one.answer(item)),
  );
  const started = await send(
    "POST",
    "/catalogs/rated/calibrations/from-file",
    [truth.items.map(({ id }) => id), ...rows].join("\n"),
  );
  const { after } = (await resultOfJob(started)).items.find(({ id }) => id === "R1");
  expect(after.b[1]).toBeCloseTo(bank.items[0].irt.b[1], 0);
  const parameters = async () => (await send("GET", "/catalogs/rated")).items[0].irt;
  expect(await parameters()).toBeUndefined();
  expect(await send("POST", `/catalogs/rated/calibrations/${started.job_id}/publish`)).toEqual({
    catalog_id: "rated",
    version: 2,
  });
  expect(await parameters()).toEqual(after);
  await send("POST", "/catalogs/rated/calibrations/roll-back");
  expect(await parameters()).toBeUndefined();
  expect(await send("POST", "/catalogs/chain/calibrations", { check_only: true })).toMatchObject({
    kind: "check_drift",
  });
});

test("an erased learner's attempt is gone, and so is the reply that was kept for it", async () => {
  const begin = () =>
    send(
      "POST",
      "/attempts",
      { catalog_id: "chain", test_id: "t", user_id: "leaver" },
      bearer(API_KEY, { "idempotency-key": "leaver" }),
    );
  const { attempt_id } = await begin();
  expect(await send("DELETE", "/learners/leaver")).toEqual({ found: true, account: "none" });
  expect(faultOf(await call("GET", `/attempts/${attempt_id}`))).toBe("404 not_found");
  expect((await begin()).attempt_id).not.toBe(attempt_id);
});

describe("a term", () => {
  const QUIZ = "/catalogs/term/tests/quiz";
  const WORK = "/classes/7b/assignments/week-1";
  const quiz = { display_name: "Quiz", item_ids: ["t1-q1", "t1-q2"], pass_percent: 50 };
  const begin = (user_id) => send("POST", "/attempts", { catalog_id: "term", test_id: "quiz", user_id });
  const grades = async () =>
    (await send("GET", WORK)).learners.map(({ status, percent }) => `${status} ${percent ?? "-"}`);
  let attemptId;

  test("a class is set a quiz, which is watched, given time, handed in and released", async () => {
    await send("PUT", "/catalogs/term", chainCatalog("term"));
    await send("PUT", "/catalogs/term/quizzes/quiz", { ...quiz, minutes: 10 });
    expect(await send("GET", "/catalogs/term/quizzes/quiz")).toMatchObject(quiz);
    expect((await send("GET", `${QUIZ}/paper`)).questions.map(({ key }) => key[0].text)).toEqual(["1", "2"]);
    const learners = ["ann", "bob", "cy"].map((user_id) => ({ user_id, name: user_id }));
    await send("PUT", "/classes/7b", { display_name: "7B", learners });
    expect((await send("GET", "/classes/7b")).learners).toMatchObject(learners);
    await send("PUT", WORK, { catalog_id: "term", test_id: "quiz", release_marks: "by_hand" });
    await send("PUT", `${WORK}/learners/cy`, { excused: true });

    let attempt = await begin("ann");
    attemptId = attempt.attempt_id;
    for (const response of ["1", "7"]) attempt = (await answer(attempt, { response })).body;
    await answer(await begin("bob"), { response: "1" });
    const endsAt = async () => Date.parse((await send("GET", WORK)).learners[1].under_way.ends_at);
    const before = await endsAt();
    await send("POST", `${WORK}/add-time`, { minutes: 5 });
    expect((await endsAt()) - before).toBe(300_000);
    await send("POST", `${WORK}/learners/bob/close`);
    await send("POST", `${WORK}/release`, { marks: true });
    expect(await grades()).toEqual(["done 50", "done 50", "excused -"]);
    expect((await send("GET", "/classes/7b/assignments")).data).toMatchObject([{ expected: 2, done: 2 }]);
    expect((await send("GET", "/classes/7b/gradebook")).rows).toHaveLength(3);
    expect((await send("GET", "/catalogs/term/tests")).data).toMatchObject([{ kind: "fixed", finished: 2 }]);
    expect((await send("GET", "/needs-help?class_id=7b")).data.map(({ user_id }) => user_id)).not.toContain("ann");
  });

  test("each change of marks reaches the grade, and can be undone", async () => {
    const [{ answer_id }] = (await send("GET", `${QUIZ}/questions`)).data[1].wrong_answers;
    for (const [path, body] of [
      [`accepted-answers/${answer_id}`],
      ["dropped-questions/t1-q2"],
      [`results/${attemptId}/answers/t1-q2/override`, { score: 1 }],
    ]) {
      await send("PUT", `${QUIZ}/${path}`, body);
      expect((await grades())[0], path).toBe("done 100");
      await send("DELETE", `${QUIZ}/${path}`);
      expect((await grades())[0], path).toBe("done 50");
    }
  });

  test("a new pass mark and a new key are offered for earlier attempts", async () => {
    const offered = () => send("GET", `${QUIZ}/unapplied-changes`);
    await send("PUT", "/catalogs/term/quizzes/quiz", { ...quiz, pass_percent: 80 });
    await send("PUT", `${QUIZ}/applied-grading`);
    expect((await offered()).grading.finished).toBe(0);
    await send("DELETE", `${QUIZ}/applied-grading`);
    expect((await offered()).grading.finished).toBe(2);

    const rekeyed = await send("GET", "/catalogs/term");
    rekeyed.items.find(({ item_id }) => item_id === "t1-q2").content.key = 7;
    await send("PUT", "/catalogs/term", rekeyed);
    expect((await offered()).keys).toMatchObject([{ item_id: "t1-q2", answers: 1 }]);
    await send("PUT", `${QUIZ}/applied-keys/t1-q2`);
    expect((await grades())[0]).toBe("done 100");
  });

  test("a member is enrolled, given extra time and withdrawn", async () => {
    const { email } = await newMember(owner, "default", "learner");
    const emails = [email, "nobody@school.example"];
    expect(await send("POST", `${QUIZ}/enrolments`, { emails })).toEqual({ enrolled: 1, unknown: emails.slice(1) });
    const enrolled = async () => (await send("GET", `${QUIZ}/enrolments`)).data.find((one) => one.email === email);
    const path = `${QUIZ}/enrolments/${(await enrolled()).id}`;
    await send("PUT", path, { extra_time_percent: 25, extra_attempts: 0 });
    expect((await enrolled()).extra_time_percent).toBe(25);
    await send("DELETE", path);
    expect(await enrolled()).toBeUndefined();
  });

  test("its end archives the class and removes the work, and the results stay", async () => {
    await send("POST", "/classes/7b/archive");
    expect((await send("GET", "/classes?archived=false")).data).toEqual([]);
    await send("POST", "/classes/7b/restore");
    await send("DELETE", WORK);
    expect((await send("GET", "/classes/7b/assignments")).data).toEqual([]);
    await send("DELETE", QUIZ);
    expect((await send("GET", "/catalogs/term/tests")).data).toMatchObject([{ is_removed: true, finished: 2 }]);
  });
});

test("the tests above have had a reply that fits the document from every operation", () => {
  expect(operations.map(({ id }) => id).filter((id) => !api.served.has(id))).toEqual([]);
});

test("a catalog large enough to be read in pieces comes back as it was sent, and its fault is named by line", async () => {
  const large = chainCatalog("large", { topics: 20, questions: 50 });
  const text = JSON.stringify(large);
  expect(text.length).toBeGreaterThan(100_000);
  await send("PUT", "/catalogs/large", large);
  expect(await send("GET", "/catalogs/large")).toEqual(large);
  const cut = await fetch(`${ogive.url}/api/v1/catalogs/large`, {
    method: "PUT",
    headers: bearer(API_KEY),
    body: text.slice(0, -1),
  });
  expect(faultOf({ status: cut.status, body: await cut.json() })).toBe(`400 line 1, column ${text.length}`);
});

describe("a learner's id", () => {
  test.each(["ann@school.example", "auth0|42", "7/b?x=1#%41", "学生 🎓", "🎓".repeat(255)])(
    "may be any text: %.20s",
    async (user_id) => {
      await send("PUT", "/catalogs/ids", { ...catalog, catalog_id: "ids" });
      const path = `/learners/${encodeURIComponent(user_id)}`;
      const attempt = await send("POST", "/attempts", { catalog_id: "ids", test_id: "t", user_id });
      await answer(attempt, { score: 1 });
      expect(await send("POST", "/sessions", { catalog_id: "ids", user_id })).toMatchObject({ user_id });
      expect(await send("GET", path)).toMatchObject({ user_id, attempts: [{ attempt_id: attempt.attempt_id }] });
      expect((await send("GET", `${path}/export`)).tables.responses).toMatchObject([{ user_id, mark: 1 }]);
      expect(await send("DELETE", path)).toMatchObject({ found: true });
    },
  );

  test.each(["", "x".repeat(256), "a\0b"])("is refused if it is empty, too long or not text", async (user_id) => {
    expect(faultOf(await call("POST", "/sessions", { catalog_id: "chain", user_id }))).toBe("400 user_id");
  });
});
