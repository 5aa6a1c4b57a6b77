import pg from "pg";
import { failure } from "@/lib/errors";
import { perProcess } from "@/lib/per-process";
import { settings } from "@/lib/settings";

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

export const isDirectConnection = (): boolean => link().isDirect === true;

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

/** The connections under the client. Services use `prisma`, `transaction` and `sql`. */
export const pool = perProcess("pool", () => {
  const { databaseUrl } = settings();
  if (!databaseUrl) throw failure("unavailable", "no_database");
  return createPool(databaseUrl);
});

export function countConnections(): Record<"busy" | "idle" | "waiting", number> {
  const { totalCount, idleCount, waitingCount } = pool();
  return { busy: totalCount - idleCount, idle: idleCount, waiting: waitingCount };
}
