import { join } from "node:path";
import { startEmbeddedPostgres } from "@/lib/db/embedded";
import { installQueue } from "@/lib/db/job-queue";
import { migrate } from "@/lib/db/migrate";
import { dropConnections, pool } from "@/lib/db/pool";
import { prisma, transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { DatabaseWatch } from "@/lib/db/watch";
import { failure } from "@/lib/errors";
import { log } from "@/lib/log";
import { settings } from "@/lib/settings";
import { locateWorker } from "../jobs/threads";

export interface OpenDatabase {
  /** The migrations that opening it applied. */
  migrated: string[];
  /** Starts watching it, and reviving it if it is embedded. The function tells whether it is up. */
  watch(): () => boolean;
  close(): Promise<void>;
}

export const migrationsFolder = (packageRoot: string): string => join(packageRoot, "supabase", "migrations");

/** On standard error whatever the log's level, since someone is waiting for the start. */
export const showProgress = (line: string): void => console.error(line);

const ping = sql("select");

async function checkConnection(): Promise<void> {
  try {
    await ping.run(prisma());
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw failure("unavailable", "database_unreachable", { cause: message || String(code) });
  }
}

/** Connects this process to DATABASE_URL, or else to the embedded server, and brings the schema up to date. */
export async function openDatabase(packageRoot: string): Promise<OpenDatabase> {
  const current = settings();
  locateWorker(join(packageRoot, "dist", "worker.mjs"));
  const embedded = current.databaseUrl ? undefined : await startEmbeddedPostgres(current.dataDir);
  // The variable is for Next's bundles, which read the settings for themselves.
  if (embedded) process.env.DATABASE_URL = current.databaseUrl = embedded.url;
  let watcher: DatabaseWatch | undefined;
  const watch = () => {
    const started = new DatabaseWatch(current.databaseUrl ?? "", {
      onChange(isUp) {
        log().warn(isUp ? "the database is back" : "the database is out of reach");
        if (!isUp) dropConnections();
      },
      whileDown: embedded?.revive,
    });
    watcher = started;
    return () => started.isUp;
  };
  const close = async () => {
    await watcher?.stop();
    await pool().end();
    await embedded?.release();
  };
  try {
    await checkConnection();
    const migrated = await transaction((db) =>
      migrate(db, migrationsFolder(packageRoot), { onProgress: showProgress }),
    );
    await installQueue();
    return { migrated, watch, close };
  } catch (error) {
    await close();
    throw error;
  }
}
