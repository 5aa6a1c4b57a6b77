import { z } from "zod";
import { transaction, type Transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { signInKey } from "@/lib/formats/roster/names";
import { takeName } from "@/lib/formats/roster/place-names";
import { parseInput } from "@/lib/validation";
import { audit, learnerInAudit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { may } from "../accounts/rights";
import { learnerName } from "./fields";
import { openClass, type ClassAddress, type OpenClass } from "./find-class";
import { addMembers, findMember, lockClasses, takenNames, type NewMember } from "./members";

export interface LearnerAddress extends ClassAddress {
  userId: string;
}

async function leave(db: Transaction, { rowId }: OpenClass, userId: string): Promise<void> {
  await db.classMember.updateMany({ where: { classRowId: rowId, userId }, data: { leftAt: new Date() } });
}

async function enter(db: Transaction, { rowId }: OpenClass, member: NewMember): Promise<void> {
  const name = takeName(await takenNames(db, rowId, member.userId), member.name);
  await addMembers(db, rowId, [{ ...member, name }]);
}

/** Someone with an account of their own keeps its name, and is called by the new one in this class. */
export async function renameLearner(principal: Principal, address: LearnerAddress, input: unknown): Promise<void> {
  const { rowId, workspaceId, name: className } = await openClass(principal, address, "classes:write");
  const { name } = parseInput(z.object({ name: learnerName }), input, "The form");
  await transaction(async (db) => {
    await lockClasses(db, rowId);
    const member = await findMember(db, rowId, address.userId);
    const { userId, personId } = member;
    if (name === member.name) return;
    if ((await takenNames(db, rowId, userId)).has(signInKey(name))) throw failure("conflict", "name_taken", { name });
    await db.classMember.updateMany({ where: { classRowId: rowId, userId }, data: { name } });
    if (personId) await db.person.updateMany({ where: { id: personId, pupil: { isNot: null } }, data: { name } });
    const detail = `Renamed ${learnerInAudit(member)} to ${learnerInAudit({ userId, name })} in ${className}`;
    await audit(db, principal, workspaceId, "class", detail);
  });
}

/** They keep their work and their place in the gradebook. */
export async function removeLearner(principal: Principal, address: LearnerAddress): Promise<void> {
  const group = await openClass(principal, address, "classes:write");
  await transaction(async (db) => {
    await lockClasses(db, group.rowId);
    const member = await findMember(db, group.rowId, address.userId);
    await leave(db, group, member.userId);
    await audit(db, principal, group.workspaceId, "class", `Removed ${learnerInAudit(member)} from ${group.name}`);
  });
}

/** Someone who is now only another teacher's learner is not this one's to take back. */
export async function bringLearnerBack(principal: Principal, address: LearnerAddress): Promise<void> {
  const group = await openClass(principal, address, "classes:write");
  const { workspaceId, rowId } = group;
  await transaction(async (db) => {
    await lockClasses(db, rowId);
    const member = await findMember(db, rowId, address.userId, { hasLeft: true });
    const theirs = await db.class.findMany({
      where: { workspaceId, members: { some: { userId: member.userId, leftAt: null } } },
    });
    if (theirs.length > 0 && !theirs.some(({ classId }) => may(principal, "classes:write", { workspaceId, classId })))
      throw failure("forbidden", "learner_is_elsewhere", { name: member.name });
    await enter(db, group, member);
    await audit(db, principal, workspaceId, "class", `Brought ${learnerInAudit(member)} back into ${group.name}`);
  });
}

/** They keep their password and their work, and the class that they leave keeps their grades. */
export async function moveLearner(principal: Principal, address: LearnerAddress, toClassId: string): Promise<void> {
  const from = await openClass(principal, address, "classes:write");
  const to = await openClass(principal, { workspaceId: from.workspaceId, classId: toClassId }, "classes:write");
  if (from.rowId === to.rowId) return;
  await transaction(async (db) => {
    await lockClasses(db, from.rowId, to.rowId);
    const member = await findMember(db, from.rowId, address.userId);
    await leave(db, from, member.userId);
    await enter(db, to, member);
    await audit(
      db,
      principal,
      from.workspaceId,
      "class",
      `Moved ${learnerInAudit(member)} from ${from.name} to ${to.name}`,
    );
  });
}
