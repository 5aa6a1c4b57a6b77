import type { Delivery } from "@/lib/catalog/tests/schema";
import { prisma } from "@/lib/db/prisma";
import type { Visitor } from "../accounts/principal";
import { may } from "../accounts/rights";
import { readAssigned } from "../assignments/assigned";
import { sameSecret } from "../tokens";
import { linkSecretOf, noSuchTest, type PublishedTest } from "./find-test";

/** How a visitor came to a test. */
export interface Entrance {
  link?: string;
  isPreview?: boolean;
}

/** Whether a learner is offered a test. One who has begun it by its link need not have the link again, unless they were removed. */
export function isOffered(
  { access }: Delivery,
  mayTakeCourse: boolean,
  enrolment: { isInvited: boolean; isRemoved: boolean } | null | undefined,
): boolean {
  if (enrolment?.isInvited) return true;
  return (access === "course" && mayTakeCourse) || (access === "link" && enrolment?.isRemoved === false);
}

export const enrolmentKey = ({ catalog, definition }: PublishedTest, userId: string, isPreview = false) => ({
  catalogRowId: catalog.rowId,
  testId: definition.test_id,
  userId,
  isPreview,
});

/** Infinity if there is no limit. */
export const attemptsAllowed = ({ max_attempts: limit = Infinity }: Delivery, extraAttempts: number): number =>
  limit + extraAttempts;

/** The visitor's enrolment with their attempts, if they have one, and their assignments of the test. Throws unless the test is open to them. */
export async function admitToTest(visitor: Visitor, test: PublishedTest, { link = "", isPreview = false }: Entrance) {
  const enrolment =
    visitor.kind === "person"
      ? await prisma().testEnrolment.findFirst({
          where: enrolmentKey(test, visitor.id, isPreview),
          include: {
            attempts: {
              select: { id: true, startedAt: true, finishedAt: true, assignmentIds: true },
              orderBy: { startedAt: "desc" },
            },
          },
        })
      : null;
  const assigned =
    visitor.kind === "person" ? await readAssigned(prisma(), enrolmentKey(test, visitor.id, isPreview)) : [];
  const { delivery } = test.definition;
  const isAdmitted = isPreview
    ? may(visitor, "course:preview", test.catalog)
    : assigned.some(({ isCurrent }) => isCurrent) ||
      isOffered(delivery, may(visitor, "course:take", test.catalog), enrolment) ||
      (delivery.access === "link" && sameSecret(link, await linkSecretOf(test)));
  if (!isAdmitted) throw noSuchTest();
  return { enrolment, assigned };
}
