import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { OgiveError } from "@/lib/errors";
import { Cluster } from "./cluster";
import { freePort } from "./free-port";

export interface EmbeddedPostgres {
  url: string;
  /** Starts it again where it was, if it has died. */
  revive: () => Promise<void>;
  /** Stops the server, unless something else is still using it. */
  release(): Promise<void>;
}

const USER = "ogive";
const [RECOVERY_MS, LINGERING_MS] = [120_000, 10_000];

/** A user's name begins with its process id. */
function isAlive(user: string): boolean {
  try {
    return process.kill(parseInt(user), 0);
  } catch {
    return false;
  }
}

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
  if (cluster.exists) throw new OgiveError("unavailable", `${file} is missing. Restore it to open the database.`);
  const password = randomBytes(24).toString("base64url");
  writeFileSync(file, password, { mode: 0o600 });
  return password;
}

/** Starts the Postgres kept in `dataDir`, creating it at first use. One that is running there already is reused. */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  // Each user of the server leaves its name here, and the last one to leave stops it.
  const users = join(dataDir, "processes");
  mkdirSync(users, { recursive: true });
  const cluster = new Cluster(dataDir);
  const password = passwordIn(dataDir, cluster);
  const urlAt = (port: number) => `postgresql://${USER}:${password}@127.0.0.1:${port}/postgres`;

  if (!cluster.exists) await cluster.create(USER, password);
  const isShared = () => readdirSync(users).some(isAlive);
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
    throw cluster.failure("it does not answer");
  }

  const port = await reach();
  for (const user of readdirSync(users)) if (!isAlive(user)) rmSync(join(users, user), { force: true });
  const own = join(users, `${process.pid}-${randomBytes(4).toString("hex")}`);
  writeFileSync(own, "");

  return {
    url: urlAt(port),
    revive: () => revive(port),
    async release() {
      rmSync(own, { force: true });
      if (!isShared()) await cluster.stop();
    },
  };
}
