import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { describeDump, dumpHeaderSchema, Lines, loadDump, writeDump, type DumpHeader } from "@/lib/db/dump";
import { migrate, SCHEMA_VERSION } from "@/lib/db/migrate";
import { prisma, transaction, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { WATCHER_NAME } from "@/lib/db/watch";
import { failure, isOgiveError } from "@/lib/errors";
import { migrationsFolder, showProgress } from "./open-database";

const causeOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

async function writeBackup(db: Transaction, path: string): Promise<DumpHeader> {
  const header = await describeDump(db, SCHEMA_VERSION);
  await pipeline(writeDump(db, header), createGzip(), createWriteStream(path, { mode: 0o600 }));
  return header;
}

/** Writes the whole install as it is at one moment, while it serves. The file appears only once it is complete. */
export async function backUp(path: string): Promise<DumpHeader> {
  if (existsSync(path)) throw failure("conflict", "backup_exists", { path });
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    const header = await transaction((db) => writeBackup(db, partial), { isSnapshot: true });
    const file = await open(partial, "r+");
    await file.sync().finally(() => file.close());
    await rename(partial, path);
    return header;
  } catch (error) {
    await rm(partial, { force: true });
    throw failure("unavailable", "backup_failed", { path, cause: causeOf(error) });
  }
}

const findServers = sql(
  `select from pg_stat_activity where application_name = '${WATCHER_NAME}' and datname = current_database()`,
);

const findData = sql(
  `select where exists (select from ogive.people) or exists (select from ogive.enrolments)
     or exists (select from ogive.test_enrolments) or exists (select from ogive.api_keys)
     or exists (select from ogive.audit_entries)`,
);

const analyzeLargeTables = sql("analyze ogive.events, ogive.responses, ogive.enrolments, ogive.state_records");

async function checkTarget(db: Transaction, mayReplace: boolean): Promise<void> {
  if ((await findServers.run(db)) > 0) throw failure("conflict", "restore_while_running");
  if (!mayReplace && (await findData.run(db)) > 0) throw failure("conflict", "restore_over_data");
}

async function headerOf(lines: Lines): Promise<DumpHeader> {
  const header = await lines.line().then(
    (line) => (line[0] === 0x7b ? dumpHeaderSchema.safeParse(JSON.parse(line.toString())).data : undefined),
    (error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== "Z_DATA_ERROR") throw error;
    },
  );
  if (!header) throw new Error("it is not a backup that this Ogive can read");
  if (header.schema > SCHEMA_VERSION) throw new Error("it is from a later Ogive; upgrade first");
  return header;
}

/** Builds the schema that the backup had, loads it, and migrates it from there: all of that, or nothing. */
export async function restore(packageRoot: string, path: string, mayReplace: boolean): Promise<DumpHeader> {
  const folder = migrationsFolder(packageRoot);
  const text = createGunzip();
  const lines = new Lines(text[Symbol.asyncIterator]());
  createReadStream(path)
    .on("error", (error) => text.destroy(error))
    .pipe(text);
  try {
    const header = await headerOf(lines);
    await transaction(async (db) => {
      await checkTarget(db, mayReplace);
      await migrate(db, folder, { afresh: true, upTo: header.schema });
      await loadDump(db, header, lines);
      await migrate(db, folder, { onProgress: showProgress });
    });
    await analyzeLargeTables.run(prisma());
    return header;
  } catch (error) {
    if (isOgiveError(error)) throw error;
    throw failure("bad_request", "restore_failed", { path, cause: causeOf(error) });
  } finally {
    text.destroy();
  }
}
