import pg from "pg";
import { OgiveError } from "@/lib/errors";
import { perProcess } from "@/lib/per-process";
import { settings } from "@/lib/settings";

/** The pool, or one connection inside a transaction. */
export type Queryable = Pick<pg.Pool, "query">;

const CONNECT_TIMEOUT_MS = 15_000;
const KEEP_ALIVE_MS = 15_000;

/** Whether every connection so far has had a server process to itself, which a pooler does not give. */
const link = perProcess<{ isDirect?: boolean }>("database-link", () => ({}));

async function greet(client: pg.ClientBase): Promise<void> {
  // Prisma's adapter reads and writes times as if every connection were in UTC. The keepalives free the locks of a machine
  // that has lost power within half a minute, and not the system's two hours.
  const { rows } = await client.query<{ pid: number }>(
    `select set_config('timezone', 'UTC', false), set_config('tcp_keepalives_idle', '15', false),
       set_config('tcp_keepalives_interval', '5', false), set_config('tcp_keepalives_count', '3', false), pg_backend_pid() as pid`,
  );
  // A pooler announces a process id of its own making.
  link().isDirect = link().isDirect !== false && rows[0]?.pid === (client as { processID?: number }).processID;
}

const statementNames = perProcess("statement-names", () => new Map<string, string>());

/** A statement of the answer path, which is planned once for each connection where there is no pooler between. */
export function prepared(text: string, values: unknown[]): pg.QueryConfig {
  const names = statementNames();
  if (!names.has(text)) names.set(text, `ogive_${names.size}`);
  return { text, values, name: link().isDirect ? names.get(text) : undefined };
}

const openClients = perProcess("database-clients", () => new Set<pg.Client>());

/** For a database that has gone silent: what waits for it fails now, and holds no place in a pool once it is back. */
export function dropConnections(): void {
  for (const client of openClients()) client.connection.stream.destroy();
}

export function createPool(connectionString: string): pg.Pool {
  const created = new pg.Pool({
    connectionString,
    max: settings().connections,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg awaits this hook; its types do not say so
    onConnect: greet,
  });
  // A connection that breaks emits an error, which would end the process. Its query fails, and the pool replaces it.
  created.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
  created.on("connect", (client) => openClients().add(client.on("end", () => openClients().delete(client))));
  return created;
}

/** For SQL on the answer path, where each round trip counts. Everything else goes through Prisma. */
export const pool = perProcess("pool", () => {
  const { databaseUrl } = settings();
  if (!databaseUrl) throw new OgiveError("unavailable", "No database is set. Start Ogive with `npm start`.");
  return createPool(databaseUrl);
});

export async function inTransaction<T>(source: pg.Pool, work: (db: pg.PoolClient) => Promise<T>): Promise<T> {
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
