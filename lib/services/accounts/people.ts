import { z } from "zod";
import { anyKey, batched } from "@/lib/db/batched";
import { prisma, transaction, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { isUuid } from "../tokens";
import { roles, type Person } from "./principal";
import { signInProvider } from "./sign-in";
import type { Identity, Verified } from "./sign-in/provider";

/** Vouches for a cookie, whose hash is the subject. */
export const GUEST_ISSUER = "guest";

/** Vouches for a pupil, who signs in with a class's code. The subject is the person's id. */
export const CLASS_ISSUER = "class";

/** A Prisma condition for those who have an account: any identity but a guest's. */
export const hasAccount = { identities: { some: { issuer: { not: GUEST_ISSUER } } } };

/** A condition for those who can sign in now. After a change of provider, the accounts of the former one cannot. */
export const ableToSignIn = () => ({ identities: { some: { issuer: signInProvider().issuer } } });

/** All that the rules ask of a person, in one statement, since every request of a browser begins with it. */
const PERSON = `p.id, p.name, p.email,
  not exists (select from ogive.identities where person_id = p.id and issuer <> '${GUEST_ISSUER}') as "isGuest",
  exists (select from ogive.pupils where person_id = p.id) as "isPupil",
  (select coalesce(json_object_agg(workspace_id, role), '{}') from ogive.memberships where person_id = p.id) as roles,
  (select coalesce(json_agg(json_build_object('workspaceId', workspace_id, 'catalogId', external_id)), '[]')
   from ogive.enrolments join ogive.catalogs c on c.id = catalog_id
   where person_id = p.id and not is_preview and link_salt is not null) as "linkedCourses",
  (select coalesce(json_agg(json_build_object('workspaceId', c.workspace_id, 'catalogId', c.external_id)), '[]')
   from ogive.class_members m join ogive.assignments s using (class_id) join ogive.catalogs c on c.id = s.catalog_id
   where m.user_id = p.id::text and m.left_at is null and s.test_id is null and not s.is_draft and s.removed_at is null
     and coalesce(s.opens_at <= now(), true) and (s.is_for_all or exists (
       select from ogive.assignment_learners where assignment_id = s.id and user_id = m.user_id and is_chosen))) as "assignedCourses",
  (select coalesce(json_agg(json_build_object('workspaceId', workspace_id, 'catalogId', external_id)), '[]')
   from ogive.course_editors join ogive.catalogs c on c.id = catalog_id where person_id = p.id) as "editedCourses",
  (select coalesce(json_agg(json_build_object('workspaceId', workspace_id, 'classId', external_id)), '[]')
   from ogive.class_teachers join ogive.classes k on k.id = class_id where person_id = p.id) as "taughtClasses"`;

const courses = z.array(z.object({ workspaceId: z.string(), catalogId: z.string() }));

const personColumns = {
  id: z.string(),
  name: z.string(),
  email: z.string().nullable(),
  isGuest: z.boolean(),
  isPupil: z.boolean(),
  roles: z.record(z.string(), z.enum(roles)),
  linkedCourses: courses,
  assignedCourses: courses,
  editedCourses: courses,
  taughtClasses: z.array(z.object({ workspaceId: z.string(), classId: z.string() })),
};

const byId = batched(`select p.id as key, ${PERSON} from ogive.people p where p.id = ${anyKey("uuid")}`, personColumns);

/** Each key is a JSON pair of issuer and subject. */
const byIdentity = batched(
  `select key, ${PERSON} from unnest((select $keys::text[])) key,
     lateral (select person_id from ogive.identities where issuer = key::json->>0 and subject = key::json->>1 limit 1) i,
     lateral (select * from ogive.people where id = i.person_id limit 1) p`,
  personColumns,
);

export async function findPerson(where: { id: string } | Identity): Promise<Person | undefined> {
  if ("id" in where && !isUuid(where.id)) return undefined;
  const row = await ("id" in where ? byId(where.id) : byIdentity(JSON.stringify([where.issuer, where.subject])));
  return row && { kind: "person", ...row, roles: new Map(Object.entries(row.roles)) };
}

/** Both or neither, so that two first requests at once make one person. */
const addPerson = sql(
  `with identity as (
     insert into ogive.identities (issuer, subject, person_id) values ($issuer, $subject, gen_random_uuid())
     on conflict do nothing returning person_id
   )
   insert into ogive.people (id, name, email) select person_id, $name, $email from identity`,
);

/** The person behind an identity, who is added at first sight and follows a change of email at the provider. */
export async function personOf(verified: Verified): Promise<Person> {
  const { issuer, subject, name, email } = verified;
  const known = await findPerson({ issuer, subject });
  if (known?.email === email) return known;
  if (known) await prisma().person.update({ where: { id: known.id }, data: { email } });
  else await addPerson.run(prisma(), { issuer, subject, name, email });
  return personOf(verified);
}

const lockPerson = sql("select from ogive.people where id = $id for update");

/** Whether they are still a guest, and will be until the transaction ends. */
export async function lockGuest(db: Transaction, id: string): Promise<boolean> {
  await lockPerson.run(db, { id });
  return (await db.person.count({ where: { id, NOT: hasAccount } })) > 0;
}

/** Makes a guest the holder of a new account, so that they keep their id and progress. Their cookie stops working. */
export function giveGuestAccount(guestId: string, { issuer, subject, name, email }: Verified): Promise<void> {
  return transaction(async (db) => {
    if (!(await lockGuest(db, guestId))) return;
    const added = await db.identity.createMany({ data: { issuer, subject, personId: guestId }, skipDuplicates: true });
    if (added.count === 0) return;
    await db.identity.deleteMany({ where: { personId: guestId, issuer: GUEST_ISSUER } });
    await db.person.update({ where: { id: guestId }, data: { name, email } });
  });
}
