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
  if (ID_PATTERN.test(name)) return name;
  const hashed = sha256(name).slice(0, 32);
  const where = { userId: hashed, catalog: { workspaceId } };
  const isHashed = (await prisma().testEnrolment.count({ where })) + (await prisma().enrolment.count({ where })) > 0;
  return isHashed ? hashed : name;
}
