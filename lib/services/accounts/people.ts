import { anyKey, batched } from "@/lib/db/batched";
import { prisma } from "@/lib/db/prisma";
import { isUuid } from "../tokens";
import type { Person, Role } from "./principal";
import { signInProvider } from "./sign-in";
import type { Identity } from "./sign-in/provider";

type Row = Omit<Person, "kind" | "roles"> & { roles: Record<string, Role> | null };

/** One statement, since every request of a browser begins with it. */
const by = (column: string) =>
  batched<Row>(
    `select ${column} as key, id, name, email, subject is null as "isGuest",
       (select json_object_agg(workspace_id, role) from ogive.memberships where person_id = p.id) as roles,
       (select coalesce(json_agg(json_build_object('workspaceId', workspace_id, 'externalId', external_id)), '[]')
        from ogive.enrolments join ogive.catalogs c on c.id = catalog_id
        where person_id = p.id and not is_preview and link_salt is not null) as "linkedCourses"
     from ogive.people p where ${column} = ${anyKey(column === "id" ? "uuid" : "text")}`,
  );

const [byId, bySubject, byGuestToken] = [by("id"), by("subject"), by("guest_token_hash")];

export async function findPerson(
  where: { id: string } | { subject: string } | { guestTokenHash: string },
): Promise<Person | undefined> {
  let row: Row | undefined;
  if ("id" in where) row = isUuid(where.id) ? await byId(where.id.toLowerCase()) : undefined;
  else row = await ("subject" in where ? bySubject(where.subject) : byGuestToken(where.guestTokenHash));
  return row && { kind: "person", ...row, roles: new Map(Object.entries(row.roles ?? {})) };
}

/** The person behind an identity, who is added at first sight and follows a change of email at the provider. */
export async function personOf(identity: Identity): Promise<Person> {
  const { subject, email } = identity;
  const known = await findPerson({ subject });
  if (known?.email === email) return known;
  if (known) await prisma().person.update({ where: { subject }, data: { email } });
  else await prisma().person.createMany({ data: identity, skipDuplicates: true });
  return personOf(identity);
}

/** A condition for those who can sign in now. After a change of provider, the accounts of the former one cannot. */
export const ableToSignIn = () => ({ subject: { startsWith: signInProvider().subjectPrefix } });
