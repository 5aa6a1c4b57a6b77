import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type pg from "pg";
import { OgiveError } from "@/lib/errors";
import { inTransaction, type Queryable } from "./pool";

/** The newest migration, which /api/health looks for. A test keeps it equal to the last file. */
export const SCHEMA_VERSION = "20261221000000";

/** An arbitrary number that every Ogive process locks before it migrates. */
const MIGRATION_LOCK = 7_461_837_005;
const OLDEST_POSTGRES = 15;

async function checkServer(db: Queryable): Promise<void> {
  const { rows } = await db.query<{ major: number; encoding: string }>(
    "select current_setting('server_version_num')::int / 10000 as major, current_setting('server_encoding') as encoding",
  );
  const { major = 0, encoding } = rows[0] ?? {};
  if (major < OLDEST_POSTGRES) {
    throw new OgiveError("unavailable", `The database is Postgres ${major}; Ogive needs ${OLDEST_POSTGRES} or later.`);
  }
  if (encoding !== "UTF8")
    throw new OgiveError("unavailable", `The database's encoding is ${encoding}; Ogive needs UTF8.`);
}

/**
 * Applies the missing `<version>_<name>.sql` files of a folder, inside a transaction, and returns their names. They are
 * recorded where the Supabase CLI looks, so that it agrees that the database is up to date. `afresh` forgets that record.
 */
export async function applyMigrations(
  db: Queryable,
  folder: string,
  { afresh = false, upTo }: { afresh?: boolean; upTo?: string } = {},
): Promise<string[]> {
  const files = (await readdir(folder)).sort().flatMap((file) => {
    const [, version, name] = /^(\d+)_(.+)\.sql$/.exec(file) ?? [];
    return version && name ? [{ file, version, name }] : [];
  });
  await checkServer(db);
  await db.query("select pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
  await db.query(`
    create schema if not exists supabase_migrations;
    create table if not exists supabase_migrations.schema_migrations
      (version text primary key, statements text[], name text)`);
  if (afresh)
    await db.query("delete from supabase_migrations.schema_migrations where version = any($1)", [
      files.map(({ version }) => version),
    ]);
  const { rows } = await db.query<{ version: string }>("select version from supabase_migrations.schema_migrations");
  const missing = files.filter(
    ({ version }) => version <= (upTo ?? version) && !rows.some((row) => row.version === version),
  );
  for (const { file, version, name } of missing) {
    const sql = await readFile(join(folder, file), "utf8");
    await db.query(sql);
    await db.query(
      "insert into supabase_migrations.schema_migrations (version, statements, name) values ($1, $2, $3)",
      [version, [sql], name],
    );
  }
  return missing.map(({ file }) => file);
}

export const migrate = (source: pg.Pool, folder: string): Promise<string[]> =>
  inTransaction(source, (db) => applyMigrations(db, folder));

export async function isMigrated(db: Queryable): Promise<boolean> {
  const found = await db.query("select from supabase_migrations.schema_migrations where version = $1", [
    SCHEMA_VERSION,
  ]);
  return found.rowCount === 1;
}
