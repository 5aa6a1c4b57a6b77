import { prisma } from "@/lib/db/prisma";
import type { Person } from "./principal";
import { signInProvider } from "./sign-in";
import type { Identity } from "./sign-in/provider";

const byLink = {
  where: { isPreview: false, catalog: { linkSalt: { not: null } } },
  select: { catalog: { select: { workspaceId: true, externalId: true } } },
};

export async function findPerson(
  where: { id: string } | { subject: string } | { guestTokenHash: string },
): Promise<Person | undefined> {
  const found = await prisma().person.findUnique({ where, include: { memberships: true, enrolments: byLink } });
  if (!found) return undefined;
  const roles = new Map(found.memberships.map(({ workspaceId, role }) => [workspaceId, role]));
  const { id, name, email, subject, enrolments } = found;
  const linkedCourses = enrolments.map(({ catalog }) => catalog);
  return { kind: "person", id, name, email, isGuest: subject === null, roles, linkedCourses };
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
