import { z } from "zod";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { signInKey } from "@/lib/formats/roster/names";
import { takeName } from "@/lib/formats/roster/place-names";
import { parseInput } from "@/lib/validation";
import { audit } from "../accounts/audit";
import { requireAccount, type Person, type Principal } from "../accounts/principal";
import { passwordOf, startPupilSession } from "../accounts/pupils";
import type { CookieChange, RequestCookies } from "../accounts/sign-in/provider";
import { classOfCode } from "../classes/class-code";
import { learnerName } from "../classes/fields";
import { addMembers, createPupils, lockClasses, takenNames } from "../classes/members";
import { signOut } from "./sign-in-and-out";

/** What the holder of a code is offered. */
export async function readJoinableClass(code: string) {
  const { id, workspaceId, name, code: exactCode, isJoinable } = await classOfCode(prisma(), code);
  if (!isJoinable) throw failure("forbidden", "class_not_joinable");
  return { rowId: id, workspaceId, name, code: exactCode };
}

/** Someone who is signed in joins as themself. One whom the teacher removed cannot come back this way. */
export async function joinClass(principal: Principal, code: string): Promise<void> {
  const person = requireAccount(principal);
  const { rowId, workspaceId, name: className } = await readJoinableClass(code);
  if (person.isPupil && (await prisma().pupil.count({ where: { personId: person.id, workspaceId } })) === 0)
    throw failure("forbidden", "pupil_of_another_school");
  await transaction(async (db) => {
    await lockClasses(db, rowId);
    const member = await db.classMember.findFirst({ where: { classRowId: rowId, userId: person.id } });
    if (member?.leftAt) throw failure("forbidden", "removed_from_class");
    const name = member?.name ?? takeName(await takenNames(db, rowId), person.name);
    // A client may have named them before the workspace knew them.
    if (member)
      await db.classMember.updateMany({
        where: { classRowId: rowId, userId: person.id },
        data: { personId: person.id },
      });
    else await addMembers(db, rowId, [{ userId: person.id, personId: person.id, name }]);
    if (!member) await audit(db, person, workspaceId, "class", `Joined ${className} by its code`);
  });
}

/** Makes a pupil and signs them in, in place of whoever was signed in on this device. */
export async function joinAsNewPupil(
  cookies: RequestCookies,
  input: unknown,
): Promise<{ password: string; cookies: CookieChange[] }> {
  const { code, name } = parseInput(z.object({ code: z.string(), name: learnerName }), input, "The form");
  const { rowId, workspaceId, name: className } = await readJoinableClass(code);
  const { personId, passwordSeed } = await transaction(async (db) => {
    await lockClasses(db, rowId);
    if ((await takenNames(db, rowId)).has(signInKey(name))) throw failure("conflict", "name_has_joined", { name });
    const members = await createPupils(db, workspaceId, [{ name }]);
    await addMembers(db, rowId, members);
    const pupil = await db.pupil.findUniqueOrThrow({ where: { personId: members[0]?.userId } });
    const actor: Person = {
      kind: "person",
      id: pupil.personId,
      name,
      email: null,
      isGuest: false,
      isPupil: true,
      roles: new Map(),
    };
    await audit(db, actor, workspaceId, "class", `Joined ${className} by its code`);
    return pupil;
  });
  return {
    password: await passwordOf(passwordSeed),
    cookies: [...(await signOut(cookies)), await startPupilSession(personId)],
  };
}
