import { randomUUID } from "node:crypto";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { audit, learnerInAudit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { passwordOf } from "../accounts/pupils";
import type { LearnerAddress } from "./change-learner";
import { openClass, type ClassAddress } from "./find-class";
import { findMember, lockClasses } from "./members";

export interface Card {
  userId: string;
  name: string;
  password: string;
}

/** By name, for the pupils who are in the class now. An archived class has none. */
export async function listCards(principal: Principal, address: ClassAddress): Promise<Card[]> {
  const { rowId, workspaceId, isArchived } = await openClass(principal, address, "classes:write");
  if (isArchived) return [];
  const members = await prisma().classMember.findMany({
    where: { classRowId: rowId, leftAt: null },
    include: { person: { select: { pupil: true } } },
  });
  const cards = [];
  for (const { userId, name, person } of members) {
    if (person?.pupil?.workspaceId === workspaceId)
      cards.push({ userId, name, password: await passwordOf(person.pupil.passwordSeed) });
  }
  const collator = new Intl.Collator("en", { numeric: true });
  return cards.sort((first, second) => collator.compare(first.name, second.name));
}

/** Returns the new password. The pupil is signed out everywhere, and their failed tries no longer count. */
export async function resetPupilPassword(principal: Principal, address: LearnerAddress): Promise<string> {
  const { rowId, workspaceId } = await openClass(principal, address, "classes:write");
  const passwordSeed = randomUUID();
  await transaction(async (db) => {
    await lockClasses(db, rowId);
    const member = await findMember(db, rowId, address.userId);
    const { personId } = member;
    const pupil = personId && (await db.pupil.findFirst({ where: { personId, workspaceId } }));
    if (!pupil) throw failure("conflict", "has_no_card", { name: member.name });
    await db.pupil.update({ where: { personId }, data: { passwordSeed } });
    await db.pupilSession.deleteMany({ where: { personId } });
    await db.connection.deleteMany({ where: { personId } });
    await audit(db, principal, workspaceId, "password", `Reset the password of ${learnerInAudit(member)}`);
  });
  return passwordOf(passwordSeed);
}
