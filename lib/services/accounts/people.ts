import { prisma } from "@/lib/db/prisma";
import type { Person } from "./principal";
import type { Identity } from "./sign-in/provider";

export async function findPerson(
  where: { id: string } | { subject: string } | { guestTokenHash: string },
): Promise<Person | undefined> {
  const found = await prisma().person.findUnique({ where, include: { memberships: true } });
  if (!found) return undefined;
  const roles = new Map(found.memberships.map(({ workspaceId, role }) => [workspaceId, role]));
  return { kind: "person", id: found.id, name: found.name, email: found.email, isGuest: found.subject === null, roles };
}

/** The person behind an identity, who is added at first sight. */
export async function personOf(identity: Identity): Promise<Person> {
  const known = await findPerson({ subject: identity.subject });
  if (known) return known;
  await prisma().person.createMany({ data: identity, skipDuplicates: true });
  return personOf(identity);
}
