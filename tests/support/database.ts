import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, inject } from "vitest";
import { openDatabase } from "@/lib/services/install/open-database";
import { root } from "./folders";
import { API_KEY, startOgive } from "./server";
import { sanaClient } from "./sana";
import { sql } from "./sql";

/** An empty database. Its time zone is far from UTC, so that any code which assumes otherwise shows. */
export async function createDatabase(options = "") {
  const url = new URL(inject("postgresUrl"));
  const name = `test_${randomBytes(6).toString("hex")}`;
  await sql(url.href, `create database ${name} ${options}`);
  await sql(url.href, `alter database ${name} set timezone = 'Asia/Kathmandu'`);
  url.pathname = name;
  return url.href;
}

/** Gives this test file a migrated database, which the services that it calls use. */
export function useDatabase() {
  const context = { databaseUrl: "", sql: (text, values = []) => sql(context.databaseUrl, text, values) };
  let database;
  beforeAll(async () => {
    process.env.DATABASE_URL = context.databaseUrl = await createDatabase();
    process.env.OGIVE_API_KEY = API_KEY;
    database = await openDatabase(root);
  });
  afterAll(() => database?.close());
  return context;
}

/** The same, and a production server on that database in a process of its own. */
export function useServer(variables = {}) {
  const context = Object.assign(useDatabase(), { url: "", server: undefined, sana: sanaClient("") });
  beforeAll(async () => {
    context.server = await startOgive({ DATABASE_URL: context.databaseUrl, ...variables });
    context.url = context.server.address;
    context.sana = sanaClient(context.url);
  });
  afterAll(() => context.server?.stop());
  return context;
}
