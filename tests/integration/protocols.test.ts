/* What holds across the protocols: they agree, and the manual's examples work. */
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { designSchema } from "@/lib/engine/testing/design";
import { integrationsOf } from "@/lib/protocols/web/integrations";
import { createClientPair } from "@/lib/services/accounts/client-pairs";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { operator, stranger } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { actInAttempt, readAttempt } from "@/lib/services/testing/take-attempt";
import { settings } from "@/lib/settings";
import { attempt, chainCatalog } from "../support/catalogs";
import { useServer } from "../support/database";
import { root, scratchFolder } from "../support/folders";
import { basic, checkedClient } from "../support/openapi";
import { categoryOn, LABELS, plainEap, ratingCatalog } from "../support/ratings";
import { API_KEY, runOgive } from "../support/server";

const ogive = useServer();
const catalog = ratingCatalog("same");
const address = { catalog_id: "same", test_id: "cat" };
let api, pair;

beforeAll(async () => {
  [api, pair] = [await checkedClient(ogive.url), await createClientPair(operator, "default", { name: "Tests" })];
  await publishCatalog(operator, "default", catalog, { isPublic: true });
});

const center = (path, fields = []) =>
  api.send("POST", `/2014-01/${path}`, new URLSearchParams(fields), basic(pair.id, pair.secret));
const formOid = async () => (await center("Forms/.json")).Form.find(({ Name }) => Name === "Form same").OID;
const responseTo = (itemId) => [`o${categoryOn(itemId)}`];

/** Each takes the test to its end, adding the items to `asked`, and returns theta. */
const protocols = {
  async player(asked) {
    const { attemptId, cookies } = await startAttempt(
      stranger,
      { workspaceId: "default", catalogId: "same", testId: "cat" },
      {},
    );
    const person = await identifyVisitor(cookies);
    let { screen } = await readAttempt(person, attemptId);
    while (screen.kind === "item") {
      asked.push(/R\d+/.exec(screen.item.prompt)[0]);
      ({ screen } = await actInAttempt(person, attemptId, {
        type: "answer",
        step: screen.step,
        response: responseTo(asked.at(-1)),
      }));
    }
    return screen.report.scores[0].theta;
  },
  async statelessParticipants(asked) {
    const path = `StatelessParticipants/${await formOid()}.json`;
    for (;;) {
      const { Items, Theta } = await center(
        path,
        asked.map((id) => [id, LABELS[categoryOn(id)]]),
      );
      if (Items.length === 0) return Number(Theta);
      asked.push(Items[0].ID);
    }
  },
  async participants(asked) {
    const { OID } = await center(`Assessments/${await formOid()}.json`);
    let { Items } = await center(`Participants/${OID}.json`);
    while (Items.length > 0) {
      asked.push(Items[0].ID);
      const { ItemResponseOID, Value } = Items[0].Elements.at(-1).Map[categoryOn(Items[0].ID)];
      ({ Items } = await center(`Participants/${OID}.json`, { ItemResponseOID, Response: Value }));
    }
    return Number((await center(`Results/${OID}.json`)).Theta);
  },
  async getNextItems(asked) {
    const grant = new URLSearchParams({ grant_type: "client_credentials" });
    const { access_token } = await api.send("POST", "/v1/adaptive/oauth2/token", grant, basic(pair.id, pair.secret));
    const body = {
      api_version: "v1.0.1",
      session_id: "s",
      adaptive_activity: { custom_config: address },
      custom_state: undefined,
    };
    for (;;) {
      const current_items = asked.map((reference) => ({ reference, score: categoryOn(reference), max_score: 4 }));
      const reply = await api.send(
        "POST",
        "/v1/adaptive/getNextItems",
        { ...body, current_items },
        { authorization: `Bearer ${access_token}` },
      );
      if (reply.next_items.length === 0) return reply.custom_state.theta;
      asked.push(reply.next_items[0].reference);
      body.custom_state = reply.custom_state;
    }
  },
  async attempts(asked) {
    let reply = await api.send("POST", "/api/v1/attempts", { ...address, user_id: "u" });
    while (reply.item) {
      asked.push(reply.item.item_id);
      reply = await api.send("POST", `/api/v1/attempts/${reply.attempt_id}/answers`, {
        step: reply.step,
        response: responseTo(asked.at(-1)),
      });
    }
    return reply.result.theta;
  },
  async nextItem(asked) {
    for (;;) {
      const answers = asked.map((item_id) => ({ item_id, response: responseTo(item_id) }));
      const { item, result } = await api.send("POST", "/api/v1/next-item", { ...address, answers });
      if (!item) return result.theta;
      asked.push(item.item_id);
    }
  },
  async simulator(asked) {
    const folder = scratchFolder();
    onTestFinished(folder.remove);
    const ids = catalog.items.map(({ item_id }) => item_id);
    const texts = {
      "bank.json": JSON.stringify(catalog),
      "design.json": JSON.stringify(catalog.tests[0].design),
      "answers.csv": `${ids}\n${ids.map(categoryOn)}\n`,
    };
    const [bank, design, answers] = Object.entries(texts).map(([name, text]) => {
      writeFileSync(join(folder.path, name), text);
      return join(folder.path, name);
    });
    const { stdout } = await runOgive([
      "simulate",
      bank,
      "--design",
      design,
      "--responses",
      answers,
      "--traces",
      "--json",
    ]);
    const [{ items, theta }] = JSON.parse(stdout).sessions;
    asked.push(...items);
    return theta.at(-1);
  },
};

test("one bank and one person's answers give the same items and the same theta through every protocol", async () => {
  const items = [];
  await protocols.player(items);
  expect(items.length).toBeGreaterThanOrEqual(4);
  const { theta } = plainEap(catalog, Object.fromEntries(items.map((id) => [id, categoryOn(id)])));
  for (const [protocol, take] of Object.entries(protocols)) {
    const asked = [];
    expect({ protocol, theta: await take(asked), asked }).toEqual({
      protocol,
      theta: expect.closeTo(theta, 12),
      asked: items,
    });
  }
});

test("the older protocols' replies fit the OpenAPI document too", async () => {
  const sana = (name, body = undefined) =>
    api.send("POST", `/v2/${name}`, body, { "x-api-key": API_KEY }).then(({ data }) => data);
  const [catalog_id, user_id] = ["old", "pupil"];
  await sana("upsert-catalog", chainCatalog(catalog_id));
  await sana("query-catalog", { catalog_id });
  await sana("query-catalog-ids");
  await sana("upsert-catalog-annotation", { catalog_id, item_annotations: [{ item_id: "t1-q1", text_plain: "One" }] });
  await sana("upsert-events", { catalog_id, user_id, events: [attempt("t1-q1", 1, 0)] });
  await sana(
    "adaptive-engine",
    await sana("create-adaptive-session", { catalog_id, user_id, mode: { type: "learn" }, filter: {} }),
  );
  await sana("user-status", { catalog_id, user_id, filter_list: [{}] });
  for (const path of ["", "/items", "/state"])
    for (const name of ["learnapi", "actionapi"]) await api.send("GET", `/${name}${path}`);
  await api.send("GET", "/actionapi/auth", undefined, {});
  const { learningToken } = await api.send("GET", "/learnapi/auth", undefined, {});
  await api.send(
    "POST",
    "/learnapi/join",
    { items: [{ itemId: "fractions-to-algebra" }] },
    { authorization: `Bearer ${learningToken}` },
  );
  await sana("delete-catalog", { catalog_id });
  await api.send("GET", "/api/health");
  const described = Object.values(api.document.paths)
    .flatMap(Object.values)
    .map(({ operationId }) => operationId);
  expect(described.filter((id) => /^(sana|learnapi|actionapi|health)/.test(id) && !api.served.has(id))).toEqual([]);
});

/** Fails at the first command that does, or the first call that is refused. */
async function runShell(script) {
  const variables = { OGIVE_KEY: API_KEY, KEY: API_KEY, OGIVE_PAIR: `${pair.id}:${pair.secret}` };
  const strict = 'set -euo pipefail; curl() { command curl --noproxy "*" --fail --show-error "$@"; }';
  const command = `${strict}\n${script.replaceAll(settings().publicUrl, ogive.url)}`;
  return (await promisify(execFile)("bash", ["-c", command], { cwd: root, env: { ...process.env, ...variables } }))
    .stdout;
}

const blocksOf = (page, language) =>
  [...readFileSync(join(root, "docs", `${page}.md`), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);

test.each([
  ["api", /"mark":.*"stop_reasons".*"theta".*"job_id".*"found":true/s],
  ["assessment-center", /"ID":"checking.*"DateFinished":"".*"Response":"0{8}/s],
  ["learnosity", /"next_items":\[\{"reference"/],
  ["sana-api", /session_context/],
])("the commands in docs/%s.md work, in order", async (page, printed) => {
  expect(await runShell(blocksOf(page, "sh").join("\n"))).toMatch(printed);
});

test("the designs in docs/learnosity.md are accepted", async () => {
  const [adaptive, selfhosted] = blocksOf("learnosity", "json").map((block) => JSON.parse(block));
  const { item } = await api.send("POST", "/api/v1/next-item", {
    catalog_id: "fractions-to-algebra",
    design: adaptive,
  });
  expect(item.prompt).toMatch(/^<p>/);
  expect(designSchema.parse(selfhosted).form.type).toBe("selfhosted");
});

test("each command on the integrations page works", async () => {
  const printed = [];
  for (const { command } of await integrationsOf(operator, "default"))
    printed.push(Object.keys(JSON.parse(await runShell(command))).at(-1));
  expect(printed).toEqual(["next_cursor", "Form", "custom_state", "data", "state", "items"]);
});
