/* Tests that are ordered now and taken later, as Assessment Center's are. A learner may have several open at once. */
import { randomUUID } from "node:crypto";
import { z } from "zod";
import { prisma, transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { storedLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { readAssigned } from "../assignments/assigned";
import { attemptsLeft, openingAt } from "../assignments/terms";
import { isUuid } from "../tokens";
import { attemptsAllowed, enrolmentKey } from "./access";
import { findTest, openTest, type TestAddress } from "./find-test";
import { insertAttempt, lockTestEnrolment } from "./insert-attempt";
import { inStepTransaction } from "./take-turns";
import { noSuchAttempt } from "./with-attempt";

export interface Registration extends TestAddress {
  /** Also the id of its attempt. */
  id: string;
  label: string;
  userId: string;
  expiresAt: Date;
  isBegun: boolean;
  /** Before it expired. */
  isFinished: boolean;
}

const waitingRegistrations = sql(
  `select from ogive.registrations r
   where enrolment_id = $enrolmentId and expires_at > $now and not exists (select from ogive.attempts where id = r.id)`,
);

const findRegistration = sql(
  `select r.id, r.label, r.expires_at as "expiresAt", e.user_id as "userId", e.test_id as "testId",
     c.external_id as "catalogId", c.workspace_id as "workspaceId", a.id is not null as "isBegun",
     coalesce(a.finished_at < r.expires_at, false) as "isFinished"
   from ogive.registrations r join ogive.test_enrolments e on e.id = r.enrolment_id
     join ogive.catalogs c on c.id = e.catalog_id left join ogive.attempts a on a.id = r.id
   where r.id = $id and c.workspace_id = $workspaceId`,
  {
    id: z.string(),
    label: z.string(),
    expiresAt: z.date(),
    userId: z.string(),
    testId: z.string(),
    catalogId: z.string(),
    workspaceId: z.string(),
    isBegun: z.boolean(),
    isFinished: z.boolean(),
  },
);

/** With no label, the registration is a learner of its own. Returns its id. It keeps one of their attempts until it expires. */
export async function register(
  principal: Principal,
  address: TestAddress,
  { label, expiresAt }: Pick<Registration, "label" | "expiresAt">,
): Promise<string> {
  const published = await openTest(principal, address, "learning:write");
  const id = randomUUID();
  const userId = await storedLearnerId(address.workspaceId, label || id);
  await transaction(async (db) => {
    const { id: enrolmentId, extraAttempts } = await lockTestEnrolment(db, published, { userId });
    const earlier = await db.attempt.findMany({
      where: { enrolmentId },
      select: { startedAt: true, assignmentIds: true },
    });
    const assigned = await readAssigned(db, enrolmentKey(published, userId));
    const allowed = attemptsAllowed(published.definition.delivery, extraAttempts);
    const opening = openingAt(assigned, Date.now(), { earlier, allowed });
    // It may be ordered before its assignment opens, and is judged again when it is begun.
    const left = opening.state === "not_open_yet" ? allowed : attemptsLeft(opening);
    if ((await waitingRegistrations.run(db, { enrolmentId, now: new Date() })) >= left)
      throw failure("forbidden", "no_attempts_left_to_order");
    await db.registration.create({ data: { id, enrolmentId, label, expiresAt } });
  });
  return id;
}

export async function readRegistration(principal: Principal, workspaceId: string, id: string): Promise<Registration> {
  authorize(principal, "learning:write", { workspaceId });
  const found = isUuid(id) && (await findRegistration.first(prisma(), { id, workspaceId }));
  if (!found) throw noSuchAttempt();
  return found;
}

/** Makes its attempt, on the catalog's version of this moment, unless it has one. */
export async function beginRegistered(principal: Principal, registration: Registration): Promise<void> {
  const { id, userId, workspaceId, expiresAt, isBegun } = registration;
  authorize(principal, "learning:write", { workspaceId });
  if (isBegun) return;
  const published = await findTest(registration);
  await inStepTransaction((step) => insertAttempt(step, published, { userId }, { id, expiresAt }));
}
