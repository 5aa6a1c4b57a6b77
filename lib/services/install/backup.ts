import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { describeDump, dumpHeaderSchema, Lines, loadDump, writeDump, type DumpHeader } from "@/lib/db/dump";
import { applyMigrations, SCHEMA_VERSION } from "@/lib/db/migrate";
import { inTransaction, pool, type Queryable } from "@/lib/db/pool";
import { WATCHER_NAME } from "@/lib/db/watch";
import { isOgiveError, OgiveError } from "@/lib/errors";

const causeOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Writes the whole install as it is at one moment, while it serves. The file appears only once it is complete. */
export async function backUp(path: string): Promise<DumpHeader> {
  if (existsSync(path)) throw new OgiveError("conflict", `${path} exists already. Choose another name.`);
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    const header = await inTransaction(pool(), async (db) => {
      await db.query("set transaction isolation level repeatable read, read only");
      const described = await describeDump(db, SCHEMA_VERSION);
      await pipeline(writeDump(db, described), createGzip(), createWriteStream(partial, { mode: 0o600 }));
      return described;
    });
    const file = await open(partial, "r+");
    await file.sync().finally(() => file.close());
    await rename(partial, path);
    return header;
  } catch (error) {
    await rm(partial, { force: true });
    throw new OgiveError("unavailable", `Cannot back up to ${path}: ${causeOf(error)}`);
  }
}

async function checkTarget(db: Queryable, mayReplace: boolean): Promise<void> {
  const serving = await db.query(
    "select from pg_stat_activity where application_name = $1 and datname = current_database()",
    [WATCHER_NAME],
  );
  if (serving.rows.length > 0) throw new OgiveError("conflict", "Ogive is running on this database. Stop it first.");
  const { rows } = await db.query(
    `select where exists (select from ogive.people) or exists (select from ogive.enrolments)
       or exists (select from ogive.test_enrolments) or exists (select from ogive.api_keys)
       or exists (select from ogive.audit_entries)`,
  );
  if (rows.length > 0 && !mayReplace)
    throw new OgiveError("conflict", "This database has data of its own. Add --replace to lose that for the backup's.");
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
  const [folder, text] = [join(packageRoot, "supabase", "migrations"), createGunzip()];
  const lines = new Lines(text[Symbol.asyncIterator]());
  createReadStream(path)
    .on("error", (error) => text.destroy(error))
    .pipe(text);
  try {
    const header = await headerOf(lines);
    await inTransaction(pool(), async (db) => {
      await checkTarget(db, mayReplace);
      await db.query("set local statement_timeout = 0; drop schema ogive cascade");
      await applyMigrations(db, folder, { afresh: true, upTo: header.schema });
      await loadDump(db, header, lines);
      await applyMigrations(db, folder);
    });
    await pool().query("analyze ogive.events, ogive.enrolments, ogive.state_records");
    return header;
  } catch (error) {
    if (isOgiveError(error)) throw error;
    throw new OgiveError("bad_request", `Cannot restore ${path}: ${causeOf(error)}. Nothing was changed.`);
  } finally {
    text.destroy();
  }
}
