import { z } from "zod";
import { transaction, type Db, type Transaction } from "@/lib/db/prisma";
import { parseInput } from "@/lib/validation";
import { audit } from "../accounts/audit";
import { displayName } from "../accounts/fields";
import { requireAccount, type Person, type Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { idFromName } from "../id-from-name";
import { addListed } from "./add-learners";
import { newClassCode } from "./class-code";
import { MOST_CLASSES_AT_ONCE, rosterId, rosterLearners, timeZone } from "./fields";
import type { ClassAddress } from "./find-class";

const requestSchema = z.object({
  timeZone,
  classes: z
    .array(z.object({ name: displayName, rosterId, learners: rosterLearners }))
    .min(1)
    .max(MOST_CLASSES_AT_ONCE),
});

interface NewClass {
  workspaceId: string;
  name: string;
  timeZone: string;
  isJoinable: boolean;
  rosterId?: string;
}

/** A class with its first teacher. The caller has checked their right. */
export async function insertClass(db: Transaction, teacher: Person, details: NewClass) {
  const classId = idFromName(details.name, "class");
  const teachers = { create: { personId: teacher.id } };
  const row = await db.class.create({ data: { ...details, classId, code: await newClassCode(db), teachers } });
  await audit(db, teacher, details.workspaceId, "class", `Made the class ${details.name}`);
  return row;
}

/** The teacher's classes that came from these classes of a OneRoster set, and are still running. */
export const classesFromRoster = (db: Db, teacher: Person, workspaceId: string, rosterIds: string[]) =>
  db.class.findMany({
    where: { workspaceId, rosterId: { in: rosterIds }, archivedAt: null, teachers: { some: { personId: teacher.id } } },
  });

/**
 * Makes classes with their pupils, all or none. One with no learners is open to be joined by its code. A OneRoster class
 * that the teacher has already gains the learners that it lacks.
 */
export async function createClasses(
  principal: Principal,
  workspaceId: string,
  input: unknown,
): Promise<ClassAddress[]> {
  authorize(principal, "classes:create", { workspaceId });
  const teacher = requireAccount(principal);
  const request = parseInput(requestSchema, input, "The form");
  const rosterIds = request.classes.flatMap((group) => group.rosterId ?? []);
  return transaction(async (db) => {
    const existing = await classesFromRoster(db, teacher, workspaceId, rosterIds);
    const made = [];
    for (const { learners, ...group } of request.classes) {
      const details = { ...group, workspaceId, timeZone: request.timeZone, isJoinable: learners.length === 0 };
      const row =
        existing.find((known) => known.rosterId === group.rosterId) ?? (await insertClass(db, teacher, details));
      await addListed(db, teacher, { rowId: row.id, workspaceId, name: row.name }, learners);
      made.push({ workspaceId, classId: row.classId });
    }
    return made;
  });
}
