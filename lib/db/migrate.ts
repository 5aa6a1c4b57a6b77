import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { failure } from "@/lib/errors";
import { heldConnection, prisma, type Transaction } from "./prisma";
import { sql } from "./sql";

/** The newest migration, which /api/health looks for. A test keeps it equal to the last file. */
export const SCHEMA_VERSION = "20261225015200";

/** An arbitrary number that every Ogive process locks before it migrates. */
const MIGRATION_LOCK = 7_461_837_005;
const OLDEST_POSTGRES = 15;

/** Marks a notice that a long migration raises for the operator. */
const PROGRESS_CODE = "OG001";

const describeServer = sql(
  "select current_setting('server_version_num')::int / 10000 as major, current_setting('server_encoding') as encoding",
  { major: z.int(), encoding: z.string() },
);
const lock = sql(`select pg_advisory_xact_lock(${MIGRATION_LOCK})`);
const appliedVersions = sql("select version from supabase_migrations.schema_migrations", { version: z.string() });
const findApplied = sql("select from supabase_migrations.schema_migrations where version = $version");
const forgetApplied = sql("delete from supabase_migrations.schema_migrations where version = any($versions)");
const noteApplied = sql(
  "insert into supabase_migrations.schema_migrations (version, statements, name) values ($version, $statements, $name)",
);

async function checkServer(db: Transaction): Promise<void> {
  const { major, encoding } = await describeServer.one(db);
  if (major < OLDEST_POSTGRES) throw failure("unavailable", "postgres_too_old", { major, oldest: OLDEST_POSTGRES });
  if (encoding !== "UTF8") throw failure("unavailable", "database_not_utf8", { encoding });
}

async function runScript(db: Transaction, script: string, onProgress?: (line: string) => void): Promise<void> {
  const connection = heldConnection(db);
  function relay({ code, message = "" }: { code?: string; message?: string }): void {
    if (code === PROGRESS_CODE) onProgress?.(message);
  }
  connection.on("notice", relay);
  try {
    await connection.query(script);
  } finally {
    connection.off("notice", relay);
  }
}

interface MigrateOptions {
  /** Drops every table first, and forgets what was applied. */
  afresh?: boolean;
  upTo?: string;
  onProgress?: (line: string) => void;
}

/**
 * Applies the missing `<version>_<name>.sql` files of a folder, and returns their names. All are in one transaction, so a
 * process that is killed meanwhile changes nothing. They are recorded where the Supabase CLI looks, so that it agrees that
 * the database is up to date.
 */
export async function migrate(
  db: Transaction,
  folder: string,
  { afresh = false, upTo, onProgress }: MigrateOptions = {},
): Promise<string[]> {
  const files = (await readdir(folder)).sort().flatMap((file) => {
    const [, version, name] = /^(\d+)_(.+)\.sql$/.exec(file) ?? [];
    return version && name ? [{ file, version, name }] : [];
  });
  await checkServer(db);
  await runScript(db, "set local statement_timeout = 0; set local client_min_messages = notice");
  await lock.run(db);
  await runScript(
    db,
    `create schema if not exists supabase_migrations;
     create table if not exists supabase_migrations.schema_migrations
       (version text primary key, statements text[], name text)`,
  );
  if (afresh) {
    await runScript(db, "drop schema ogive cascade");
    await forgetApplied.run(db, { versions: files.map(({ version }) => version) });
  }
  const applied = new Set((await appliedVersions.all(db)).map(({ version }) => version));
  const missing = files.filter(({ version }) => version <= (upTo ?? version) && !applied.has(version));
  for (const { file, version, name } of missing) {
    const script = await readFile(join(folder, file), "utf8");
    await runScript(db, script, onProgress);
    await noteApplied.run(db, { version, name, statements: [script] });
  }
  return missing.map(({ file }) => file);
}

export const isMigrated = async (): Promise<boolean> =>
  (await findApplied.run(prisma(), { version: SCHEMA_VERSION })) === 1;
