import { afterAll, beforeAll, inject } from "vitest";
import { openDatabase } from "@/lib/services/install/open-database";
import { root } from "./folders";
import { createDatabaseIn } from "./postgres";
import { API_KEY, startOgive } from "./server";
import { sanaClient } from "./sana";
import { sql } from "./sql";

export const createDatabase = (options = "") => createDatabaseIn(inject("postgresUrl"), options);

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
