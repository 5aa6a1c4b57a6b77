/* What the services that change a class's learners share. None of these checks rights. */
import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Db, Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { signInKey } from "@/lib/formats/roster/names";
import type { RosterLearner } from "@/lib/formats/roster/roster";
import { isLearnerId } from "../accounts/learner-id";
import { CLASS_ISSUER } from "../accounts/people";
import { MOST_LEARNERS } from "./fields";

const lockRows = sql(
  `select archived_at is not null as "isArchived" from ogive.classes where id = any($rowIds) order by id for no key update`,
  { isArchived: z.boolean() },
);

/** Makes changes to the learners of these classes take turns. An archived class stays as it is. */
export async function lockClasses(db: Transaction, ...rowIds: string[]): Promise<void> {
  const rows = await lockRows.all(db, { rowIds });
  if (rows.some(({ isArchived }) => isArchived)) throw failure("conflict", "class_archived");
}

export async function presentLearners(db: Db, classRowId: string): Promise<(RosterLearner & { userId: string })[]> {
  const members = await db.classMember.findMany({
    where: { classRowId, leftAt: null },
    include: { person: { select: { pupil: { select: { rosterId: true } } } } },
    orderBy: { name: "asc" },
  });
  return members.map(({ userId, name, person }) => ({ userId, name, rosterId: person?.pupil?.rosterId ?? undefined }));
}

/** The sign-in keys of the names that a class has, leaving out one learner's own. */
export async function takenNames(db: Db, classRowId: string, exceptUserId?: string): Promise<Set<string>> {
  const others = (await presentLearners(db, classRowId)).filter(({ userId }) => userId !== exceptUserId);
  return new Set(others.map(({ name }) => signInKey(name)));
}

export async function findMember(db: Db, classRowId: string, userId: string, { hasLeft = false } = {}) {
  const where = { classRowId, userId, leftAt: hasLeft ? { not: null } : null };
  const member = isLearnerId(userId) && (await db.classMember.findFirst({ where }));
  if (!member) throw failure("not_found", "not_in_class");
  return member;
}

export interface NewMember {
  userId: string;
  personId: string | null;
  name: string;
}

const upsertMembers = sql(
  `insert into ogive.class_members (class_id, user_id, person_id, name)
   select $classRowId, * from unnest($userIds::text[], $personIds::uuid[], $names::text[])
   on conflict (class_id, user_id) do update set name = excluded.name, left_at = null`,
);

/** Someone who had left has their row, and their grades, again. */
export async function addMembers(db: Transaction, classRowId: string, members: readonly NewMember[]): Promise<void> {
  await upsertMembers.run(db, {
    classRowId,
    userIds: members.map(({ userId }) => userId),
    personIds: members.map(({ personId }) => personId),
    names: members.map(({ name }) => name),
  });
  if ((await db.classMember.count({ where: { classRowId, leftAt: null } })) > MOST_LEARNERS)
    throw failure("conflict", "class_full", { count: MOST_LEARNERS });
}

const insertPupils = sql(
  `with given as (select * from unnest($ids::uuid[], $names::text[], $rosterIds::text[]) as g (id, name, roster_id)),
   people as (insert into ogive.people (id, name) select id, name from given),
   identities as (insert into ogive.identities (issuer, subject, person_id) select '${CLASS_ISSUER}', id::text, id from given)
   insert into ogive.pupils (person_id, workspace_id, roster_id) select id, $workspaceId, roster_id from given`,
);

/** New people with a class identity, in one statement however many they are. */
export async function createPupils(
  db: Transaction,
  workspaceId: string,
  learners: readonly RosterLearner[],
): Promise<NewMember[]> {
  const pupils = learners.map((learner) => ({ ...learner, id: randomUUID() }));
  await insertPupils.run(db, {
    workspaceId,
    ids: pupils.map(({ id }) => id),
    names: pupils.map(({ name }) => name),
    rosterIds: pupils.map(({ rosterId }) => rosterId ?? null),
  });
  return pupils.map(({ id, name }) => ({ userId: id, personId: id, name }));
}
