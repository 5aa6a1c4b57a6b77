import { z } from "zod";
import { transaction, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { invalidInput, problem } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { audit } from "../accounts/audit";
import { displayName } from "../accounts/fields";
import { learnerId, storedLearnerIds } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { isUuid } from "../tokens";
import { newClassCode } from "./class-code";
import { MOST_LEARNERS, timeZone } from "./fields";
import type { ClassAddress } from "./find-class";

export const classSchema = z.strictObject({
  display_name: displayName,
  time_zone: timeZone.optional().describe("Such as `Europe/London`. A new class without one is in UTC."),
  learners: z
    .array(z.strictObject({ user_id: learnerId, name: displayName.optional() }))
    .max(MOST_LEARNERS)
    .optional()
    .describe("All of them. Anyone left out has left the class, and keeps their grades. Without it, nobody changes."),
});

type Learners = NonNullable<z.infer<typeof classSchema>["learners"]>;

const upsertClass = sql(
  `insert into ogive.classes as k (workspace_id, external_id, name, time_zone, code)
   values ($workspaceId, $classId, $name, coalesce($timeZone, 'UTC'), $code)
   on conflict (workspace_id, external_id) do update set name = $name, time_zone = coalesce($timeZone, k.time_zone)
   returning id, xmax = 0 as "isNew"`,
  { id: z.string(), isNew: z.boolean() },
);

/** An id is taken for a person's only if the workspace knows them already: a client's word is not enough. */
const upsertMembers = sql(
  `insert into ogive.class_members as m (class_id, user_id, person_id, name)
   select $rowId, given.user_id, p.id, coalesce(given.name, held.name, p.name, given.user_id)
   from unnest($userIds::text[], $names::text[], $personIds::uuid[]) as given (user_id, name, person_id)
   left join ogive.class_members held on held.class_id = $rowId and held.user_id = given.user_id
   left join ogive.people p on p.id = given.person_id and (
     exists (select from ogive.memberships where person_id = p.id and workspace_id = $workspaceId)
     or exists (select from ogive.class_members join ogive.classes k on k.id = class_id
       where person_id = p.id and workspace_id = $workspaceId))
   on conflict (class_id, user_id) do update
     set name = excluded.name, left_at = null, person_id = coalesce(m.person_id, excluded.person_id)`,
);

async function withStoredIds(workspaceId: string, learners: Learners): Promise<Learners> {
  const given = learners.map(({ user_id }) => user_id);
  const ids = await storedLearnerIds(workspaceId, given);
  const lastPlaces = new Map(ids.map((id, at) => [id, at]));
  const problems = ids.flatMap((id, at) =>
    lastPlaces.get(id) === at ? [] : problem(`learners[${at}].user_id`, "learner_listed_twice"),
  );
  if (problems.length > 0) throw invalidInput("The request", problems);
  return learners.map((learner, at) => ({ ...learner, user_id: ids[at] ?? learner.user_id }));
}

async function setLearners(db: Transaction, workspaceId: string, rowId: string, learners: Learners) {
  const userIds = learners.map(({ user_id }) => user_id);
  const present = { classRowId: rowId, leftAt: null };
  const left = await db.classMember.updateMany({
    where: { ...present, userId: { notIn: userIds } },
    data: { leftAt: new Date() },
  });
  const joined = learners.length - (await db.classMember.count({ where: present }));
  const names = learners.map(({ name }) => name ?? null);
  const personIds = userIds.map((id) => (isUuid(id) ? id : null));
  await upsertMembers.run(db, { workspaceId, rowId, userIds, names, personIds });
  return { joined, left: left.count };
}

/** Makes a class, or makes it so. It can name any learner, and so is for those whose right is to every class. */
export async function putClass(principal: Principal, address: ClassAddress, input: unknown): Promise<void> {
  const { workspaceId } = address;
  authorize(principal, "classes:write", { workspaceId });
  const { class_id: classId } = parseInput(
    z.object({ class_id: learnerId }),
    { class_id: address.classId },
    "The path",
  );
  const { display_name: name, time_zone, learners: given } = parseInput(classSchema, input);
  const learners = given && (await withStoredIds(workspaceId, given));
  await transaction(async (db) => {
    const code = await newClassCode(db);
    const { id, isNew } = await upsertClass.one(db, { workspaceId, classId, name, timeZone: time_zone, code });
    if (isNew) await audit(db, principal, workspaceId, "class", `Made the class ${name}`);
    if (!learners) return;
    const { joined, left } = await setLearners(db, workspaceId, id, learners);
    if (joined + left > 0)
      await audit(db, principal, workspaceId, "class", `Set the learners of ${name}: ${joined} joined, ${left} left`);
  });
}
