import { z } from "zod";
import { transaction, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { signInKey } from "@/lib/formats/roster/names";
import { placeNames } from "@/lib/formats/roster/place-names";
import type { RosterLearner } from "@/lib/formats/roster/roster";
import { parseInput } from "@/lib/validation";
import { audit } from "../accounts/audit";
import { requireAccount, type Person, type Principal } from "../accounts/principal";
import { rosterLearners } from "./fields";
import { openClass, type ClassAddress, type OpenClass } from "./find-class";
import { addMembers, createPupils, lockClasses, presentLearners } from "./members";

/**
 * Anyone can write any id in a file, so it is looked for only among a teacher's own pupils: those in one of their classes,
 * and those who left one and are in no other.
 */
const findOwnPupils = sql(
  `select distinct u.person_id as id, u.roster_id as "rosterId", p.name
   from ogive.pupils u join ogive.people p on p.id = u.person_id
   join ogive.class_members m on m.person_id = u.person_id
   join ogive.class_teachers t on t.class_id = m.class_id and t.person_id = $teacherId
   where u.workspace_id = $workspaceId and u.roster_id = any($rosterIds) and (m.left_at is null
     or not exists (select from ogive.class_members where person_id = u.person_id and left_at is null))`,
  { id: z.string(), rosterId: z.string(), name: z.string() },
);

/** Two schools' systems may give one id to different people. */
function shareAWord(first: string, second: string): boolean {
  const words = signInKey(first).split(" ");
  return signInKey(second)
    .split(" ")
    .some((word) => words.includes(word));
}

/** Adds those of a list whom the class lacks, and returns how many. The caller has checked the teacher's right. */
export async function addListed(
  db: Transaction,
  teacher: Person,
  { rowId, workspaceId, name: className }: Pick<OpenClass, "rowId" | "workspaceId" | "name">,
  listed: readonly RosterLearner[],
): Promise<number> {
  await lockClasses(db, rowId);
  const lacking = placeNames(await presentLearners(db, rowId), listed)
    .filter(({ outcome }) => outcome !== "present")
    .map(({ placedName, rosterId }) => ({ name: placedName, rosterId }));
  if (lacking.length === 0) return 0;

  const rosterIds = lacking.flatMap(({ rosterId }) => rosterId ?? []);
  const own = await findOwnPupils.all(db, { workspaceId, teacherId: teacher.id, rosterIds });
  const returning = [];
  const newcomers = [];
  for (const learner of lacking) {
    const known = own.find(({ rosterId, name }) => rosterId === learner.rosterId && shareAWord(name, learner.name));
    if (known) returning.push({ userId: known.id, personId: known.id, name: learner.name });
    else newcomers.push(learner);
  }
  await addMembers(db, rowId, [...returning, ...(await createPupils(db, workspaceId, newcomers))]);
  await audit(db, teacher, workspaceId, "class", `Added ${lacking.length} to the learners of ${className}`);
  return lacking.length;
}

export async function addLearners(principal: Principal, address: ClassAddress, input: unknown): Promise<number> {
  const group = await openClass(principal, address, "classes:write");
  const { learners } = parseInput(z.object({ learners: rosterLearners }), input, "The form");
  return transaction((db) => addListed(db, requireAccount(principal), group, learners));
}
