import pg from "pg";
import { OgiveError } from "@/lib/errors";
import { perProcess } from "@/lib/per-process";
import { settings } from "@/lib/settings";

/** The pool, or one connection inside a transaction. */
export type Queryable = Pick<pg.Pool, "query">;

const CONNECT_TIMEOUT_MS = 15_000;

export function createPool(connectionString: string): pg.Pool {
  const created = new pg.Pool({
    connectionString,
    max: 10,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    // Prisma's adapter reads and writes times as if every connection were in UTC.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg awaits this hook; its types do not say so
    onConnect: (client) => client.query("set time zone 'UTC'"),
  });
  // A connection that breaks emits an error, which would end the process. Its query fails, and the pool replaces it.
  created.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
  return created;
}

/** For SQL on the answer path, where each round trip counts. Everything else goes through Prisma. */
export const pool = perProcess("pool", () => {
  const { databaseUrl } = settings();
  if (!databaseUrl) throw new OgiveError("unavailable", "No database is set. Start Ogive with `npm start`.");
  return createPool(databaseUrl);
});

export async function inTransaction<T>(source: pg.Pool, work: (db: Queryable) => Promise<T>): Promise<T> {
  const client = await source.connect();
  let broken = false;
  try {
    await client.query("begin");
    const result = await work(client);
    await client.query("commit");
    return result;
  } catch (error) {
    await client.query("rollback").catch(() => (broken = true));
    throw error;
  } finally {
    client.release(broken);
  }
}
