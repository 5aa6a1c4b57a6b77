import { inTransaction, pool } from "@/lib/db/pool";
import { authorize, type Principal } from "../accounts/principal";
import { SUBJECT_PREFIX } from "../accounts/sign-in/built-in";
import { accountOf, IS_THEIRS, learnerTables } from "./holdings";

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
    if (!account) return { found, account: "none" };
    await db.query(
      "delete from ogive.memberships where workspace_id = $1 and person_id = $2 and role = 'learner'",
      whose,
    );
    if (!account.isOnlyHere) return { found, account: "kept" };
    await db.query("delete from ogive.people where id = $1", [account.id]);
    await db.query("delete from ogive.auth_users where $2 || id = $1", [account.subject, SUBJECT_PREFIX]);
    return { found, account: "erased" };
  });
}
