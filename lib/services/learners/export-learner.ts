import { inTransaction, pool } from "@/lib/db/pool";
import { authorize, type Principal } from "../accounts/principal";
import { SUBJECT_PREFIX } from "../accounts/sign-in/built-in";
import { accountOf, IS_IN_AUDIT, IS_THEIRS, learnerTables } from "./holdings";
import { noSuchLearner } from "./read-learners";

type Rows = Record<string, unknown>[];

/** All that the workspace holds on a learner at one instant, as rows by the name of their table. Secrets are left out. */
export async function exportLearner(
  principal: Principal,
  workspaceId: string,
  userId: string,
): Promise<Record<string, Rows>> {
  authorize(principal, workspaceId, "state:read");
  return inTransaction(pool(), async (db) => {
    await db.query("set transaction isolation level repeatable read");
    const rowsOf = async (query: string, values: unknown[] = [workspaceId, userId]) =>
      (await db.query<{ row: Rows[number] }>(query, values)).rows.map(({ row }) => row);
    const tables: Record<string, Rows> = {};
    for (const [table, children] of Object.entries(learnerTables)) {
      const from = `ogive.${table} e, ogive.catalogs c`;
      tables[table] = await rowsOf(
        `select to_jsonb(e) || jsonb_build_object('catalog_id', c.external_id) as row from ${from} where ${IS_THEIRS}`,
      );
      for (const child of children) {
        // An attempt's seed would foretell the rest of it.
        const row = child === "attempts" ? "to_jsonb(t) #- '{state,seed}'" : "to_jsonb(t)";
        tables[child] = await rowsOf(
          `select ${row} as row from ${from}, ogive.${child} t where ${IS_THEIRS} and t.enrolment_id = e.id order by t`,
        );
      }
    }

    const account = await accountOf(db, workspaceId, userId);
    if (!account && Object.values(tables).every((rows) => rows.length === 0)) throw noSuchLearner();
    if (!account) return tables;
    const { id, name, email, role, createdAt, subject, isOnlyHere } = account;
    tables.people = [{ id, name, email, role, created_at: createdAt.toISOString() }];
    tables.audit_entries = await rowsOf(
      `select to_jsonb(t) as row from ogive.audit_entries t where workspace_id = $1 and ${IS_IN_AUDIT} order by at`,
      [workspaceId, email],
    );
    if (!isOnlyHere) return tables;
    tables.connections = await rowsOf("select to_jsonb(t) as row from ogive.connections t where person_id = $1", [id]);
    tables.auth_sessions = await rowsOf(
      "select to_jsonb(t) - 'token' as row from ogive.auth_sessions t where $2 || user_id = $1",
      [subject, SUBJECT_PREFIX],
    );
    return tables;
  });
}
