import { SaxesParser } from "saxes";
import { beforeAll, describe, expect, test } from "vitest";
import { revokeApiKey, listApiKeys } from "@/lib/services/accounts/api-keys";
import { createClientPair } from "@/lib/services/accounts/client-pairs";
import { operator } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { importQuestions } from "@/lib/services/imports/import-questions";
import { useServer } from "../support/database";
import { basic, checkedClient } from "../support/openapi";
import { firstOwner, newWorkspace } from "../support/people";
import { categoryOn, LABELS, plainEap, ratingCatalog } from "../support/ratings";
import { API_KEY } from "../support/server";

const EMPTY = "00000000-0000-0000-0000-000000000000";
const DATE = /^\d\d?\/\d\d?\/\d{4} \d\d?:\d\d:\d\d [AP]M$/;
const ogive = useServer();
const catalog = ratingCatalog("mood");
let api, pair, form, owner;

const call = (path, body = undefined, headers = basic(pair.id, pair.secret)) =>
  api.call(body === undefined ? "GET" : "POST", path.startsWith("/") ? path : `/2014-01/${path}`, body, headers);
const get = async (path, body = undefined) => (await call(path, body)).body;
const fields = (given) => new URLSearchParams(given);
const optionsOf = (item) => item.Elements.at(-1).Map;
const stateless = (pairs, oid = form) => get(`StatelessParticipants/${oid}.json`, fields(pairs));

async function publish(document) {
  await publishCatalog(operator, "default", document);
  return (await get("Forms/.json")).Form.find(({ Name }) => Name === document.tests[0].display_name)?.OID;
}

function parseXml(text) {
  const [parser, open] = [new SaxesParser(), [{ children: [] }]];
  parser.on("opentag", ({ name, attributes }) => open.push({ name, ...attributes, children: [] }));
  parser.on("closetag", () => open.at(-2).children.push(open.pop()));
  parser.write(text).close();
  return open[0].children[0];
}

beforeAll(async () => {
  [api, pair] = [await checkedClient(ogive.url), await createClientPair(operator, "default", { name: "Clinic" })];
  [form, owner] = [await publish(catalog), await firstOwner()];
});

test("a pair opens this API in either case, until it is revoked, and opens no other", async () => {
  const own = await createClientPair(operator, "default", { name: "Brief" });
  const statusWith = async (headers, path = "Forms/.json") => (await call(path, undefined, headers)).status;
  expect(await statusWith(basic(own.id.toLowerCase(), own.secret.toLowerCase()))).toBe(200);
  expect(await statusWith(basic(pair.id, own.secret))).toBe(401);
  expect(await statusWith(basic("any", `${own.id}\n${own.secret}`))).toBe(401);
  expect(await statusWith({ authorization: `Bearer ${own.id}:${own.secret}` }, "/api/v1/catalogs")).toBe(401);
  await revokeApiKey(
    operator,
    "default",
    (await listApiKeys(operator, "default")).find(({ name }) => name === "Brief").id,
  );
  const refused = await call("Forms/.json", undefined, basic(own.id, own.secret));
  expect([refused.status, refused.headers.get("www-authenticate")]).toEqual([401, expect.stringMatching(/^Basic /)]);

  const stranger = basic("any", (await newWorkspace(owner)).key);
  const { OID } = await get(`Assessments/${form}.json`);
  expect(await statusWith(stranger, `Forms/${form}.json`)).toBe(404);
  expect(await statusWith(stranger, `Participants/${OID}.json`)).toBe(404);
});

test("forms, batteries and calibrations describe the catalog, with GUIDs that outlive an edit", async () => {
  const { Items } = await get(`Forms/${form.toLowerCase()}.json`, "");
  expect(Items[0]).toMatchObject({ ID: "R1", Order: "1" });
  expect(Items[0].Elements.map(({ Description }) => Description)).toEqual([
    "In the past week",
    "Statement R1",
    `ContainerFor${Items[0].Elements[2].ElementOID}`,
  ]);
  expect(optionsOf(Items[0]).map(({ Description, Value }) => [Description, Value])).toEqual(
    LABELS.map((text, at) => [text, `${at + 1}`]),
  );
  const guids = (items) =>
    items.flatMap((item) => [item.FormItemOID, ...optionsOf(item).map((o) => o.ItemResponseOID)]);
  expect(new Set(guids(Items)).size).toBe(180);
  expect(await publish({ ...catalog, items: catalog.items.toReversed(), description: "Edited" })).toBe(form);
  expect(guids((await get(`Forms/${form}.json`)).Items.reverse())).toEqual(guids(Items));

  const battery = (await get("Batteries/.json")).Battery.find(({ Name }) => Name === "Bank mood");
  expect(await get(`Batteries/${battery.OID}.json`)).toEqual({
    Forms: [{ FormOID: form, Name: "Form mood", Order: "1" }],
  });
  expect((await get("Calibrations/.json")).Calibration).toContainEqual({ OID: form, Name: "Form mood" });
  const calibration = await get(`Calibrations/${form}.json`);
  expect(Object.assign({}, ...calibration.Properties)).toMatchObject({
    MinNumItems: "4",
    MaxNumItems: "12",
    MaxStdErr: "0.3",
    ThetaIncrement: "0.1",
  });
  const { A_GRM, Map } = calibration.Items.find(({ ID }) => ID === "R1");
  expect({ model: "GRM", a: Number(A_GRM), b: Map.map(({ Threshold }) => Number(Threshold)) }).toEqual(
    catalog.items[0].irt,
  );
  // The demo's placement test has typed answers.
  expect((await get("Forms/.json")).Form.map(({ Name }) => Name)).not.toContain("Placement test");
});

test("a form and its calibration, saved from the API, import as the same form with the same GUIDs", async () => {
  const saved = { form: await get(`Forms/${form}.json`), calibration: await get(`Calibrations/${form}.json`) };
  const elsewhere = await newWorkspace(owner);
  const file = { name: "saved.json", bytes: Buffer.from(JSON.stringify(saved)) };
  expect(await importQuestions(operator, elsewhere.id, file, { publish: true })).toMatchObject({
    problems: [],
    warnings: [],
  });
  const answers = fields(catalog.items.slice(0, 12).map(({ item_id }) => [item_id, "Often"]));
  const paths = ["Forms", "Calibrations", "StatelessParticipants"].map((name) => `${name}/${form}.json`);
  for (const path of paths)
    expect((await call(path, answers, basic("any", elsewhere.key))).body).toEqual(await get(path, answers));
});

describe("stateless", () => {
  test("it ends with the posterior's mean and deviation, by form or by JSON in any order, and stores nothing", async () => {
    const stored = () =>
      ogive.sql("select (select count(*) from ogive.attempts) + count(*) as n from ogive.test_enrolments");
    const [before, given] = [await stored(), {}];
    let reply = await get(`StatelessParticipants/${form}.json`);
    while (reply.Items.length > 0) {
      given[reply.Items[0].ID] = categoryOn(reply.Items[0].ID);
      reply = await stateless(Object.entries(given).map(([id, category]) => [id, LABELS[category]]));
    }
    const { theta, se } = plainEap(catalog, given);
    expect([Number(reply.Theta), Number(reply.StdError)]).toEqual([expect.closeTo(theta, 12), expect.closeTo(se, 12)]);
    const body = Object.entries(given).map(([ItemID, category], at) => ({
      ItemID,
      ItemResponseOID: LABELS[category],
      Order: at + 1,
    }));
    expect(await get(`StatelessParticipants/${form}.json?BodyParam=true`, body.reverse())).toEqual(reply);
    expect(await stored()).toEqual(before);
  });

  test("an invalid pair gives the same item again, and the empty GUID skips it", async () => {
    const [first] = (await stateless({})).Items;
    const after = async (name, value) => (await stateless({ [name]: value })).Items[0].ID;
    expect([await after(first.ID, "often"), await after(first.ID.toLowerCase(), "Often")]).toEqual([
      first.ID,
      first.ID,
    ]);
    expect(await after(first.ID, optionsOf(first)[3].ItemResponseOID)).toBe(await after(first.ID, "Often"));
    expect(await after(first.ID, EMPTY)).not.toBe(first.ID);
    expect((await call(`StatelessParticipants/${form}.json?BodyParam=true`, "[{]")).body.Error).toMatch(/line 1/);
  });

  test("Scores counts the valid pairs, and names the others", async () => {
    const { Form } = await get(`/2013-01/Scores/${form}.json?R1=Never&R2=Often&R3=${EMPTY}&R4=never&R99=Never`);
    expect(Form).toMatchObject([{ ItemCount: "2", ItemErrors: "R4,R99" }]);
    expect(Number(Form[0].Theta)).toBeCloseTo(plainEap(catalog, { R1: 0, R2: 3 }).theta, 12);
  });
});

describe("an assessment", () => {
  const answer = (oid, { ItemResponseOID, Value }) =>
    get(`Participants/${oid}.json`, fields({ ItemResponseOID, Response: Value }));

  test("counts an answer once, leaves a skip out, and lists its results newest first", async () => {
    const [{ OID, ...ordered }, other] = [
      await get(`Assessments/${form}.json?UID=pat%40example.org&Expiration=5`),
      await get(`Assessments/${form}.json?UID=pat%40example.org`),
    ];
    expect(ordered).toEqual({ UID: "pat@example.org", Expiration: expect.stringMatching(DATE) });
    expect((Date.parse(`${ordered.Expiration} UTC`) - Date.now()) / 86_400_000).toBeCloseTo(5, 2);
    const [skipped] = (await get(`Participants/${OID}.json`)).Items;
    let reply = await answer(OID, { ItemResponseOID: EMPTY, Value: EMPTY });
    const given = {};
    while (reply.DateFinished === "") {
      const [item] = reply.Items;
      const option = optionsOf(item)[(given[item.ID] = categoryOn(item.ID))];
      const twice = await Promise.all([answer(OID, option), answer(OID, option)]);
      expect(twice[1]).toEqual((reply = twice[0]));
    }
    expect(reply).toEqual({ DateFinished: expect.stringMatching(DATE), Items: [] });

    const results = await get(`Results/${OID}.json`);
    expect(results).toMatchObject({ Name: "Form mood", UID: "pat@example.org", Theta: results.Items[0].Theta });
    expect(Number(results.Theta)).toBeCloseTo(plainEap(catalog, given).theta, 12);
    expect(results.Items.map(({ ID, Response }) => [ID, Response]).reverse()).toEqual([
      [skipped.ID, EMPTY],
      ...Object.entries(given).map(([id, category]) => [id, String(category + 1)]),
    ]);
    expect((await get(`Results/${other.OID}.json`)).Items).toEqual([]);
    expect((await api.send("GET", "/api/v1/learners/pat@example.org")).attempts).toMatchObject([{ attempt_id: OID }]);
  });

  const order = async (oid, UID = "") => (await get(`Assessments/${oid}.json`, fields({ UID }))).OID;

  test("loses no item to being read, and a late skip costs only the item that was shown", async () => {
    const OID = await order(await publish(ratingCatalog("timed", { delivery: { item_time_limit_seconds: 60 } })));
    await get(`Participants/${OID}.json`);
    await ogive.sql("update ogive.attempts set progress = jsonb_set(progress, '{shownAt}', '0') where id = $1", [OID]);
    expect((await get(`Results/${OID}.json`)).Items).toEqual([]);
    expect((await api.send("GET", `/api/v1/attempts/${OID}`)).answers).toEqual([]);
    expect((await answer(OID, { ItemResponseOID: EMPTY, Value: EMPTY })).Items[0].Order).toBe("2");
  });

  test("cannot be ordered beyond the test's limit on attempts", async () => {
    const once = await publish(ratingCatalog("once", { delivery: { max_attempts: 1 } }));
    const again = async () => (await call(`Assessments/${once}.json?UID=x`)).status;
    await get(`Assessments/${once}.json?UID=x&Expiration=-1`);
    const OID = await order(once, "x");
    expect(await again()).toBe(403);
    expect((await get(`Participants/${OID}.json`)).Items).toHaveLength(1);
    expect(await again()).toBe(403);
  });

  test("that expires half done ends, and is no longer its user's open attempt", async () => {
    const OID = await order(form, "lapsed");
    await get(`Participants/${OID}.json`);
    await ogive.sql(
      `with r as (update ogive.registrations set expires_at = expires_at - interval '4 days' where id = $1)
       update ogive.attempts set started_at = started_at - interval '4 days', due_at = due_at - interval '4 days' where id = $1`,
      [OID],
    );
    const started = await api.send("POST", "/api/v1/attempts", {
      catalog_id: "mood",
      test_id: "cat",
      user_id: "lapsed",
    });
    expect(started.attempt_id).not.toBe(OID);
    expect(await get(`Participants/${OID}.json`)).toEqual({ Error: "This assessment has expired." });
    expect((await get(`Results/${OID}.json`)).DateFinished).toBe("");
  });

  test("that has expired says so where clients look", async () => {
    const { OID } = await get(`Assessments/${form}.json`, fields({ Expiration: "-1" }));
    expect(await call(`Participants/${OID}.json`)).toMatchObject({
      status: 200,
      body: { Error: "This assessment has expired." },
    });
    expect((await call(`Participants/${OID}.xml`)).text).toMatch(/\?><Error>This assessment has expired.<\/Error>$/);
  });
});

describe("questions with keys", () => {
  function quiz(id, delivery = {}, test_only = false) {
    const base = ratingCatalog(id, { delivery });
    const options = ["a", "b"].map((option) => ({ id: option, text: option }));
    const content = { type: "single_choice", prompt: "Which?", options, key: "a" };
    return { ...base, items: base.items.map((item) => ({ ...item, irt: undefined, content, test_only })) };
  }

  test.each([
    ["coded", { access_code: "maple" }, false],
    ["enrolled", { access: "enrolled" }, false],
    ["linked", { access: "link" }, false],
    ["kept", {}, true],
  ])(
    "in an exam (%s) are closed to a pair until its author opens them, and open to a key",
    async (id, delivery, isKept) => {
      expect(await publish(quiz(id, delivery, isKept))).toBeUndefined();
      const asKey = (path) => call(path, undefined, basic("any", API_KEY));
      const { OID: oid } = (await asKey("Forms/.json")).body.Form.find(({ Name }) => Name === `Form ${id}`);
      const { OID } = (await asKey(`Assessments/${oid}.json`)).body;
      expect((await get(`Participants/${OID}.json`)).Items).toHaveLength(1);
      const paths = ["Forms", "Calibrations", "Assessments", "StatelessParticipants", "/2013-01/Scores"];
      for (const path of [...paths.map((name) => `${name}/${oid}.json`), `Results/${OID}.json`])
        expect(await call(path)).toMatchObject({
          status: 403,
          body: { Error: expect.stringContaining("allow_client_pairs") },
        });
      expect(await publish(quiz(id, { ...delivery, allow_client_pairs: true }, isKept))).toBe(oid);
    },
  );

  test("have options whose GUIDs cannot be worked out, even from a copy in another workspace", async () => {
    const [oid, elsewhere] = [await publish(quiz("copied")), await newWorkspace(owner)];
    await publishCatalog(operator, elsewhere.id, quiz("copied"));
    const guids = async (headers = undefined) =>
      optionsOf((await call(`Forms/${oid}.json`, undefined, headers)).body.Items[0]).map((o) => o.ItemResponseOID);
    const own = await guids();
    expect(await guids()).toEqual(own);
    expect(new Set([...own, ...(await guids(basic("any", elsewhere.key)))]).size).toBe(4);
  });
});

test("texts are escaped for HTML, in XML too, and a question's values do not tell its key", async () => {
  const base = ratingCatalog("signs", { design: { form: { type: "fixed", items: ["R1"] } } });
  const options = [
    { id: "a", text: `<img src=x> 100% + "it's"` },
    { id: "b", text: "R & D" },
    { id: "c", text: "No" },
  ];
  const item = {
    ...base.items[0],
    irt: undefined,
    content: { type: "single_choice", prompt: "Is a < b?", options, key: "b" },
  };
  const oid = await publish({ ...base, items: base.items.with(0, item) });
  const escaped = ["&lt;img src=x&gt; 100% + &quot;it&#39;s&quot;", "R &amp; D", "No"];
  const [wire] = (await get(`Forms/${oid}.json`)).Items;
  expect(optionsOf(wire).map(({ Description, Value }) => [Description, Value])).toEqual(
    escaped.map((text, at) => [text, `${at + 1}`]),
  );
  expect((await get(`Calibrations/${oid}.json`)).Items[0].Map).toMatchObject([{ ItemResponseOID: EMPTY }]);
  const thetaAfter = async (text) => Math.sign((await stateless({ R1: text }, oid)).Theta);
  expect([await thetaAfter("R & D"), await thetaAfter("R &amp; D"), await thetaAfter("No")]).toEqual([1, 1, -1]);

  const assessment = parseXml((await call(`Assessments/${oid}.xml`, "")).text);
  expect(assessment.name).toBe("Assessment");
  // As CHOIR reads it: percent-decoded first.
  const { text } = await call(`Participants/${assessment.OID}.xml`, "");
  const path = [parseXml(decodeURIComponent(text.replaceAll("+", " ")))];
  while (path.at(-1).children.length > 0) path.push(path.at(-1).children.at(-1));
  expect(path.map(({ name }) => name).join("/")).toBe("Form/Items/Item/Elements/Element/Mappings/Map");
  expect([path[0].DateFinished, path[3].children[0].Description]).toEqual(["", "Is a &lt; b?"]);
  expect(path[5].children.map(({ Description }) => Description)).toEqual(escaped);
});
