import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { endpoints } from "@/lib/protocols/assessment-center/endpoints";
import { operations } from "@/lib/protocols/native/operations";
import { operator, scopes } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { saveQuiz } from "@/lib/services/testing/quizzes";
import { actions, removals, routes } from "../support/access-table";
import { cookieHeader } from "../support/browser";
import { chainCatalog } from "../support/catalogs";
import { useServer } from "../support/database";
import { root } from "../support/folders";
import { newKey, newMember, newWorkspace } from "../support/people";
import { identifyVisitor } from "@/lib/services/accounts/identify-visitor";
import { KEY_CANARY, populate } from "../support/populate";
import { tableDigests } from "../support/sql";

const { encodeReply } = createRequire(import.meta.url)("next/dist/compiled/react-server-dom-webpack/client.edge");
const built = (file) => JSON.parse(readFileSync(join(root, ".next", file), "utf8"));
const pages = built("app-path-routes-manifest.json");
const builtActions = Object.entries(built("server/server-reference-manifest.json").node);

const ogive = useServer();
let [school, actors] = [];

beforeAll(async () => {
  school = await populate(ogive.url);
  for (const id of ["doomed", "doomed-too"]) await publishCatalog(operator, "default", chainCatalog(id));
  const quiz = { display_name: "Quiz", item_ids: ["q1"], keep_from_lessons: false };
  await saveQuiz(operator, { workspaceId: "default", catalogId: "walled", testId: "quiz" }, quiz);
  const drawn = { display_name: "Quiz", draw: { count: 1 }, keep_from_lessons: false };
  await saveQuiz(operator, { workspaceId: "default", catalogId: "doomed-too", testId: "quiz" }, drawn);
  const [answered] = await ogive.sql("select item_id from ogive.responses where attempt_id = $1", [school.finished]);
  school.answeredItem = answered.item_id;
  const owner = { me: () => identifyVisitor(school.accounts.owner.cookies) };
  const other = await newWorkspace(owner);
  const browser = ({ cookies }) => ({ cookie: cookieHeader(cookies) });
  actors = {
    stranger: {},
    learner: browser(await newMember(owner, "default", "learner")),
    ...{
      pupil: browser(school.accounts.pupil),
      author: browser(school.accounts.author),
      owner: browser(school.accounts.owner),
    },
    teacher: browser(await newMember(owner, "default", "teacher")),
    "another workspace": { ...browser(await newMember(owner, other.id, "owner")), key: other.key },
    "a key with every scope": { key: school.key },
    "a learner's app": { key: school.token },
  };
  for (const lacking of scopes)
    actors[`a key without ${lacking}`] = {
      key: await newKey(
        "default",
        scopes.filter((scope) => scope !== lacking),
      ),
    };
  const basic = `Basic ${btoa(`any:${school.key}`)}`;
  const center = async (path) =>
    (await fetch(`${ogive.url}/2014-01/${path}.json`, { headers: { authorization: basic } })).json();
  school.form = (await center("Forms/")).Form.find(({ Name }) => Name.includes("CANARY")).OID;
  school.battery = (await center("Batteries/")).Battery.find(({ Name }) => Name.includes("CANARY")).OID;
  school.assessment = (await center(`Assessments/${school.form}`)).OID;
});

const members = ["learner", "pupil", "author", "owner"];
/** The first of each is the one who shows that the request is sound, by not being refused. */
const admitted = {
  account: [...members, "another workspace"],
  member: members,
  own: ["pupil"],
  author: ["author", "owner"],
  owner: ["owner"],
};
const everyone = () => [
  "stranger",
  "learner",
  "pupil",
  "author",
  "owner",
  "another workspace",
  "a key with every scope",
  "a learner's app",
];
const admittedTo = (who) => admitted[who] ?? ["a key with every scope"];
const refusedFrom = (who) => [
  ...everyone().filter((name) => !admittedTo(who).includes(name)),
  ...(scopes.includes(who) ? [`a key without ${who}`] : []),
];

const resolved = (value) => (typeof value === "function" ? value(school) : value);

function pathOf(route, params = {}) {
  const { session, attempt, job, accounts } = school;
  const values = {
    workspace: "default",
    catalog: "walled",
    test: "t",
    class: "form",
    assignment: "work",
    item: "q1",
    number: 1,
    user: accounts.pupil.id,
    session,
    attempt,
    job,
    ...params,
  };
  return route.replace(/\[+\.*(\w+)\]+/g, (_, name) => resolved(values[name]) ?? "unknown");
}

async function send(
  actor,
  path,
  { method = "GET", body = undefined, headers = {}, asBasic = false, asAccessToken = false },
) {
  const { cookie, key } = actors[actor];
  const grant = { method: "POST", body: new URLSearchParams({ grant_type: "client_credentials" }), asBasic: true };
  const token = asAccessToken && JSON.parse((await send(actor, "/v1/adaptive/oauth2/token", grant)).text).access_token;
  const authorization = asBasic ? `Basic ${btoa(`any:${key}`)}` : `Bearer ${token || key}`;
  const own = {
    origin: ogive.url,
    ...(cookie && { cookie }),
    ...(key && { "x-api-key": key, authorization }),
    ...headers,
  };
  const response = await fetch(ogive.url + path, { method, body, headers: own, redirect: "manual" });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

async function request(actor, route, { params, query = "", body, ...rest }, headers = {}) {
  const given = resolved(body);
  const payload = given instanceof URLSearchParams ? given : JSON.stringify(given);
  const reply = await send(actor, pathOf(route, params) + query, { ...rest, headers, body: payload });
  const isSentAway = reply.headers.get("location")?.includes("/sign-in");
  return {
    ...reply,
    isRefused: Boolean(
      [401, 403, 404].includes(reply.status) || isSentAway || /"unauthorized_client"/.test(reply.text),
    ),
  };
}

const REFUSAL = /"error":"(Sign in|Only an? |Only someone|There is no such|No course|You have no such)/;

async function act(actor, name, fields = {}, headers = {}) {
  const [id, { workers }] = builtActions.find(([, { exportedName }]) => exportedName === name);
  const { accounts, job } = school;
  const values = {
    ...{
      workspaceId: "default",
      catalogId: "walled",
      testId: "t",
      classId: "form",
      assignmentId: "work",
      itemId: "q1",
      key: "c",
      jobId: job,
      number: "1",
      mode: "learn",
    },
    ...{
      name: "Changed",
      role: "learner",
      personId: accounts.pupil.id,
      email: accounts.pupil.email,
      emails: accounts.author.email,
    },
    ...{ visibility: "invitation", scopes: "state:read", extraTimePercent: "5", extraAttempts: "1", ...fields },
  };
  const form = new FormData();
  for (const [field, value] of Object.entries(values)) form.set(field, resolved(value));
  const path = pathOf(pages[Object.keys(workers)[0].slice("app".length)]);
  const reply = await send(actor, path, {
    method: "POST",
    body: await encodeReply([{}, form]),
    headers: { "next-action": id, ...headers },
  });
  return { ...reply, isRefused: REFUSAL.test(reply.text) };
}

const entriesOf = (table) =>
  Object.entries(table).flatMap(([name, entry]) =>
    (Array.isArray(entry) && Array.isArray(entry[0]) ? entry : [entry]).map((one) => {
      const [who, details = {}] = [one].flat();
      return { name, who, details };
    }),
  );
const walk = [
  ...[routes, actions, removals.routes, removals.actions].flatMap((table, at) =>
    entriesOf(table).map((entry) => ({
      ...entry,
      label: `${entry.details.method ?? ""} ${entry.name} ${JSON.stringify(entry.details.params ?? entry.details.query ?? "")}`,
      isAction: at % 2 === 1,
      as: (actor, headers = {}) => (at % 2 ? act : request)(actor, entry.name, entry.details, headers),
    })),
  ),
];
const guarded = walk.filter(({ who }) => who !== "anyone");

const snapshot = () => tableDigests(ogive.databaseUrl);

test("every route, endpoint and server action of the build has an entry", () => {
  const listed = (table, more) => Object.keys({ ...table, ...more }).sort();
  expect(listed(routes, removals.routes)).toEqual(
    expect.arrayContaining(Object.values(pages).filter((page) => !/^\/_(not-found|global-error)$/.test(page))),
  );
  expect(listed(actions, removals.actions)).toEqual(builtActions.map(([, { exportedName }]) => exportedName).sort());
  const walked = walk.flatMap(({ details }) => details.endpoint ?? []);
  expect(walked.sort()).toEqual(
    [...operations.map(({ method, path }) => `${method} ${path}`), ...endpoints.map(({ path }) => path)].sort(),
  );
});

describe("whoever is not admitted", () => {
  test("is refused everywhere, is shown nothing private, and changes nothing", async () => {
    const before = await snapshot();
    for (const { label, who, details, as } of guarded) {
      for (const actor of refusedFrom(who)) {
        if (details.isOwnWork && actor === "another workspace") continue;
        const { isRefused, status, text } = await as(actor);
        // Another workspace's key works on its own workspace, which has none of these things.
        const isElsewhere =
          actor === "another workspace" && scopes.includes(who) && (details.isOwnView || status === 400);
        expect
          .soft(
            isRefused || isElsewhere || details.isSilent === true,
            `${label} as ${actor}: ${status} ${text.slice(-200)}`,
          )
          .toBe(true);
        // An author may read every course, and the sidebar names them on any page.
        const beyondRights = actor === "author" ? text.replaceAll(/CANARY (course|draft)/g, "") : text;
        expect.soft(beyondRights.match(/.{0,40}CANARY.{0,40}/)?.[0], `${label} as ${actor}`).toBeUndefined();
      }
    }
    expect(await snapshot()).toEqual(before);
  });

  test("cannot borrow a signed-in browser from another site", async () => {
    const before = await snapshot();
    for (const { label, who, as } of guarded.filter(
      ({ who, isAction, details }) => admitted[who] && (isAction || details.method),
    )) {
      const { status } = await as(admitted[who][0], { origin: "https://elsewhere.example" });
      expect.soft(status, label).toBeGreaterThanOrEqual(400);
    }
    expect(await snapshot()).toEqual(before);
  });

  test("finds nothing private where anyone may go", async () => {
    for (const { label, as } of walk.filter(({ who, isAction }) => who === "anyone" && !isAction))
      for (const actor of ["stranger", "another workspace"]) {
        const { status, text } = await as(actor);
        expect.soft([status < 500, text.includes("CANARY")], `${label} as ${actor}`).toEqual([true, false]);
      }
  });
});

test("a teacher with no class or course of their own is shown no learner, and changes nothing of anyone's", async () => {
  // What they may make for themself, which includes a technical report on their own learners.
  const isOwnWork = ({ name, who, details }) =>
    (name.endsWith("/tests/[test]") && details.method === "POST") ||
    ["member", "account"].includes(who) ||
    /\/(imports|images)$|^create(Course|Classes)Action$/.test(name);
  const before = await snapshot();
  for (const { label, as } of guarded.filter((entry) => !isOwnWork(entry))) {
    const { status, text } = await as("teacher");
    expect.soft(status, label).toBeLessThan(500);
    expect.soft(text.match(/.{0,40}CANARY (pupil|class).{0,40}/)?.[0], label).toBeUndefined();
  }
  expect(await snapshot()).toEqual(before);
});

test("nothing that a learner or their app can reach gives away a key before its time, and pages allow no other script", async () => {
  for (const { label, as } of walk.filter(({ isAction, details }) => !isAction && !details.isReference)) {
    for (const actor of ["pupil", "a learner's app"]) {
      const { text, headers } = await as(actor);
      expect
        .soft(text, `${label} as ${actor}`)
        .not.toMatch(new RegExp(`${KEY_CANARY}|\\\\?"(key\\\\?":\\\\?"[ab]\\\\?"|(solution|irt)\\\\?":)`));
      if (!headers.get("content-type")?.includes("text/html")) continue;
      const [, nonce] = /script-src 'nonce-([^']+)' 'strict-dynamic';/.exec(headers.get("content-security-policy"));
      expect
        .soft(
          text.match(/<script[^>]*>/g).filter((tag) => !tag.includes(nonce)),
          label,
        )
        .toEqual([]);
    }
  }
});

test("whoever is admitted is not refused, so that the refusals mean something", async () => {
  for (const { label, who, as } of guarded) {
    const { isRefused, status, text } = await as(admittedTo(who)[0]);
    expect.soft([isRefused, status >= 500], `${label}: ${status} ${text.slice(-200)}`).toEqual([false, false]);
  }
});

test("the audit trail names who published, regraded, and changed keys and roles", async () => {
  const entries = await ogive.sql(
    "select action, actor, detail, request_id from ogive.audit_entries where workspace_id = 'default'",
  );
  const { author, owner } = school.accounts;
  const by = ({ email }) =>
    entries.filter(({ actor, request_id }) => actor.includes(email) && request_id).map(({ action }) => action);
  expect(by(author)).toEqual(expect.arrayContaining(["publish", "regrade", "visibility", "delete"]));
  expect(by(owner)).toEqual(expect.arrayContaining(["key", "role", "password"]));
  expect(entries).toContainEqual(expect.objectContaining({ actor: "API key: CANARY key", detail: "Deleted doomed" }));
});
