import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { failure } from "@/lib/errors";
import { logFault } from "@/lib/log";
import { Cluster } from "./cluster";
import { freePort } from "./free-port";
import { Users } from "./users";

export interface EmbeddedPostgres {
  url: string;
  /** Starts it again where it was, if it has died. */
  revive: () => Promise<void>;
  /** Stops the server, unless something else is still using it. */
  release(): Promise<void>;
}

const USER = "ogive";
const RECOVERY_MS = 120_000;
const LINGERING_MS = 10_000;
const SWEEP_EVERY_MS = 5000;

async function answers(connectionString: string): Promise<boolean> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: 3000 });
  try {
    await client.connect();
    await client.end();
    return true;
  } catch {
    return false;
  }
}

function passwordIn(dataDir: string, cluster: Cluster): string {
  const file = join(dataDir, "postgres-password");
  if (existsSync(file)) return readFileSync(file, "utf8").trim();
  if (cluster.exists) throw failure("unavailable", "postgres_password_missing", { file });
  const password = randomBytes(24).toString("base64url");
  writeFileSync(file, password, { mode: 0o600 });
  return password;
}

/** Starts the Postgres kept in `dataDir`, creating it at first use. One that is running there already is reused. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const users = new Users(dataDir);
  const cluster = new Cluster(dataDir);
  const password = passwordIn(dataDir, cluster);
  const urlAt = (port: number) => `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres`;

  if (!cluster.exists) await cluster.create(USER, password);
  const isShared = () => users.sweep() > 0;
  async function revive(port: number): Promise<void> {
    cluster.forgetServer();
    if (!cluster.isRunning) await cluster.start(port);
  }

  /** After a crash it takes a while to recover, and a dead server's processes take a moment to go. */
  async function reach(): Promise<number> {
    for (const since = Date.now(); Date.now() - since < RECOVERY_MS;) {
      const recorded = cluster.recordedPort;
      if (recorded && (await answers(urlAt(recorded)))) return recorded;
      if (recorded) await sleep(200);
      if (cluster.isRunning) continue;
      // Other processes know it by its port.
      const port = recorded && isShared() ? recorded : await freePort();
      try {
        await revive(port);
        return port;
      } catch (error) {
        if (!recorded || Date.now() - since > LINGERING_MS) throw error;
      }
    }
    throw failure("unavailable", "postgres_silent", cluster.endOfLog());
  }

  const port = await reach();
  users.sweep();
  users.join();
  const sweeper = setInterval(() => {
    try {
      users.sweep();
    } catch (error) {
      logFault(error);
    }
  }, SWEEP_EVERY_MS).unref();

  return {
    url: urlAt(port),
    revive: () => revive(port),
    async release() {
      clearInterval(sweeper);
      users.leave();
      if (!isShared()) await cluster.stop();
    },
  };
}
