import { z } from "zod";
import { transaction } from "@/lib/db/prisma";
import { parseInput } from "@/lib/validation";
import { audit } from "../accounts/audit";
import { displayName } from "../accounts/fields";
import { requireAccount, type Principal } from "../accounts/principal";
import { copyAssignments } from "../assignments/copy-assignments";
import { changeArchived } from "./archive-class";
import { insertClass } from "./create-classes";
import { openClass, type ClassAddress } from "./find-class";
import { addMembers, lockClasses } from "./members";

const requestSchema = z.object({ name: displayName, keepLearners: z.boolean(), archive: z.boolean() });

/** A new class with this one's teachers and time zone, and its assignments as drafts. This one keeps all that it has. */
export async function startNextClass(
  principal: Principal,
  address: ClassAddress,
  input: unknown,
): Promise<ClassAddress> {
  const group = await openClass(principal, address, "classes:write");
  const { workspaceId, timeZone, rowId } = group;
  const { name, keepLearners, archive } = parseInput(requestSchema, input, "The form");
  return transaction(async (db) => {
    const next = await insertClass(db, requireAccount(principal), { workspaceId, name, timeZone, isJoinable: false });
    const teachers = await db.classTeacher.findMany({ where: { classRowId: rowId } });
    const data = teachers.map(({ personId }) => ({ classRowId: next.id, personId }));
    await db.classTeacher.createMany({ data, skipDuplicates: true });
    const learners = keepLearners ? await db.classMember.findMany({ where: { classRowId: rowId, leftAt: null } }) : [];
    await addMembers(db, next.id, learners);
    const count = await copyAssignments(db, rowId, next.id);
    const detail = `Gave ${name} ${count} of the assignments and ${learners.length} of the learners of ${group.name}`;
    await audit(db, principal, workspaceId, "class", detail);
    if (archive) await changeArchived(db, principal, group, true);
    return { workspaceId, classId: next.classId };
  });
}

/** Copies them as drafts to a class that exists, and returns how many it lacked. */
export async function copyClassAssignments(
  principal: Principal,
  address: ClassAddress,
  toClassId: string,
): Promise<number> {
  const from = await openClass(principal, address, "classes:read");
  const to = await openClass(principal, { workspaceId: from.workspaceId, classId: toClassId }, "classes:write");
  return transaction(async (db) => {
    await lockClasses(db, to.rowId);
    const count = await copyAssignments(db, from.rowId, to.rowId);
    const detail = `Gave ${to.name} ${count} of the assignments of ${from.name}`;
    if (count > 0) await audit(db, principal, from.workspaceId, "class", detail);
    return count;
  });
}
