import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { invalidInput, OgiveError } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { enrolmentKey } from "./access";
import { openTest, type TestAddress } from "./find-test";
import { withAttempt } from "./open-attempt";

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
  const rows = await prisma().testEnrolment.findMany({
    where: { catalogId: catalog.rowId, testId: address.testId, isInvited: true },
    include: { person: true },
    orderBy: [{ person: { name: "asc" } }, { id: "asc" }],
  });
  return rows.map(({ id, person, userId, isCompleted, extraTimePercent, extraAttempts }) => ({
    ...{ id, isCompleted, extraTimePercent, extraAttempts },
    ...{ name: person?.name ?? userId, email: person?.email ?? null },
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
  const inCourse = { some: { catalogId: test.catalog.rowId } };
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
  await prisma().$transaction([
    prisma().testEnrolment.createMany({
      data: people.map(({ id }) => ({ ...enrolmentKey(test, id), personId: id })),
      skipDuplicates: true,
    }),
    prisma().testEnrolment.updateMany({
      where: {
        catalogId: test.catalog.rowId,
        testId: address.testId,
        isPreview: false,
        userId: { in: people.map(({ id }) => id) },
      },
      data: { isInvited: true },
    }),
  ]);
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
  const where = { id, catalogId: catalog.rowId, testId: address.testId };
  const { count } = await prisma().testEnrolment.updateMany({
    where,
    data: withdraw ? { isInvited: false, extraTimePercent: 0, extraAttempts: 0 } : extras,
  });
  if (count === 0) throw new OgiveError("not_found", "This learner is not enrolled in the test.");
  if (withdraw) await prisma().testEnrolment.deleteMany({ where: { ...where, attempts: { none: {} } } });

  for (const open of await prisma().attempt.findMany({
    where: { enrolmentId: id, finishedAt: null },
    select: { id: true },
  })) {
    // Saving it writes the new time at which it is due.
    await withAttempt(
      open.id,
      () => true,
      (attempt) => Promise.resolve((attempt.isChanged = true)),
    );
  }
}
