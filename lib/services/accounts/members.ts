import { z } from "zod";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { containing } from "../search";
import { audit } from "./audit";
import { hasAccount } from "./people";
import { DEFAULT_WORKSPACE, roles, type Principal, type Role } from "./principal";
import { authorize } from "./rights";
import { lockWorkspace } from "./workspaces";

export interface Member {
  id: string;
  name: string;
  email: string | null;
  /** Null for someone who has signed up and belongs to no workspace. */
  role: Role | null;
}

export const MEMBERS_PER_PAGE = 50;

/** The default workspace also looks after those who signed up with no invitation. Pupils are their teachers' to look after. */
function inCareOf(workspaceId: string) {
  const unattached =
    workspaceId === DEFAULT_WORKSPACE ? [{ ...hasAccount, pupil: null, memberships: { none: {} } }] : [];
  return { OR: [{ memberships: { some: { workspaceId } } }, ...unattached] };
}

export async function listMembers(
  principal: Principal,
  workspaceId: string,
  { page = 1, search = "" } = {},
): Promise<{ members: Member[]; total: number }> {
  authorize(principal, "manage", { workspaceId });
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

/** The role "none" removes the member, from their classes too. Their progress stays, and is theirs again if they return; their places in tests do not. */
export async function setRole(principal: Principal, workspaceId: string, input: unknown): Promise<void> {
  authorize(principal, "manage", { workspaceId });
  const { personId, role } = parseInput(changeSchema, input, "The form");
  await transaction(async (db) => {
    await lockWorkspace(db, workspaceId);
    const person = await db.person.findFirst({ where: { id: personId, ...inCareOf(workspaceId) } });
    if (!person) throw failure("not_found", "not_a_member");
    const who = person.email ?? person.name;
    const detail = role === "none" ? `Removed ${who}` : `Gave ${who} the role ${role}`;
    await audit(db, principal, workspaceId, "role", detail);
    await db.membership.deleteMany({ where: { workspaceId, personId } });
    const inClasses = { personId, leftAt: null, class: { workspaceId } };
    if (role === "none") await db.classMember.updateMany({ where: inClasses, data: { leftAt: new Date() } });
    else await db.membership.create({ data: { workspaceId, personId, role } });
    if (role === "none") {
      await db.testEnrolment.updateMany({
        where: { personId, catalog: { workspaceId } },
        data: { isInvited: false, isRemoved: true },
      });
    }
    if (role === "owner") return;
    if ((await db.membership.count({ where: { workspaceId, role: "owner" } })) === 0) {
      throw failure("conflict", "last_owner");
    }
    // Or a former owner could come back through a link that they made.
    await db.invitation.deleteMany({ where: { workspaceId, createdBy: personId } });
  });
}
