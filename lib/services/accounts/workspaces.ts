import { z } from "zod";
import { ID_PATTERN } from "@/lib/catalog/fields";
import { prisma, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { parseInput, quote } from "@/lib/validation";
import { idFromName } from "../id-from-name";
import { displayName } from "./fields";
import { DEFAULT_WORKSPACE, requireAccount, type Person, type Principal } from "./principal";
import { authorize, may } from "./rights";

export interface Workspace {
  id: string;
  name: string;
}

const nameSchema = z.object({ name: displayName });

/** The workspaces whose studio the person may open, oldest first. */
export function listStudioWorkspaces(person: Person): Promise<Workspace[]> {
  const ids = [...person.roles.keys()].filter((workspaceId) => may(person, "catalogs:read", { workspaceId }));
  return prisma().workspace.findMany({
    where: { id: { in: ids } },
    select: { id: true, name: true },
    orderBy: { createdAt: "asc" },
  });
}

/** The owners of the default workspace run the install, and only they add workspaces to it. */
export const mayCreateWorkspace = (principal: Principal): boolean =>
  may(principal, "manage", { workspaceId: DEFAULT_WORKSPACE });

export async function createWorkspace(principal: Principal, input: unknown): Promise<Workspace> {
  const person = requireAccount(principal);
  if (!mayCreateWorkspace(person)) throw failure("forbidden", "only_main_owners");
  const { name } = parseInput(nameSchema, input, "The form");
  const id = idFromName(name, "workspace");
  await prisma().workspace.create({
    data: { id, name, memberships: { create: { personId: person.id, role: "owner" } } },
  });
  return { id, name };
}

export async function renameWorkspace(principal: Principal, workspaceId: string, input: unknown): Promise<void> {
  authorize(principal, "manage", { workspaceId });
  await prisma().workspace.update({ where: { id: workspaceId }, data: parseInput(nameSchema, input, "The form") });
}

export async function requireWorkspace(workspaceId: string): Promise<void> {
  if (ID_PATTERN.test(workspaceId) && (await prisma().workspace.findUnique({ where: { id: workspaceId } }))) return;
  throw failure("not_found", "no_such_workspace", { id: quote(workspaceId) });
}

const lockRow = sql("select from ogive.workspaces where id = $workspaceId for no key update");

/** Makes changes to a workspace's members take turns. */
export async function lockWorkspace(db: Transaction, workspaceId: string): Promise<void> {
  await lockRow.run(db, { workspaceId });
}
