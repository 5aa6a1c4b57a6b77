import { pool } from "./pool";
import { transaction } from "./prisma";
import { sql } from "./sql";

/** An arbitrary number, locked while the queue's schema is made. */
const INSTALL_LOCK = 7_461_837_006;

const lock = sql(`select pg_advisory_xact_lock(${INSTALL_LOCK})`);
const findSchema = sql(
  "select from pg_namespace where nspname = 'graphile_worker' and obj_description(oid, 'pg_namespace') = 'installed'",
);
const noteInstalled = sql("comment on schema graphile_worker is 'installed'");

/**
 * Makes graphile-worker's schema. It commits step by step, so only a note written at the end shows that it is whole: a start
 * that was killed halfway is carried on by the next.
 */
export function installQueue(): Promise<void> {
  return transaction(async (db) => {
    await lock.run(db);
    if ((await findSchema.run(db)) > 0) return;
    const { runMigrations, Logger } = await import("graphile-worker");
    await runMigrations({ pgPool: pool(), logger: new Logger(() => () => undefined), noPreparedStatements: true });
    await noteInstalled.run(db);
  });
}
