import { inTransaction, pool } from "@/lib/db/pool";
import { authorize, type Principal } from "../accounts/principal";
import { SUBJECT_PREFIX } from "../accounts/sign-in/built-in";
import { audit } from "../audit";
import { sha256 } from "../tokens";
import { accountOf, IS_ACTOR, IS_IN_AUDIT, IS_THEIRS, learnerTables } from "./holdings";

/**
 * Deletes all that the workspace holds on a learner, and their place in it. Their account goes too, unless another
 * workspace has a part in it or they are an author or owner.
 */
export async function eraseLearner(
  principal: Principal,
  workspaceId: string,
  userId: string,
): Promise<{ found: boolean; account: "none" | "erased" | "kept" }> {
  authorize(principal, workspaceId, "learners:erase");
  return inTransaction(pool(), async (db) => {
    const [account, whose] = [await accountOf(db, workspaceId, userId), [workspaceId, userId]];
    let found = account !== undefined;
    for (const table of Object.keys(learnerTables)) {
      const { rowCount } = await db.query(
        `delete from ogive.${table} e using ogive.catalogs c where ${IS_THEIRS}`,
        whose,
      );
      found ||= Boolean(rowCount);
    }
    await db.query("delete from ogive.kept_replies where workspace_id = $1 and user_id = $2", whose);
    // A hash lets an owner check that a given learner was erased, and names nobody.
    const detail = `Erased the learner whose id has the SHA-256 ${sha256(userId).slice(0, 12)}…`;
    if (found) await audit(db, principal, workspaceId, "erase", detail);
    if (!account) return { found, account: "none" };
    await db.query(
      "delete from ogive.memberships where workspace_id = $1 and person_id = $2 and role = 'learner'",
      whose,
    );
    if ((account.role ?? "learner") === "learner")
      await db.query(
        `update ogive.audit_entries set actor = case when ${IS_ACTOR} then 'An erased learner' else actor end,
           detail = replace(detail, ' ' || $2, ' an erased learner')
         where (workspace_id = $1 or $3) and ${IS_IN_AUDIT}`,
        [workspaceId, account.email, account.isOnlyHere],
      );
    if (!account.isOnlyHere) return { found, account: "kept" };
    await db.query("delete from ogive.people where id = $1", [account.id]);
    await db.query("delete from ogive.auth_users where $2 || id = $1", [account.subject, SUBJECT_PREFIX]);
    return { found, account: "erased" };
  });
}
