import { z } from "zod";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure, invalidInput } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { visibleLearners } from "../accounts/visible-learners";
import { enrolmentKey } from "./access";
import { openTest, type TestAddress } from "./find-test";
import { changeAttempt } from "./with-attempt";

export interface TestEnrolment {
  id: string;
  name: string;
  email: string | null;
  isCompleted: boolean;
  extraTimePercent: number;
  extraAttempts: number;
}

/** Those whom an author has enrolled. */
export async function listTestEnrolments(principal: Principal, address: TestAddress): Promise<TestEnrolment[]> {
  const { catalog } = await openTest(principal, address, "state:read");
  const learners = await visibleLearners(principal, address);
  const rows = await prisma().testEnrolment.findMany({
    where: { catalogRowId: catalog.rowId, testId: address.testId, isInvited: true, ...learners.where },
    include: { person: true },
    orderBy: [{ person: { name: "asc" } }, { id: "asc" }],
  });
  return rows.map(({ id, person, userId, isCompleted, extraTimePercent, extraAttempts }) => ({
    id,
    name: person?.name ?? userId,
    email: person?.email ?? null,
    isCompleted,
    extraTimePercent,
    extraAttempts,
  }));
}

/** Enrols people by email, all or none. They must be known here already, so that this tells nobody who has an account. */
export async function enrolInTest(principal: Principal, address: TestAddress, input: unknown): Promise<void> {
  const test = await openTest(principal, address, "catalogs:write");
  const { emails: typed } = parseInput(z.object({ emails: z.string().trim().min(1).max(500_000) }), input, "The form");
  const emails = [
    ...new Set(
      typed
        .toLowerCase()
        .split(/[\s,;\0]+/)
        .filter(Boolean),
    ),
  ];
  const inCourse = { some: { catalogRowId: test.catalog.rowId } };
  const people = await prisma().person.findMany({
    where: {
      email: { in: emails },
      OR: [
        { memberships: { some: { workspaceId: address.workspaceId } } },
        { enrolments: inCourse },
        { testEnrolments: inCourse },
      ],
    },
  });
  const known = new Set(people.map(({ email }) => email));
  const unknown = emails.filter((email) => !known.has(email));
  if (unknown.length > 0) {
    throw invalidInput(
      "The list",
      unknown.map((email) => ({ path: email, message: "is not a member of the workspace or a learner of the course" })),
    );
  }
  await transaction(async (db) => {
    await db.testEnrolment.createMany({
      data: people.map(({ id }) => ({ ...enrolmentKey(test, id), personId: id })),
      skipDuplicates: true,
    });
    await db.testEnrolment.updateMany({
      where: {
        catalogRowId: test.catalog.rowId,
        testId: address.testId,
        isPreview: false,
        userId: { in: people.map(({ id }) => id) },
      },
      data: { isInvited: true },
    });
  });
}

const extrasSchema = z.object({
  id: z.uuid(),
  extraTimePercent: z.coerce.number().int().min(0).max(1000),
  extraAttempts: z.coerce.number().int().min(0).max(1000),
  withdraw: z.coerce.boolean(),
});

/** Extra time applies at once, to an attempt under way too. Withdrawing keeps the learner's attempts. */
export async function changeTestEnrolment(principal: Principal, address: TestAddress, input: unknown): Promise<void> {
  const { catalog } = await openTest(principal, address, "catalogs:write");
  const { id, withdraw, ...extras } = parseInput(extrasSchema, input, "The form");
  const where = { id, catalogRowId: catalog.rowId, testId: address.testId };
  const { count } = await prisma().testEnrolment.updateMany({
    where,
    data: withdraw ? { isInvited: false, extraTimePercent: 0, extraAttempts: 0 } : extras,
  });
  if (count === 0) throw failure("not_found", "not_enrolled_in_test");
  if (withdraw) await prisma().testEnrolment.deleteMany({ where: { ...where, attempts: { none: {} } } });

  for (const open of await prisma().attempt.findMany({
    where: { enrolmentId: id, finishedAt: null },
    select: { id: true },
  })) {
    // Saving it writes the new time at which it is due.
    await changeAttempt(open.id, (attempt) => Promise.resolve((attempt.isChanged = true)));
  }
}
