import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { afterAll, afterEach, expect, onTestFinished, test, vi } from "vitest";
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

test("a killed process's entry goes while the server runs on, and does not keep it running", async () => {
  const data = join(folder.path, "data");
  const entries = () => readdirSync(join(data, "processes"));
  const { url, release } = await startEmbeddedPostgres(data);
  const [own] = entries();
  const other = spawn(process.execPath, ["-e", "setInterval(() => {}, 1000)"]);
  writeFileSync(join(data, "processes", `${other.pid}-0a0a0a0a`), "");
  await (await startEmbeddedPostgres(data)).release();
  expect(entries()).toHaveLength(2);

  other.kill("SIGKILL");
  await once(other, "exit");
  await expect.poll(entries, { timeout: 30_000 }).toEqual([own]);
  writeFileSync(join(data, "processes", `${other.pid}-0b0b0b0b`), "");
  await release();
  expect(entries()).toEqual([]);
  await expect(sql(url, "select 1")).rejects.toThrow(/ECONNREFUSED/);
});

test.runIf(process.platform === "linux")("nor does one whose id is in use again, or whose corpse is left", async () => {
  const data = join(folder.path, "data");
  const { url, release } = await startEmbeddedPostgres(data);
  // `sleep` never collects the child that the shell leaves to it.
  const parent = spawn("sh", ["-c", "sleep 0.2 & echo $!; exec sleep 60"]);
  onTestFinished(() => void parent.kill());
  const corpse = parseInt(String(await once(parent.stdout, "data")));
  await expect.poll(() => readFileSync(`/proc/${corpse}/stat`, "utf8"), { timeout: 30_000 }).toContain(") Z ");
  writeFileSync(join(data, "processes", `${corpse}-0c0c0c0c`), "");
  const startedAtBoot = "1";
  writeFileSync(join(data, "processes", `${parent.pid}-0d0d0d0d`), startedAtBoot);

  await release();
  expect(readdirSync(join(data, "processes"))).toEqual([]);
  await expect(sql(url, "select 1")).rejects.toThrow(/ECONNREFUSED/);
});
