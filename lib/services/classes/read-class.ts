import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { noSuchClass, openClass, type ClassAddress } from "./find-class";
import { listClasses, type ClassSummary } from "./list-classes";

export interface ClassLearner {
  userId: string;
  name: string;
  /** With a card, with an account of their own, or through whichever program added them. */
  signsInWith: "card" | "account" | "program";
  joinedAt: Date;
  leftAt: Date | null;
}

export async function readClass(principal: Principal, address: ClassAddress): Promise<ClassSummary> {
  const { workspaceId, classId } = await openClass(principal, address, "classes:read");
  const [summary] = await listClasses(principal, workspaceId, { classId });
  if (!summary) throw noSuchClass(classId);
  return summary;
}

/** By name, with those who have left. */
export async function listClassLearners(principal: Principal, address: ClassAddress): Promise<ClassLearner[]> {
  const { rowId } = await openClass(principal, address, "classes:read");
  const members = await prisma().classMember.findMany({
    where: { classRowId: rowId },
    include: { person: { select: { pupil: { select: { personId: true } } } } },
    orderBy: { userId: "asc" },
  });
  const collator = new Intl.Collator("en", { numeric: true });
  return members
    .map(({ userId, name, person, joinedAt, leftAt }): ClassLearner => {
      const signsInWith = person?.pupil ? "card" : person ? "account" : "program";
      return { userId, name, signsInWith, joinedAt, leftAt };
    })
    .sort((first, second) => collator.compare(first.name, second.name));
}
