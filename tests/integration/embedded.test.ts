import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { startEmbeddedPostgres } from "@/lib/db/embedded";
import { serverAccount } from "@/lib/db/embedded/account";
import { binariesFor } from "@/lib/db/embedded/binaries";
import { packagedBinaries } from "@/lib/db/embedded/packaged";
import { scratchFolder } from "../support/folders";
import { sql } from "../support/sql";

const { PATH } = process.env;
const account = serverAccount();
const [own, packaged] = [binariesFor(account), packagedBinaries(account)];
const folder = scratchFolder();
chmodSync(folder.path, 0o755);
afterAll(folder.remove);
afterEach(() => vi.unstubAllEnvs());

function pretended(name, version, programs = ["postgres", "initdb", "pg_ctl"]) {
  const path = join(folder.path, name);
  mkdirSync(path);
  for (const program of programs)
    writeFileSync(join(path, program), `#!/bin/sh\necho "${program} (PostgreSQL) ${version}"\n`, { mode: 0o755 });
  return path;
}

test("the machine's Postgres 17 is preferred, but not another version or a client's package", () => {
  const unfit = [pretended("old", "15.17"), pretended("new", "18.1"), pretended("client", "17.2", ["pg_ctl"])];
  const fit = pretended("fit", "17.2 (Debian 17.2-1)");
  vi.stubEnv("PATH", [...unfit, fit, PATH].join(delimiter));
  expect(binariesFor(account)).toBe(fit);
  vi.stubEnv("PATH", [...unfit, PATH].join(delimiter));
  expect(binariesFor(account)).toBe(own);
});

test.skipIf(own === packaged)("data passes between npm's Postgres and the machine's, both ways", async () => {
  const builds = [];
  for (const binaries of [packaged, own, packaged]) {
    vi.stubEnv("PATH", [binaries, PATH].join(delimiter));
    const { url, release } = await startEmbeddedPostgres(join(folder.path, "data"));
    try {
      await sql(url, "create table if not exists builds (n serial, name text)");
      await sql(url, "insert into builds (name) select setting from pg_config where name = 'CONFIGURE'");
      builds.push(await sql(url, "select name from builds order by n"));
    } finally {
      await release();
    }
  }
  const [first, second, third] = builds.at(-1);
  expect(second).not.toEqual(first);
  expect(third).toEqual(first);
});

test("the server runs until its last user lets go, in one process too", async () => {
  const data = join(folder.path, "data");
  const [first, second] = [await startEmbeddedPostgres(data), await startEmbeddedPostgres(data)];
  await second.release();
  expect(await sql(first.url, "select 1 as n")).toEqual([{ n: 1 }]);
  await first.release();
  await expect(sql(first.url, "select 1")).rejects.toThrow(/ECONNREFUSED/);
});
