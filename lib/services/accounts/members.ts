import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { auditEntry } from "../audit";
import { containing } from "../search";
import { authorize, DEFAULT_WORKSPACE, roles, type Principal, type Role } from "./principal";
import { lockWorkspace } from "./workspaces";

export interface Member {
  id: string;
  name: string;
  email: string | null;
  /** Null for someone who has signed up and belongs to no workspace. */
  role: Role | null;
}

export const MEMBERS_PER_PAGE = 50;

/** The default workspace also looks after those who signed up with no invitation. */
function inCareOf(workspaceId: string) {
  const unattached = workspaceId === DEFAULT_WORKSPACE ? [{ subject: { not: null }, memberships: { none: {} } }] : [];
  return { OR: [{ memberships: { some: { workspaceId } } }, ...unattached] };
}

export async function listMembers(
  principal: Principal,
  workspaceId: string,
  { page = 1, search = "" } = {},
): Promise<{ members: Member[]; total: number }> {
  authorize(principal, workspaceId, "manage");
  const matching = containing(search);
  const where = { AND: [inCareOf(workspaceId), { OR: [{ name: matching }, { email: matching }] }] };
  const people = await prisma().person.findMany({
    where,
    include: { memberships: { where: { workspaceId } } },
    orderBy: [{ name: "asc" }, { id: "asc" }],
    skip: (page - 1) * MEMBERS_PER_PAGE,
    take: MEMBERS_PER_PAGE,
  });
  const members = people.map(({ id, name, email, memberships }) => ({
    id,
    name,
    email,
    role: memberships[0]?.role ?? null,
  }));
  return { members, total: await prisma().person.count({ where }) };
}

const changeSchema = z.object({ personId: z.uuid(), role: z.enum([...roles, "none"]) });

/** The role "none" removes the member. Their progress stays, and is theirs again if they return. */
export async function setRole(principal: Principal, workspaceId: string, input: unknown): Promise<void> {
  authorize(principal, workspaceId, "manage");
  const { personId, role } = parseInput(changeSchema, input, "The form");
  await prisma().$transaction(async (transaction) => {
    await lockWorkspace(transaction, workspaceId);
    const person = await transaction.person.findFirst({ where: { id: personId, ...inCareOf(workspaceId) } });
    if (!person) throw new OgiveError("not_found", "This person is not a member of the workspace.");
    const who = person.email ?? person.name;
    const detail = role === "none" ? `Removed ${who}` : `Gave ${who} the role ${role}`;
    await transaction.auditEntry.create(auditEntry(principal, workspaceId, "role", detail));
    await transaction.membership.deleteMany({ where: { workspaceId, personId } });
    if (role !== "none") await transaction.membership.create({ data: { workspaceId, personId, role } });
    if (role === "owner") return;
    if ((await transaction.membership.count({ where: { workspaceId, role: "owner" } })) === 0) {
      throw new OgiveError("conflict", "A workspace needs an owner. Make someone else an owner first.");
    }
    // Or a former owner could come back through a link that they made.
    await transaction.invitation.deleteMany({ where: { workspaceId, createdBy: personId } });
  });
}
