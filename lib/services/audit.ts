import type { Queryable } from "@/lib/db/pool";
import { prisma } from "@/lib/db/prisma";
import { requestContext } from "@/lib/request-context";
import { authorize, type Principal } from "./accounts/principal";
import { containing } from "./search";

export type AuditAction = "publish" | "delete" | "visibility" | "regrade" | "key" | "role" | "password" | "erase";

export const AUDIT_ENTRIES_PER_PAGE = 50;

function actorOf(principal: Principal): string {
  if (principal.kind === "person") return principal.email ? `${principal.name} (${principal.email})` : principal.name;
  return principal.kind === "key" ? `API key: ${principal.name ?? "OGIVE_API_KEY"}` : "Command line or schedule";
}

/** For Prisma's transactions. An entry is written with the change that it tells of, and is never changed. */
export const auditEntry = (principal: Principal, workspaceId: string, action: AuditAction, detail: string) => ({
  data: { workspaceId, action, detail, actor: actorOf(principal), requestId: requestContext().getStore()?.id },
});

export async function audit(db: Queryable, ...entry: Parameters<typeof auditEntry>): Promise<void> {
  const { workspaceId, action, detail, actor, requestId } = auditEntry(...entry).data;
  await db.query(
    "insert into ogive.audit_entries (workspace_id, action, detail, actor, request_id) values ($1, $2, $3, $4, $5)",
    [workspaceId, action, detail, actor, requestId],
  );
}

/** Newest first. */
export async function listAuditEntries(principal: Principal, workspaceId: string, { page = 1, search = "" } = {}) {
  authorize(principal, workspaceId, "manage");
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
