import { prisma } from "@/lib/db/prisma";
import type { Person } from "./principal";
import { signInProvider } from "./sign-in";
import type { Identity } from "./sign-in/provider";

export async function findPerson(
  where: { id: string } | { subject: string } | { guestTokenHash: string },
): Promise<Person | undefined> {
  const found = await prisma().person.findUnique({ where, include: { memberships: true } });
  if (!found) return undefined;
  const roles = new Map(found.memberships.map(({ workspaceId, role }) => [workspaceId, role]));
  return { kind: "person", id: found.id, name: found.name, email: found.email, isGuest: found.subject === null, roles };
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
