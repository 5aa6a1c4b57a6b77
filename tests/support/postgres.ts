import { randomBytes } from "node:crypto";
import { startEmbeddedPostgres } from "../../lib/db/embedded";
import { scratchFolder } from "./folders";
import { sql } from "./sql";

/** A server for many tests' databases. Nothing crashes it, so it need not wait for the disk. */
export async function startTestPostgres() {
  const folder = scratchFolder();
  const { url, release } = await startEmbeddedPostgres(folder.path);
  for (const statement of ["alter system set fsync = off", "select pg_reload_conf()"]) await sql(url, statement);
  return { url, stop: () => release().then(folder.remove) };
}

/** An empty database. Its time zone is far from UTC, so that any code which assumes otherwise shows. */
export async function createDatabaseIn(serverUrl, options = "") {
  const url = new URL(serverUrl);
  const name = `test_${randomBytes(6).toString("hex")}`;
  await sql(url.href, `create database ${name} ${options}`);
  await sql(url.href, `alter database ${name} set timezone = 'Asia/Kathmandu'`);
  url.pathname = name;
  return url.href;
}
