import { transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { audit, mentionMark } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { sha256 } from "../tokens";
import { accountOf, classTables, IS_ACTOR, IS_IN_AUDIT, IS_MENTIONED, IS_THEIRS, learnerTables } from "./holdings";

const deletions = [
  ...Object.keys(learnerTables).map((table) =>
    sql(`delete from ogive.${table} e using ogive.catalogs c where ${IS_THEIRS}`),
  ),
  ...Object.entries(classTables).map(([table, isTheirs]) => sql(`delete from ogive.${table} e where ${isTheirs}`)),
];

const removeFromAudit = sql(
  `update ogive.audit_entries set actor = case when ${IS_ACTOR} then 'An erased learner' else actor end,
     detail = replace(detail, ' ' || $email, ' an erased learner')
   where (workspace_id = $workspaceId or $isOnlyHere) and ${IS_IN_AUDIT}`,
);

const removeMentions = sql(
  `update ogive.audit_entries set actor = regexp_replace(actor, '“[^”]*” ' || $mark, 'An erased learner'),
     detail = regexp_replace(detail, '“[^”]*” ' || $mark, 'an erased learner', 'g')
   where workspace_id = $workspaceId and ${IS_MENTIONED}`,
);

/**
 * Deletes all that the workspace holds on a learner, and their place in it. Their account goes too, unless another
 * workspace has a part in it or they are an author or owner.
 */
export async function eraseLearner(
  principal: Principal,
  workspaceId: string,
  userId: string,
): Promise<{ found: boolean; account: "none" | "erased" | "kept" }> {
  authorize(principal, "learners:erase", { workspaceId });
  return transaction(async (db) => {
    const account = await accountOf(db, workspaceId, userId);
    let rows = 0;
    for (const deletion of deletions) rows += await deletion.run(db, { workspaceId, userId });
    const found = rows > 0 || account !== undefined;
    await db.keptReply.deleteMany({ where: { workspaceId, userId } });
    await removeMentions.run(db, { workspaceId, mark: mentionMark(userId) });
    // A hash lets an owner check that a given learner was erased, and names nobody.
    const detail = `Erased the learner whose id has the SHA-256 ${sha256(userId).slice(0, 12)}…`;
    if (found) await audit(db, principal, workspaceId, "erase", detail);
    if (!account) return { found, account: "none" };

    const { id, email, role, isOnlyHere, authUserIds } = account;
    await db.membership.deleteMany({ where: { workspaceId, personId: id, role: "learner" } });
    if ((role ?? "learner") === "learner") await removeFromAudit.run(db, { workspaceId, email, isOnlyHere });
    if (!isOnlyHere) return { found, account: "kept" };
    await db.person.delete({ where: { id } });
    await db.authUser.deleteMany({ where: { id: { in: authUserIds } } });
    return { found, account: "erased" };
  });
}
