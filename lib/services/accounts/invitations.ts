import { z } from "zod";
import { prisma, type Transaction } from "@/lib/db/prisma";
import { OgiveError } from "@/lib/errors";
import { paths } from "@/lib/paths";
import { settings } from "@/lib/settings";
import { parseInput } from "@/lib/validation";
import { auditEntry } from "../audit";
import { isUuid, newToken, sha256 } from "../tokens";
import { ableToSignIn } from "./people";
import { authorize, DEFAULT_WORKSPACE, requireAccount, roles, type Principal, type Role } from "./principal";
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

async function issue(workspaceId: string, role: Role, createdBy: string | null): Promise<string> {
  const { token, tokenHash } = newToken();
  const usesLeft = role === "learner" ? null : 1;
  const expiresAt = new Date(Date.now() + VALID_MS);
  await prisma().invitation.create({ data: { workspaceId, role, tokenHash, usesLeft, expiresAt, createdBy } });
  return settings().publicUrl + paths.invitation(token);
}

/** The link, which cannot be shown again. One for learners serves a whole class; the others work once. */
export async function createInvitation(principal: Principal, workspaceId: string, input: unknown): Promise<string> {
  authorize(principal, workspaceId, "manage");
  const { role } = parseInput(z.object({ role: z.enum(roles) }), input, "The form");
  const link = await issue(workspaceId, role, requireAccount(principal).id);
  await prisma().auditEntry.create(
    auditEntry(principal, workspaceId, "role", `Made an invitation to the role ${role}`),
  );
  return link;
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
  authorize(principal, DEFAULT_WORKSPACE, "manage");
  return (await isSetUp()) ? undefined : issue(DEFAULT_WORKSPACE, "owner", null);
}

export function listInvitations(principal: Principal, workspaceId: string): Promise<Invitation[]> {
  authorize(principal, workspaceId, "manage");
  return prisma().invitation.findMany({
    where: { workspaceId, ...usable() },
    select: { id: true, role: true, usesLeft: true, expiresAt: true },
    orderBy: { createdAt: "desc" },
  });
}

export async function revokeInvitation(principal: Principal, workspaceId: string, id: string): Promise<void> {
  authorize(principal, workspaceId, "manage");
  if (isUuid(id)) await prisma().invitation.deleteMany({ where: { id, workspaceId } });
}

async function findUsable(db: Transaction, token: string) {
  const found = await db.invitation.findFirst({
    where: { tokenHash: sha256(token), ...usable() },
    include: { workspace: true },
  });
  if (!found)
    throw new OgiveError("not_found", "This link has been used, has expired or was withdrawn. Ask for a new one.");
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
  const personId = requireAccount(principal).id;
  return prisma().$transaction(async (transaction) => {
    const { workspaceId } = await findUsable(transaction, token);
    await lockWorkspace(transaction, workspaceId);
    const { id, role, createdBy } = await findUsable(transaction, token);
    const where = { workspaceId_personId: { workspaceId, personId } };
    const held = (await transaction.membership.findUnique({ where }))?.role;
    if (held && roles.indexOf(held) >= roles.indexOf(role)) return { workspaceId, role: held };

    await transaction.membership.upsert({ where, create: { workspaceId, personId, role }, update: { role } });
    await transaction.auditEntry.create(auditEntry(principal, workspaceId, "role", `Joined with the role ${role}`));
    if (createdBy === null) await transaction.invitation.deleteMany({ where: { createdBy: null } });
    else await transaction.invitation.update({ where: { id }, data: { usesLeft: { decrement: 1 } } });
    return { workspaceId, role };
  });
}
