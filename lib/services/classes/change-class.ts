import { z } from "zod";
import { transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { audit } from "../accounts/audit";
import { displayName } from "../accounts/fields";
import type { Principal } from "../accounts/principal";
import { may } from "../accounts/rights";
import { onStaffOf, requireColleague } from "../accounts/staff";
import { lockWorkspace } from "../accounts/workspaces";
import { newClassCode } from "./class-code";
import { timeZone } from "./fields";
import { openClass, type ClassAddress } from "./find-class";

/** Dates that are set stay the same moments, and are shown in the new time zone. */
export async function changeClass(principal: Principal, address: ClassAddress, input: unknown): Promise<void> {
  const group = await openClass(principal, address, "classes:write");
  const data = parseInput(z.object({ name: displayName, timeZone }), input, "The form");
  if (data.name === group.name && data.timeZone === group.timeZone) return;
  await transaction(async (db) => {
    await db.class.update({ where: { id: group.rowId }, data });
    const detail = `Changed the class ${group.name} (${group.timeZone}) to ${data.name} (${data.timeZone})`;
    await audit(db, principal, group.workspaceId, "class", detail);
  });
}

export async function setJoinable(principal: Principal, address: ClassAddress, isJoinable: boolean): Promise<void> {
  const { rowId, workspaceId, name } = await openClass(principal, address, "classes:write");
  await transaction(async (db) => {
    const { count } = await db.class.updateMany({
      where: { id: rowId, isJoinable: !isJoinable },
      data: { isJoinable },
    });
    const detail = `${isJoinable ? "Opened" : "Closed"} ${name} to joining by its code`;
    if (count > 0) await audit(db, principal, workspaceId, "class", detail);
  });
}

/** Those who are signed in stay so, and passwords stay the same. */
export async function replaceClassCode(principal: Principal, address: ClassAddress): Promise<void> {
  const { rowId, workspaceId, name } = await openClass(principal, address, "classes:write");
  await transaction(async (db) => {
    await db.class.update({ where: { id: rowId }, data: { code: await newClassCode(db) } });
    await audit(db, principal, workspaceId, "class", `Gave ${name} a new code`);
  });
}

/** Only an owner, who sees every class, can leave one with no teacher. */
export async function setTeacher(
  principal: Principal,
  address: ClassAddress,
  personId: string,
  isTeacher: boolean,
): Promise<void> {
  const { rowId: classRowId, workspaceId, name: className } = await openClass(principal, address, "classes:write");
  await transaction(async (db) => {
    await lockWorkspace(db, workspaceId);
    const { name, email } = await requireColleague(db, workspaceId, personId);
    const { count } = isTeacher
      ? await db.classTeacher.createMany({ data: { classRowId, personId }, skipDuplicates: true })
      : await db.classTeacher.deleteMany({ where: { classRowId, personId } });
    const left = await db.classTeacher.count({ where: { classRowId, person: onStaffOf(workspaceId) } });
    if (left === 0 && !may(principal, "classes:write", { workspaceId })) throw failure("conflict", "last_teacher");
    const detail = `${isTeacher ? "Added" : "Removed"} ${email ?? name} as a teacher of ${className}`;
    if (count > 0) await audit(db, principal, workspaceId, "class", detail);
  });
}
