import { expect, test } from "vitest";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { findCatalog } from "@/lib/services/catalogs/find-catalog";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { loadVersion } from "@/lib/services/catalogs/versions";
import { act } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { findMismarked } from "@/lib/services/marking/find-mismarked";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { useDatabase } from "../support/database";
import { questionCatalog } from "../support/questions";

useDatabase();

async function publish(catalogId, { formula = "a*b", a = { min: 3, max: 6 }, language = undefined } = {}) {
  const catalog = { ...questionCatalog(catalogId, ["numeric"], { feedback: "each" }), language };
  const variables = { a, b: { one_of: [1000, 7000] }, c: { formula } };
  catalog.items[0].content = {
    type: "numeric",
    prompt: "{{a}} times {{b}}",
    key: "{{c}}",
    explanation: "It is {{c}}.",
    variables,
  };
  await publishCatalog(operator, "default", catalog, { isPublic: true });
  return { workspaceId: "default", catalogId };
}

const productIn = ({ prompt }) => prompt.match(/\d+/g).reduce((product, factor) => product * factor, 1);

test("a question returns with new values, and a reload, the summary and a later edit show those that were asked", async () => {
  const course = await publish("lesson");
  const learner = await identifyVisitor((await startPlayerSession(stranger, course, { mode: "learn" })).cookies);
  const asked = [];
  let sessionId;
  let screen;
  // There are eight variants. The tutor may end a session that goes badly, so this takes several.
  while (asked.length < 8) {
    if (screen?.kind !== "item") {
      ({ sessionId } = await startPlayerSession(learner, course, { mode: "learn" }));
      ({ screen } = await readPlayerSession(learner, sessionId));
    }
    expect((await readPlayerSession(learner, sessionId)).screen.item).toEqual(screen.item);
    asked.push(screen.item);
    const reply = await act(learner, sessionId, { type: "answer", step: screen.step, response: "1" });
    expect(reply.feedback).toMatchObject({ mark: 0, explanation: `<p>It is ${productIn(screen.item)}.</p>` });
    ({ screen } = reply);
  }
  expect(new Set(asked.map(({ prompt }) => prompt)).size).toBe(8);

  await publish("lesson", { a: { min: 20, max: 30 } });
  ({ screen } = await act(learner, sessionId, { type: "finish", step: screen.step ?? 0 }));
  expect(screen.answers.length).toBeGreaterThan(0);
  expect(screen.answers.map(({ item }) => item)).toEqual(asked.slice(-screen.answers.length));
});

test("a test marks its own variant in the course's language, and a mended formula regrades it with the same values", async () => {
  const course = await publish("test", { formula: "a+b", language: "de" });
  const { attemptId, cookies } = await startAttempt(stranger, { ...course, testId: "all" }, {}, {});
  const learner = await identifyVisitor(cookies);
  const { item } = (await readAttempt(learner, attemptId)).screen;
  const response = productIn(item).toLocaleString("de");
  const { screen } = await actInAttempt(learner, attemptId, { type: "answer", step: 1, response });
  expect(screen).toMatchObject({ item, feedback: { mark: 0 } });

  await publish("test", { a: { min: 20, max: 30 }, language: "de" });
  const { rowId, versionId } = await findCatalog(course);
  expect(await findMismarked(rowId, await loadVersion(versionId), "numeric")).toMatchObject([
    { mark: 1, isSameQuestion: true, content: { key: productIn(item) } },
  ]);
});
