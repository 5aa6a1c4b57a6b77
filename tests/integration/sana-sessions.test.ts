import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { attempt, chainCatalog, flatCatalog } from "../support/catalogs";
import { useServer } from "../support/database";
import { firstOwner, newWorkspace } from "../support/people";
import { eventFor, sanaClient } from "../support/sana";

const ogive = useServer();
beforeAll(() => ogive.sana.send("upsert-catalog", chainCatalog("chain")));

const answerWell = ({ recommendation }) =>
  eventFor(recommendation, recommendation.item_id.endsWith("card") ? undefined : 1);
const create = (more) =>
  ogive.sana.call("create-adaptive-session", {
    user_id: "u",
    catalog_id: "chain",
    mode: { type: "learn" },
    filter: {},
    ...more,
  });

test("a learn session goes through theory and topics in order, with the specification's keywords", async () => {
  const step = await ogive.sana.session("walker", "chain", "learn");
  let reply = await step();
  expect(reply).toMatchObject({
    recommendation: { item_id: "t1-card", reason: { keyword: "content_progression" } },
    user_status: { progress: 0 },
  });
  reply = await step(eventFor(reply.recommendation));
  reply = await step(eventFor(reply.recommendation, 0));
  expect(reply.recommendation).toMatchObject({ item_id: "t1-card", reason: { keyword: "observed_knowledge_gap" } });

  const topics = new Set();
  while (reply.user_status.progress < 1 && reply.session_status.interaction_count < 60) {
    topics.add(reply.recommendation.topic_id);
    reply = await step(answerWell(reply));
  }
  expect([...topics]).toEqual(["t1", "t2", "t3"]);
  expect(reply.user_status.progress).toBe(1);
  expect(reply.session_status).toMatchObject({ stop_session: false, satisfied_stopping_condition_keys: [] });
});

test("review explores for a newcomer, and returns to what has faded for an old hand", async () => {
  const keywordFor = async (user) =>
    (await (await ogive.sana.session(user, "chain", "review"))()).recommendation.reason.keyword;
  await ogive.sana.send("upsert-events", {
    user_id: "old-hand",
    catalog_id: "chain",
    events: [1, 2, 3, 4, 5].map((n) => attempt(`t1-q${n}`, 1, n)),
  });
  expect([await keywordFor("newcomer"), await keywordFor("old-hand")]).toEqual(["exploration", "knowledge_retention"]);
});

test("asking again without events gives the same recommendation", async () => {
  const step = await ogive.sana.session("asker", "chain", "assess");
  const { recommendation } = await step();
  expect(recommendation.reason.keyword).toBe("assessment");
  for (let again = 0; again < 5; again++) expect((await step()).recommendation).toEqual(recommendation);
});

test("cold-start difficulty sets a newcomer's proficiency and the first item", async () => {
  const items = [0.9, 0.5, 0.2].map((difficulty, at) => ({ item_id: `i${at}`, topic: "t", difficulty }));
  await ogive.sana.send("upsert-catalog", flatCatalog("cold", items));
  const { user_status_list } = await ogive.sana.send("user-status", {
    user_id: "new",
    catalog_id: "cold",
    filter_list: items.map(({ item_id }) => ({ include_item_ids: [item_id] })),
  });
  expect(user_status_list).toEqual(
    [0.1, 0.5, 0.8].map((chance) => ({ progress: 0, proficiency: expect.closeTo(chance, 10) })),
  );
  const firstIn = async (mode) => (await (await ogive.sana.session("new", "cold", mode))()).recommendation.item_id;
  expect([await firstIn("assess"), await firstIn("learn")]).toEqual(["i1", "i2"]);
});

describe("stopping", () => {
  async function runUntilStop(user, stopping_conditions) {
    const step = await ogive.sana.session(user, "chain", "learn", { stopping_conditions });
    const replies = [await step()];
    while (!replies.at(-1).session_status.stop_session && replies.length < 100)
      replies.push(await step(answerWell(replies.at(-1))));
    return replies;
  }

  test("by interactions, cards included, still with a recommendation", async () => {
    expect((await runUntilStop("counted", { max_interaction_count: 3 })).at(-1)).toMatchObject({
      recommendation: { item_id: expect.any(String) },
      session_status: { interaction_count: 3, satisfied_stopping_condition_keys: ["max_interaction_count"] },
    });
  });

  test("by proficiency, as soon as it is reached", async () => {
    const [before, last] = (await runUntilStop("able", { max_proficiency: 0.95 })).slice(-2);
    expect(last.session_status.satisfied_stopping_condition_keys).toEqual(["max_proficiency"]);
    expect([before, last].map(({ user_status }) => user_status.proficiency >= 0.95)).toEqual([false, true]);
  });

  test("by time, and by several conditions at once", async () => {
    const step = await ogive.sana.session("timed", "chain", "learn", {
      stopping_conditions: { max_duration_ms: 100, max_interaction_count: 1 },
    });
    await sleep(120);
    const { session_status } = await step(attempt("t1-q1", 1, 0));
    expect(session_status.satisfied_stopping_condition_keys).toEqual(["max_interaction_count", "max_duration_ms"]);
    expect(session_status.duration_ms).toBeGreaterThanOrEqual(100);
    expect(session_status.duration_ms).toBeLessThan(60_000);
  });

  test("an assessment that has used every item stops with no recommendation", async () => {
    const step = await ogive.sana.session("thorough", "chain", "assess", {
      filter: { include_item_ids: ["t1-q1", "t1-q2", "t1-card"] },
    });
    const second = await step({ ...eventFor((await step()).recommendation), type: "skip" });
    expect(await step(eventFor(second.recommendation, 1))).toMatchObject({
      recommendation: null,
      session_status: { stop_session: true, satisfied_stopping_condition_keys: [], interaction_count: 2 },
    });
  });
});

describe("filters", () => {
  test("recommendations and status keep to the session's filter", async () => {
    const filter = {
      include_topic_ids: ["all"],
      exclude_topic_ids: ["t1", "t3"],
      include_tags: ["even"],
      exclude_item_ids: ["t2-q2"],
    };
    const step = await ogive.sana.session("filtered", "chain", "learn", { filter });
    const items = new Set();
    let reply = await step();
    for (let count = 0; count < 8; count++) {
      items.add(reply.recommendation.item_id);
      reply = await step(answerWell(reply));
    }
    expect([...items].sort()).toEqual(["t2-q4", "t2-q6", "t2-q8"]);
    expect(reply.user_status.progress).toBe(1);
    expect((await ogive.sana.status("filtered", "chain")).progress).toBeCloseTo(1 / 3);
  });

  test("one that matches nothing cannot start a session, and has a status of zeros", async () => {
    const filter = { include_topic_ids: ["typo"] };
    expect((await create({ filter })).error).toMatchObject({
      status: 400,
      message: expect.stringContaining('filter: matches no item (the catalog has no "typo")'),
    });
    expect(
      (await create({ mode: { type: "assess" }, filter: { include_content_types: ["theory"] } })).error.message,
    ).toContain("no scorable item");
    expect(await ogive.sana.status("u", "chain", filter)).toEqual({ progress: 0, proficiency: 0 });
  });

  test.each([
    [{ filter: { include_tags: [] } }, "filter.include_tags"],
    [{ filter: { include_topics: ["t1"] } }, "filter"],
    [{ filter: undefined }, "filter"],
    [{ mode: { type: "cram" } }, "mode.type"],
    [{ user_id: "a@b" }, "user_id"],
    [{ stopping_conditions: { max_proficiency: 95 } }, "stopping_conditions.max_proficiency"],
  ])("%j is refused by its path", async (change, path) => {
    expect((await create(change)).error).toMatchObject({ status: 400, problems: [{ path }] });
  });
});

describe("contexts", () => {
  test("a change to any character of a session context is refused", async () => {
    const { session_context } = await ogive.sana.session("u", "chain", "learn");
    const changed = [...session_context].map(
      (char, at) => session_context.slice(0, at) + (char === "A" ? "B" : "A") + session_context.slice(at + 1),
    );
    for (const context of [...changed, "", `${session_context}=`, session_context.slice(1)]) {
      expect((await ogive.sana.call("adaptive-engine", { session_context: context })).error).toMatchObject({
        status: 400,
        problems: [{ path: "session_context" }],
      });
    }
  });

  test("a changed recommendation context is refused, and nothing is recorded", async () => {
    const step = await ogive.sana.session("forger", "chain", "assess");
    const event = eventFor((await step()).recommendation, 1);
    await expect(step({ ...event, recommendation_context: `x${event.recommendation_context}` })).rejects.toThrow(
      /400.*events\[0\]\.recommendation_context/,
    );
    expect((await step()).session_status.interaction_count).toBe(0);
  });

  test("another workspace's contexts are refused", async () => {
    const elsewhere = sanaClient(ogive.url, (await newWorkspace(await firstOwner())).key);
    await elsewhere.send("upsert-catalog", chainCatalog("chain"));
    const ours = await ogive.sana.session("u", "chain", "assess");
    expect((await elsewhere.call("adaptive-engine", { session_context: ours.session_context })).status).toBe(400);
    const theirs = await elsewhere.session("u", "chain", "assess");
    await expect(theirs(eventFor((await ours()).recommendation, 1))).rejects.toThrow(/400.*recommendation_context/);
  });
});

describe("a catalog that changes mid-session", () => {
  function without(catalog, itemId) {
    const other = ({ item_id }) => item_id !== itemId;
    return {
      ...catalog,
      items: catalog.items.filter(other),
      topics: catalog.topics.map((topic) => ({ ...topic, item_refs: topic.item_refs?.filter(other) })),
    };
  }

  test("is followed at once, and an answer to a removed item is kept until the item returns", async () => {
    const catalog = chainCatalog("replaced");
    await ogive.sana.send("upsert-catalog", catalog);
    const step = await ogive.sana.session("u", "replaced", "assess");
    const { recommendation } = await step();
    await ogive.sana.send("upsert-catalog", without(catalog, recommendation.item_id));

    expect((await step()).recommendation.item_id).not.toBe(recommendation.item_id);
    expect(await step(eventFor(recommendation, 1))).toMatchObject({
      user_status: { progress: 0 },
      session_status: { interaction_count: 1 },
    });
    await ogive.sana.send("upsert-catalog", catalog);
    expect((await step()).user_status.progress).toBeGreaterThan(0);
  });

  test("stops the session if its filter now matches nothing", async () => {
    await ogive.sana.send("upsert-catalog", chainCatalog("shrunk"));
    const step = await ogive.sana.session("u", "shrunk", "learn", { filter: { include_topic_ids: ["t3"] } });
    await ogive.sana.send("upsert-catalog", chainCatalog("shrunk", { topics: 2 }));
    expect(await step()).toMatchObject({ recommendation: null, session_status: { stop_session: true } });
  });

  test("ends the session for good if it is deleted", async () => {
    await ogive.sana.send("upsert-catalog", chainCatalog("doomed"));
    const step = await ogive.sana.session("u", "doomed", "learn");
    await ogive.sana.send("delete-catalog", { catalog_id: "doomed" });
    await expect(step()).rejects.toThrow(/404.*deleted/);
    await ogive.sana.send("upsert-catalog", chainCatalog("doomed"));
    await expect(step()).rejects.toThrow("404");
  });
});
