import { ID_PATTERN, text } from "@/lib/catalog/fields";
import { prisma } from "@/lib/db/prisma";
import { problem } from "@/lib/errors";
import { sha256 } from "../tokens";

const LONGEST = 255;

/** Any text of 1 to 255 characters. It is a person's id, or whatever another program calls its user. */
export const learnerId = text
  .min(1)
  .refine((id) => Array.from(id).length <= LONGEST, problem("", "too_long", { limit: LONGEST }).message)
  .meta({ maxLength: LONGEST });

export const isLearnerId = (value: string): boolean => learnerId.safeParse(value).success;

/**
 * The id under which a workspace keeps the learner of this name. That is the name itself, but for a learner whom the first
 * release stored under a hash of it, as it did with an Assessment Center UID such as an email address.
 */
export async function storedLearnerId(workspaceId: string, name: string): Promise<string> {
  return (await storedLearnerIds(workspaceId, [name]))[0] ?? name;
}

const hashOf = (name: string) => sha256(name).slice(0, 32);

/** The same for a list, in its order. */
export async function storedLearnerIds(workspaceId: string, names: readonly string[]): Promise<string[]> {
  const hashes = names.filter((name) => !ID_PATTERN.test(name)).map(hashOf);
  if (hashes.length === 0) return [...names];
  const query = { where: { userId: { in: hashes }, catalog: { workspaceId } }, select: { userId: true } };
  const rows = [...(await prisma().testEnrolment.findMany(query)), ...(await prisma().enrolment.findMany(query))];
  const stored = new Set(rows.map(({ userId }) => userId));
  return names.map((name) => (stored.has(hashOf(name)) ? hashOf(name) : name));
}
