import { prisma, type Db } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { isUuid } from "../tokens";
import { staffRoles, type Principal } from "./principal";
import { authorize } from "./rights";

export interface Colleague {
  id: string;
  name: string;
  email: string | null;
}

const select = { id: true, name: true, email: true };

/** A Prisma condition on people. */
export const onStaffOf = (workspaceId: string) => ({
  memberships: { some: { workspaceId, role: { in: staffRoles } } },
});

/** The workspace's teachers, authors and owners, who can all see each other. */
export function listStaff(principal: Principal, workspaceId: string): Promise<Colleague[]> {
  authorize(principal, "catalogs:read", { workspaceId });
  return prisma().person.findMany({ where: onStaffOf(workspaceId), select, orderBy: [{ name: "asc" }, { id: "asc" }] });
}

export async function requireColleague(db: Db, workspaceId: string, id: string): Promise<Colleague> {
  const found = isUuid(id) && (await db.person.findFirst({ where: { id, ...onStaffOf(workspaceId) }, select }));
  if (!found) throw failure("bad_request", "not_on_staff");
  return found;
}
