import { copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { startEmbeddedPostgres } from "@/lib/db/embedded";
import { createDatabase, useServer } from "../support/database";
import { root, scratchFolder } from "../support/folders";
import { observeInstall } from "../support/observe-install";
import { populate } from "../support/populate";
import { runOgive } from "../support/server";
import { sql, tableDigests } from "../support/sql";

const ogive = useServer();
const folder = scratchFolder();
afterAll(folder.remove);
const path = (name) => join(folder.path, name);
const file = path("school.backup");
let [school, original] = [];

beforeAll(async () => {
  school = await populate(ogive.url);
  await ogive.sql("update ogive.people set name = $1 where id = $2", [
    "Tab\t, line\n\\.\nand \\N 🎓",
    school.accounts.author.id,
  ]);
  original = await tableDigests(ogive.databaseUrl);
  expect((await runOgive(["backup", file], { DATABASE_URL: ogive.databaseUrl })).code).toBe(0);
});

test("a backup goes into the embedded database and out again with every row as it was", async () => {
  const embedded = { OGIVE_DATA_DIR: path("data") };
  const postgres = await startEmbeddedPostgres(embedded.OGIVE_DATA_DIR);
  onTestFinished(postgres.release);
  expect((await runOgive(["restore", file], embedded)).stdout).toContain("Restored");
  expect(await tableDigests(postgres.url)).toEqual(original);

  await runOgive(["backup", path("again.backup")], embedded);
  const elsewhere = { DATABASE_URL: await createDatabase() };
  await runOgive(["restore", path("again.backup")], elsewhere);
  expect(await tableDigests(elsewhere.DATABASE_URL)).toEqual(original);
  const keys =
    "select conname, pg_get_constraintdef(oid) from pg_constraint where connamespace = 'ogive'::regnamespace order by 1";
  expect(await sql(elsewhere.DATABASE_URL, keys)).toEqual(await ogive.sql(keys));
  expect(statSync(file).mode & 0o077).toBe(0);

  // A new release keeps its own fixture: see docs/architecture.md.
  const release = process.env.OGIVE_KEEP_FIXTURE;
  if (!release) return;
  const kept = join(root, "tests", "fixtures", release);
  copyFileSync(file, `${kept}.backup`);
  writeFileSync(
    `${kept}.json`,
    JSON.stringify({ note: "A simulated school.", school, seen: await observeInstall(school) }),
  );
});

test("nothing is lost to a slip: not a backup, a running install, another's data, nor to a damaged file", async () => {
  const running = { DATABASE_URL: ogive.databaseUrl };
  expect((await runOgive(["backup", file], running)).stderr).toContain("exists already");
  expect((await runOgive(["restore", file, "--replace"], running)).stderr).toContain("Stop it first");

  const used = { DATABASE_URL: await createDatabase() };
  await runOgive(["keys", "create"], used);
  const before = await tableDigests(used.DATABASE_URL);
  expect((await runOgive(["restore", file], used)).stderr).toContain("--replace");
  const bytes = readFileSync(file);
  const damaged = {
    "unexpected end of file": bytes.subarray(0, -200),
    "incorrect data check": Buffer.concat([bytes.subarray(0, -8), Buffer.alloc(8)]),
    "not a backup": Buffer.from("user_id,item_id\n"),
    "later Ogive": gzipSync(
      gunzipSync(bytes)
        .toString()
        .replace(/"schema":"2/, '"schema":"9'),
    ),
  };
  for (const [cause, content] of Object.entries(damaged)) {
    writeFileSync(path("damaged"), content);
    expect(await runOgive(["restore", path("damaged"), "--replace"], used)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(cause),
    });
  }
  expect(await tableDigests(used.DATABASE_URL)).toEqual(before);
  await runOgive(["restore", file, "--replace"], used);
  expect(await tableDigests(used.DATABASE_URL)).toEqual(original);
});
