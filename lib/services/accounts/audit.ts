import { prisma, type Transaction } from "@/lib/db/prisma";
import { requestContext } from "@/lib/request-context";
import { containing } from "../search";
import type { Principal } from "./principal";
import { authorize } from "./rights";

export type AuditAction =
  "publish" | "delete" | "visibility" | "regrade" | "key" | "role" | "password" | "erase" | "class" | "assignment";

export const AUDIT_ENTRIES_PER_PAGE = 50;

function actorOf(principal: Principal): string {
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

const idInAudit = (userId: string) => ` (id ${JSON.stringify(userId)})`;

/** How a detail names a learner, so that erasing them can find it. */
export const learnerInAudit = ({ name, userId }: { name: string; userId: string }): string =>
  JSON.stringify(name) + idInAudit(userId);

const QUOTED_AT_END = /"(?:[^"\\]|\\.)*"$/;

export async function forgetInAudit(db: Transaction, workspaceId: string, userId: string): Promise<void> {
  const id = idInAudit(userId);
  const naming = await db.auditEntry.findMany({
    where: { workspaceId, detail: { contains: id.replace(/[\\%_]/g, "\\$&") } },
  });
  for (const entry of naming) {
    const parts = entry.detail.split(id);
    const detail = parts
      .map((part, at) => (at < parts.length - 1 ? part.replace(QUOTED_AT_END, "an erased learner") : part))
      .join("");
    await db.auditEntry.update({ where: { id: entry.id }, data: { detail } });
  }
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
