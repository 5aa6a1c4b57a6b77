import { prisma, type Transaction } from "@/lib/db/prisma";
import { requestContext } from "@/lib/request-context";
import { containing } from "../search";
import { sha256 } from "../tokens";
import type { Principal } from "./principal";
import { authorize } from "./rights";

export type AuditAction =
  "publish" | "delete" | "visibility" | "regrade" | "key" | "role" | "password" | "erase" | "class" | "assignment";

export const AUDIT_ENTRIES_PER_PAGE = 50;

/** Ends each mention of a learner, so that erasure can find it. */
export const mentionMark = (userId: string): string => `#${sha256(userId).slice(0, 12)}`;

/** How an entry names a learner, who may have no email address. */
export const learnerInAudit = ({ userId, name }: { userId: string; name: string }): string =>
  `“${name.replace(/[“”]/g, '"')}” ${mentionMark(userId)}`;

function actorOf(principal: Principal): string {
  if (principal.kind === "person" && principal.isPupil)
    return learnerInAudit({ userId: principal.id, name: principal.name });
  if (principal.kind === "person") return principal.email ? `${principal.name} (${principal.email})` : principal.name;
  return principal.kind === "key" ? `API key: ${principal.name ?? "OGIVE_API_KEY"}` : "Command line or schedule";
}

/** It takes only a transaction, so that an entry commits with the change that it tells of. It is never changed. */
export async function audit(
  db: Transaction,
  principal: Principal,
  workspaceId: string,
  action: AuditAction,
  detail: string,
): Promise<void> {
  const requestId = requestContext().getStore()?.id;
  await db.auditEntry.create({ data: { workspaceId, action, detail, actor: actorOf(principal), requestId } });
}

/** Newest first. */
export async function listAuditEntries(principal: Principal, workspaceId: string, { page = 1, search = "" } = {}) {
  authorize(principal, "manage", { workspaceId });
  const matching = containing(search);
  const where = { workspaceId, OR: [{ actor: matching }, { detail: matching }, { action: matching }] };
  const entries = await prisma().auditEntry.findMany({
    where,
    orderBy: [{ at: "desc" }, { id: "asc" }],
    skip: (page - 1) * AUDIT_ENTRIES_PER_PAGE,
    take: AUDIT_ENTRIES_PER_PAGE,
  });
  return { entries, total: await prisma().auditEntry.count({ where }) };
}
