import { z } from "zod";
import { boxNumber } from "@/lib/catalog/box-number";
import { text } from "@/lib/catalog/fields";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import { audit, learnerInAudit } from "../accounts/audit";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { markableLearners, visibleLearners } from "../accounts/visible-learners";
import { enrolmentKey } from "./access";
import { openTest, type TestAddress } from "./find-test";
import { changeAttempt } from "./with-attempt";

export interface TestEnrolment {
  id: string;
  userId: string;
  name: string;
  email: string | null;
  isCompleted: boolean;
  extraTimePercent: number;
  extraAttempts: number;
}

const placeOf = ({ testId, catalogId }: TestAddress) => `${testId} in ${catalogId}`;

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
    userId,
    name: person?.name ?? userId,
    email: person?.email ?? null,
    isCompleted,
    extraTimePercent,
    extraAttempts,
  }));
}

/**
 * Enrols those of the emails that are known here already, so that this tells nobody who else has an account. The others
 * are returned.
 */
export async function enrolInTest(
  principal: Principal,
  address: TestAddress,
  input: unknown,
): Promise<{ enrolled: number; unknown: string[] }> {
  const test = await openTest(principal, address, "catalogs:write");
  const { emails: typed } = parseInput(z.object({ emails: text.trim().min(1).max(500_000) }), input, "The form");
  const emails = [...new Set(typed.toLowerCase().match(/[^\s,;<>"]+/g))];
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
  const ofTest = { catalogRowId: test.catalog.rowId, testId: address.testId, isPreview: false };
  await transaction(async (db) => {
    await db.testEnrolment.createMany({
      data: people.map(({ id }) => ({ ...enrolmentKey(test, id), personId: id })),
      skipDuplicates: true,
    });
    const added = await db.testEnrolment.updateManyAndReturn({
      where: { ...ofTest, isInvited: false, userId: { in: people.map(({ id }) => id) } },
      data: { isInvited: true },
    });
    const addedIds = new Set(added.map(({ userId }) => userId));
    const whom = people
      .filter(({ id }) => addedIds.has(id))
      .map(({ id, name }) => learnerInAudit({ userId: id, name }))
      .join(", ");
    if (whom) await audit(db, principal, address.workspaceId, "assignment", `Enrolled ${whom} in ${placeOf(address)}`);
  });
  return { enrolled: people.length, unknown };
}

const extra = boxNumber(z.int().min(0).max(1000), { isWhole: true });

const withdrawalSchema = z.object({ id: z.uuid(), withdraw: z.coerce.boolean().default(false) });
const extrasSchema = z.object({ extraTimePercent: extra, extraAttempts: extra });

/** Extra time applies at once, to an attempt under way too. Withdrawing keeps the learner's attempts. */
export async function changeTestEnrolment(principal: Principal, address: TestAddress, input: unknown): Promise<void> {
  const { catalog } = await openTest(principal, address, "marks:write");
  const { id, withdraw } = parseInput(withdrawalSchema, input, "The form");
  if (withdraw) authorize(principal, "catalogs:write", address);
  const extras = withdraw ? { extraTimePercent: 0, extraAttempts: 0 } : parseInput(extrasSchema, input, "The form");
  const learners = await markableLearners(principal, address, catalog.rowId);
  const where = { id, catalogRowId: catalog.rowId, testId: address.testId, ...learners.where };
  await transaction(async (db) => {
    const data = withdraw ? { ...extras, isInvited: false } : extras;
    const [changed] = await db.testEnrolment.updateManyAndReturn({ where, data, include: { person: true } });
    if (!changed) throw failure("not_found", "not_enrolled_in_test");
    if (withdraw) await db.testEnrolment.deleteMany({ where: { ...where, attempts: { none: {} } } });
    const whom = learnerInAudit({ userId: changed.userId, name: changed.person?.name ?? changed.userId });
    const detail = withdraw
      ? `Withdrew ${whom} from`
      : `Gave ${whom} ${extras.extraTimePercent}% extra time and ${extras.extraAttempts} extra attempts in`;
    await audit(db, principal, address.workspaceId, "assignment", `${detail} ${placeOf(address)}`);
  });

  for (const open of await prisma().attempt.findMany({
    where: { enrolmentId: id, finishedAt: null },
    select: { id: true },
  })) {
    // Saving it writes the new time at which it is due.
    await changeAttempt(open.id, (attempt) => Promise.resolve((attempt.isChanged = true)));
  }
}
