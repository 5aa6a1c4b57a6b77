import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "@/lib/db/embedded/free-port";
import { chainCatalog } from "../support/catalogs";
import { createDatabase } from "../support/database";
import { root, scratchFolder } from "../support/folders";
import { sanaClient } from "../support/sana";
import { runOgive, startOgive } from "../support/server";

function newInstall() {
  const folder = scratchFolder();
  onTestFinished(folder.remove);
  const variables = { OGIVE_DATA_DIR: join(folder.path, "a folder's data") };
  const lockFile = join(variables.OGIVE_DATA_DIR, "postgres", "postmaster.pid");
  return {
    variables,
    postgresPid: () => (existsSync(lockFile) ? parseInt(readFileSync(lockFile, "utf8")) : undefined),
    async start(more = {}) {
      const server = await startOgive({ ...variables, ...more });
      onTestFinished(() => server.stop());
      return { ...server, sana: sanaClient(server.address) };
    },
  };
}

const catalogIds = async ({ sana }) => (await sana.send("query-catalog-ids")).catalog_ids;

test("a first start makes a database with the demo course, Ctrl-C stops it all, and a second start keeps the data", async () => {
  const install = newInstall();
  const first = await install.start();
  expect(first.setupUrl).toContain(`${first.address}/invite/`);
  expect((await fetch(`${first.address}/api/health`)).status).toBe(200);
  expect(await catalogIds(first)).toEqual(["fractions-to-algebra", "study-habits"]);
  await first.sana.send("upsert-catalog", chainCatalog("kept"));
  await first.sana.send("delete-catalog", { catalog_id: "fractions-to-algebra" });
  const { session_context } = await first.sana.session("u", "kept", "learn");

  expect(install.postgresPid()).toBeDefined();
  expect((await first.stop("SIGINT")).code).toBe(0);
  expect(install.postgresPid()).toBeUndefined();
  await expect(fetch(first.address)).rejects.toThrow();

  const second = await install.start();
  expect(await catalogIds(second)).toEqual(["study-habits", "kept"]);
  expect((await second.sana.call("adaptive-engine", { session_context })).status).toBe(200);
});

test("after Ogive is killed, the next start takes over its database server and later stops it", async () => {
  const install = newInstall();
  await (await install.start()).stop("SIGKILL");
  const orphan = install.postgresPid();
  const next = await install.start();
  expect([orphan, install.postgresPid()]).toEqual([expect.any(Number), orphan]);
  await next.stop("SIGTERM");
  expect(install.postgresPid()).toBeUndefined();
});

test("SIGTERM to npm alone stops Ogive and its database", async () => {
  const install = newInstall();
  const npm = spawn("npm", ["run", "-s", "ogive", "--", "start"], {
    cwd: root,
    env: { ...process.env, ...install.variables, DATABASE_URL: "", PORT: String(await freePort()) },
  });
  await once(npm.stdout, "data");
  expect(install.postgresPid()).toBeDefined();
  npm.kill("SIGTERM");
  // The pipe closes when the last process that holds it has gone.
  await once(npm.stdout, "close");
  expect(install.postgresPid()).toBeUndefined();
});

test("a port in use is named, and the Ogive that has it is left alone", async () => {
  const install = newInstall();
  const running = await install.start();
  const { code, stderr } = await runOgive(["start"], { ...install.variables, PORT: new URL(running.address).port });
  expect([code, stderr]).toEqual([1, expect.stringContaining("it is in use")]);
  expect((await fetch(`${running.address}/api/health`)).status).toBe(200);
});

test("keys are made, listed and revoked, whether or not the server is running", async () => {
  const install = newInstall();
  const keys = async (...args) => JSON.parse((await runOgive(["keys", ...args, "--json"], install.variables)).stdout);
  const { id, key } = await keys("create", "Portal", "--scopes", "catalogs:read");
  expect(install.postgresPid()).toBeUndefined();

  const client = sanaClient((await install.start()).address, key);
  expect((await client.call("query-catalog-ids")).status).toBe(200);
  expect(await keys("list")).toMatchObject({
    keys: [{ id, name: "Portal", scopes: ["catalogs:read"], revoked_at: null }],
  });
  await keys("revoke", id);
  expect((await client.call("query-catalog-ids")).status).toBe(401);
});

test("DATABASE_URL replaces the embedded server", async () => {
  const install = newInstall();
  const DATABASE_URL = await createDatabase();
  const migrate = async () =>
    JSON.parse((await runOgive(["migrate", "--json"], { ...install.variables, DATABASE_URL })).stdout).applied;
  expect([(await migrate()).length > 0, await migrate()]).toEqual([true, []]);
  expect(await catalogIds(await install.start({ DATABASE_URL }))).toEqual(["fractions-to-algebra", "study-habits"]);
  expect(existsSync(install.variables.OGIVE_DATA_DIR)).toBe(false);
});

test("bad input exits with its cause, and no stack trace or password", async () => {
  const DATABASE_URL = await createDatabase();
  const cases = [
    [["start"], { PORT: "eighty" }, "PORT: must be a whole number"],
    [
      ["migrate"],
      { DATABASE_URL: `postgres://user:hidden@127.0.0.1:${await freePort()}/db` },
      "Cannot connect to the database",
    ],
    [["keys", "create", "--scopes", "everything"], { DATABASE_URL }, "scopes[0]: must be one of"],
    [["keys", "list", "--workspace", "nowhere"], { DATABASE_URL }, 'No workspace has the id "nowhere"'],
    [["reset-password", "nobody@example.org"], { DATABASE_URL }, "No account has the email"],
    [["frobnicate"], {}, "unknown command"],
  ];
  for (const [args, variables, cause] of cases) {
    const { code, stdout, stderr } = await runOgive(args, variables);
    expect({ code, stdout, stderr }).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining(cause) });
    expect(stderr).not.toMatch(/\n\s+at |hidden/);
  }
});
