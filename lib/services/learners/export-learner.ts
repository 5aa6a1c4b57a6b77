import { transaction, type Transaction } from "@/lib/db/prisma";
import { sql, storedObject, type Parameters } from "@/lib/db/sql";
import { mentionMark } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { visibleLearners } from "../accounts/visible-learners";
import { accountOf, classTables, IS_IN_AUDIT, IS_MENTIONED, IS_THEIRS, learnerTables } from "./holdings";
import { withInlineAnswers, type Row } from "./inline-answers";
import { noSuchLearner } from "./read-learners";

type Rows = Row[];

function rowsOf(text: string): (db: Transaction, parameters: Parameters) => Promise<Rows> {
  const statement = sql(text, { row: storedObject<Row>() });
  return async (db, parameters) => (await statement.all(db, parameters)).map(({ row }) => row);
}

const ownRows = (table: string) =>
  rowsOf(
    `select to_jsonb(e) || jsonb_build_object('catalog_id', c.external_id) as row
     from ogive.${table} e, ogive.catalogs c where ${IS_THEIRS} order by e`,
  );

/** An attempt's seed would foretell the rest of it. */
const childRows = (table: string, child: string) =>
  rowsOf(
    `select to_jsonb(t) #- '{state,seed}' as row from ogive.${table} e, ogive.catalogs c, ogive.${child} t
     where ${IS_THEIRS} and t.enrolment_id = e.id order by t`,
  );

const inCatalogs = Object.entries(learnerTables).flatMap(([table, children]) => [
  { name: table, read: ownRows(table) },
  ...children.map((child) => ({ name: child, read: childRows(table, child) })),
]);

const inClasses = Object.entries(classTables).map(([name, isTheirs]) => ({
  name,
  read: rowsOf(`select to_jsonb(e) as row from ogive.${name} e where ${isTheirs} order by e`),
}));

const auditEntries = rowsOf(
  `select to_jsonb(t) as row from ogive.audit_entries t 
   where workspace_id = $workspaceId and (${IS_IN_AUDIT} or ${IS_MENTIONED}) order by at`,
);
const connections = rowsOf("select to_jsonb(t) as row from ogive.connections t where person_id = $id");
const identities = rowsOf("select to_jsonb(t) - 'subject' as row from ogive.identities t where person_id = $id");
const pupils = rowsOf("select to_jsonb(t) - 'password_seed' as row from ogive.pupils t where person_id = $id");
const pupilSessions = rowsOf(
  "select to_jsonb(t) - 'token_hash' as row from ogive.pupil_sessions t where person_id = $id",
);
const authSessions = rowsOf(
  "select to_jsonb(t) - 'token' as row from ogive.auth_sessions t where user_id = any($authUserIds)",
);

async function readHoldings(db: Transaction, workspaceId: string, userId: string): Promise<Record<string, Rows>> {
  const tables: Record<string, Rows> = {};
  for (const { name, read } of [...inCatalogs, ...inClasses]) tables[name] = await read(db, { workspaceId, userId });
  const account = await accountOf(db, workspaceId, userId);
  if (!account && Object.values(tables).every((rows) => rows.length === 0)) throw noSuchLearner();
  const mentions = await auditEntries(db, { workspaceId, email: account?.email, mark: mentionMark(userId) });
  if (account || mentions.length > 0) tables.audit_entries = mentions;
  if (!account) return tables;

  const { id, name, email, role, createdAt, authUserIds, isOnlyHere } = account;
  tables.people = [{ id, name, email, role, created_at: createdAt.toISOString() }];
  if (!isOnlyHere) return tables;
  tables.connections = await connections(db, { id });
  tables.identities = await identities(db, { id });
  tables.pupils = await pupils(db, { id });
  tables.pupil_sessions = await pupilSessions(db, { id });
  tables.auth_sessions = await authSessions(db, { authUserIds });
  return tables;
}

/** All that the workspace holds on a learner at one instant, as rows by the name of their table. Secrets are left out. */
export async function exportLearner(
  principal: Principal,
  workspaceId: string,
  userId: string,
): Promise<Record<string, Rows>> {
  authorize(principal, "state:read", { workspaceId });
  if (!(await visibleLearners(principal, { workspaceId })).has(userId)) throw noSuchLearner();
  return withInlineAnswers(await transaction((db) => readHoldings(db, workspaceId, userId), { isSnapshot: true }));
}
