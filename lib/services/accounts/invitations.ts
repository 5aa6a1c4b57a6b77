import { z } from "zod";
import { prisma, transaction, type Db } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { paths } from "@/lib/paths";
import { settings } from "@/lib/settings";
import { parseInput } from "@/lib/validation";
import { isUuid, newToken, sha256 } from "../tokens";
import { audit } from "./audit";
import { ableToSignIn } from "./people";
import { DEFAULT_WORKSPACE, requireAccount, roles, type Principal, type Role } from "./principal";
import { authorize } from "./rights";
import { lockWorkspace } from "./workspaces";

const VALID_MS = 14 * 86_400_000;

export interface Invitation {
  id: string;
  role: Role;
  /** Null if any number of people may use it. */
  usesLeft: number | null;
  expiresAt: Date;
}

const usable = () => ({ expiresAt: { gt: new Date() }, OR: [{ usesLeft: null }, { usesLeft: { gt: 0 } }] });

async function issue(db: Db, workspaceId: string, role: Role, createdBy: string | null): Promise<string> {
  const { token, tokenHash } = newToken();
  const usesLeft = role === "learner" ? null : 1;
  const expiresAt = new Date(Date.now() + VALID_MS);
  await db.invitation.create({ data: { workspaceId, role, tokenHash, usesLeft, expiresAt, createdBy } });
  return settings().publicUrl + paths.invitation(token);
}

/** The link, which cannot be shown again. One for learners serves a whole class; the others work once. */
export async function createInvitation(principal: Principal, workspaceId: string, input: unknown): Promise<string> {
  authorize(principal, "manage", { workspaceId });
  const { role } = parseInput(z.object({ role: z.enum(roles) }), input, "The form");
  const { id } = requireAccount(principal);
  return transaction(async (db) => {
    await audit(db, principal, workspaceId, "role", `Made an invitation to the role ${role}`);
    return issue(db, workspaceId, role, id);
  });
}

export async function isSetUp(): Promise<boolean> {
  return (
    (await prisma().membership.count({
      where: { workspaceId: DEFAULT_WORKSPACE, role: "owner", person: ableToSignIn() },
    })) > 0
  );
}

/** A one-time link that makes the first owner, or nothing once there is one. */
export async function createSetupLink(principal: Principal): Promise<string | undefined> {
  authorize(principal, "manage", { workspaceId: DEFAULT_WORKSPACE });
  return (await isSetUp()) ? undefined : issue(prisma(), DEFAULT_WORKSPACE, "owner", null);
}

export function listInvitations(principal: Principal, workspaceId: string): Promise<Invitation[]> {
  authorize(principal, "manage", { workspaceId });
  return prisma().invitation.findMany({
    where: { workspaceId, ...usable() },
    select: { id: true, role: true, usesLeft: true, expiresAt: true },
    orderBy: { createdAt: "desc" },
  });
}

export async function revokeInvitation(principal: Principal, workspaceId: string, id: string): Promise<void> {
  authorize(principal, "manage", { workspaceId });
  if (!isUuid(id)) return;
  await transaction(async (db) => {
    await lockWorkspace(db, workspaceId);
    const invitation = await db.invitation.findFirst({ where: { id, workspaceId } });
    if (!invitation) return;
    await db.invitation.delete({ where: { id } });
    await audit(db, principal, workspaceId, "role", `Withdrew an invitation to the role ${invitation.role}`);
  });
}

async function findUsable(db: Db, token: string) {
  const found = await db.invitation.findFirst({
    where: { tokenHash: sha256(token), ...usable() },
    include: { workspace: true },
  });
  if (!found) throw failure("not_found", "invitation_spent");
  return found;
}

/** What the holder of a link is offered. */
export async function readInvitation(token: string): Promise<{ workspaceName: string; role: Role; isSetup: boolean }> {
  const { workspace, role, createdBy } = await findUsable(prisma(), token);
  return { workspaceName: workspace.name, role, isSetup: createdBy === null };
}

/** A member who has the role already, or a higher one, keeps it and does not use up the link. */
export async function acceptInvitation(
  principal: Principal,
  token: string,
): Promise<{ workspaceId: string; role: Role }> {
  const { id: personId, isPupil } = requireAccount(principal);
  // Their teacher knows their password.
  if (isPupil) throw failure("forbidden", "pupil_cannot_be_member");
  return transaction(async (db) => {
    const { workspaceId } = await findUsable(db, token);
    await lockWorkspace(db, workspaceId);
    const { id, role, createdBy } = await findUsable(db, token);
    const where = { workspaceId_personId: { workspaceId, personId } };
    const held = (await db.membership.findUnique({ where }))?.role;
    if (held && roles.indexOf(held) >= roles.indexOf(role)) return { workspaceId, role: held };

    await db.membership.upsert({ where, create: { workspaceId, personId, role }, update: { role } });
    await audit(db, principal, workspaceId, "role", `Joined with the role ${role}`);
    if (createdBy === null) await db.invitation.deleteMany({ where: { createdBy: null } });
    else await db.invitation.update({ where: { id }, data: { usesLeft: { decrement: 1 } } });
    return { workspaceId, role };
  });
}
