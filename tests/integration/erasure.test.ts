import { beforeAll, expect, test } from "vitest";
import { identifyApiKey } from "@/lib/services/accounts/api-keys";
import { once } from "@/lib/services/accounts/idempotency";
import { createPasswordReset } from "@/lib/services/accounts/password-resets";
import { operator } from "@/lib/services/accounts/principal";
import { publishCatalog } from "@/lib/services/catalogs/publish-catalog";
import { eraseLearner } from "@/lib/services/learners/erase-learner";
import { exportLearner } from "@/lib/services/learners/export-learner";
import { classTables, learnerTables } from "@/lib/services/learners/holdings";
import { act } from "@/lib/services/learning/player/act";
import { readPlayerSession } from "@/lib/services/learning/player/read-session";
import { startPlayerSession } from "@/lib/services/learning/player/start-session";
import { startClientAttempt } from "@/lib/services/testing/client-attempts";
import { register } from "@/lib/services/testing/registrations";
import { startAttempt } from "@/lib/services/testing/start-attempt";
import { chainCatalog } from "../support/catalogs";
import { useDatabase } from "../support/database";
import { firstOwner, newAccount, newMember, newWorkspace } from "../support/people";
import { API_KEY } from "../support/server";

const database = useDatabase();
const testIn = (workspaceId) => ({ workspaceId, catalogId: "c", testId: "t" });
let owner, other;

beforeAll(async () => {
  owner = await firstOwner();
  other = (await newWorkspace(owner)).id;
  const catalog = { ...chainCatalog("c"), tests: [{ test_id: "t", display_name: "Test" }] };
  for (const workspaceId of ["default", other])
    await publishCatalog(operator, workspaceId, catalog, { isPublic: true });
});

async function learnIn(workspaceId, account) {
  const person = await account.me();
  const { sessionId } = await startPlayerSession(person, testIn(workspaceId), { mode: "assess" });
  await act(person, sessionId, {
    type: "answer",
    step: (await readPlayerSession(person, sessionId)).screen.step,
    response: "7",
  });
  await startAttempt(person, testIn(workspaceId), {});
}

/** Every row of the database, but the hashed counts of tries, which pass by themselves. */
async function everything() {
  const tables = await database.sql(
    "select tablename from pg_tables where schemaname = 'ogive' and tablename <> 'rate_limits'",
  );
  const rows = await database.sql(
    tables
      .map(({ tablename }) => `select '${tablename} ' || t::text as row from ogive.${tablename} t`)
      .join(" union all "),
  );
  return rows.map(({ row }) => row).sort();
}

test("the list of learners' tables has every table that hangs on an enrolment or names a user", async () => {
  const [roots, listed] = [Object.keys(learnerTables), Object.entries(learnerTables).flat(2)];
  const hanging = await database.sql(
    `select replace(conrelid::regclass::text, 'ogive.', '') as name, confdeltype as on_delete from pg_constraint
     where contype = 'f' and replace(confrelid::regclass::text, 'ogive.', '') = any($1)`,
    [listed],
  );
  expect(hanging.map(({ name, on_delete }) => `${name} ${on_delete}`).sort()).toEqual(
    // A response goes with its enrolment, or with its attempt.
    [...Object.values(learnerTables).flat(), "responses", "responses"].map((name) => `${name} c`).sort(),
  );
  const naming = await database.sql(
    "select table_name from information_schema.columns where table_schema = 'ogive' and column_name = 'user_id' and table_name !~ '^auth_'",
  );
  expect(naming.map(({ table_name }) => table_name).sort()).toEqual(
    [...roots, ...Object.keys(classTables), "kept_replies"].sort(),
  );
});

test("export has a learner's rows from each table, and erasure leaves the database as it was before they came", async () => {
  await learnIn("default", await newAccount());
  const before = await everything();
  const account = await newMember(owner, "default", "learner");
  await createPasswordReset(operator, { email: account.email });
  await database.sql("insert into ogive.connections (person_id, name) values ($1, 'Planner')", [account.id]);
  await learnIn("default", account);
  await register(operator, testIn("default"), { label: account.id, expiresAt: new Date() });
  await once(await identifyApiKey(API_KEY), { key: "k", requestHash: "" }, async () => ({ user_id: account.id }));

  const tables = await exportLearner(operator, "default", account.id);
  const expected = [
    ...Object.entries(learnerTables).flat(2),
    "people",
    "connections",
    "auth_sessions",
    "audit_entries",
  ];
  expect(expected.filter((name) => !tables[name]?.length)).toEqual([]);
  expect(tables).toMatchObject({
    people: [{ email: account.email }],
    events: [{ answer: { response: "7" } }],
    responses: [{ entered: "7", outcome: "answered" }],
    attempts: [{ state: { answers: [] }, sitting: { entries: [] } }],
    enrolments: [{ catalog_id: "c" }],
  });
  expect(JSON.stringify(tables)).not.toMatch(/"(seed|token|password|subject)":/);

  expect(await eraseLearner(operator, "default", account.id)).toEqual({ found: true, account: "erased" });
  const after = await everything();
  const isLearners = (row) => !/^(audit_entries|invitations) /.test(row);
  expect(after.filter(isLearners)).toEqual(before.filter(isLearners));
  expect(after.filter((row) => row.includes(account.email) || row.includes(account.id))).toEqual([]);
  expect(after.filter((row) => /erased/i.test(row))).toHaveLength(3);
});

test("an account stays if another workspace has a part in it, if it is an author's, or if a client only used its id", async () => {
  const [shared, author, named] = [await newAccount(), await newMember(owner, "default", "author"), await newAccount()];
  for (const [workspaceId, account] of [
    ["default", shared],
    [other, shared],
    ["default", author],
  ])
    await learnIn(workspaceId, account);
  await startClientAttempt(operator, testIn("default"), { userId: named.id });
  expect((await exportLearner(operator, "default", named.id)).people).toBeUndefined();
  await expect(eraseLearner(await author.me(), "default", shared.id)).rejects.toThrow(/Only an owner/);

  const outcomes = [shared, author, named].map(
    async ({ id }) => (await eraseLearner(await owner.me(), "default", id)).account,
  );
  expect(await Promise.all(outcomes)).toEqual(["kept", "kept", "none"]);
  expect((await exportLearner(operator, other, shared.id)).events).toHaveLength(1);
  await expect(exportLearner(operator, "default", shared.id)).rejects.toThrow(/no such learner/);
  expect([(await author.me()).roles.get("default"), (await named.me()).id]).toEqual(["author", named.id]);
});
