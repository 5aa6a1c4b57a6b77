/* Tests that are ordered now and taken later, as Assessment Center's are. A learner may have several open at once. */
import { randomUUID } from "node:crypto";
import { inTransaction, pool, type Queryable } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { authorize, type Principal } from "../accounts/principal";
import { learnerIdOf } from "../learners/learner-id";
import { isUuid } from "../tokens";
import { findTest, openTest, type TestAddress } from "./find-test";
import { insertAttempt, lockTestEnrolment } from "./insert-attempt";
import { noSuchAttempt } from "./open-attempt";
import { inStepTransaction } from "./take-turns";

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

async function attemptsClaimed(db: Queryable, enrolmentId: string): Promise<number> {
  const { rows } = await db.query(
    `select id from ogive.attempts where enrolment_id = $1
     union select id from ogive.registrations where enrolment_id = $1 and expires_at > $2`,
    [enrolmentId, new Date()],
  );
  return rows.length;
}

/** With no label, the registration is a learner of its own. Returns its id. It keeps one of their attempts until it expires. */
export async function register(
  principal: Principal,
  address: TestAddress,
  { label, expiresAt }: Pick<Registration, "label" | "expiresAt">,
): Promise<string> {
  const [published, id] = [await openTest(principal, address, "learning:write"), randomUUID()];
  await inTransaction(pool(), async (db) => {
    const enrolment = await lockTestEnrolment(db, published, { userId: learnerIdOf(label || id) });
    const limit = published.definition.delivery.max_attempts;
    if (limit !== undefined && (await attemptsClaimed(db, enrolment.id)) >= limit + enrolment.extraAttempts)
      throw new OgiveError("forbidden", "This learner has used or been given all their attempts at this test.");
    await db.query("insert into ogive.registrations (id, enrolment_id, label, expires_at) values ($1, $2, $3, $4)", [
      id,
      enrolment.id,
      label,
      expiresAt,
    ]);
  });
  return id;
}

export async function readRegistration(principal: Principal, workspaceId: string, id: string): Promise<Registration> {
  authorize(principal, workspaceId, "learning:write");
  if (!isUuid(id)) throw noSuchAttempt();
  const { rows } = await pool().query<Registration>(
    `select r.id, r.label, r.expires_at as "expiresAt", e.user_id as "userId", e.test_id as "testId",
       c.external_id as "catalogId", c.workspace_id as "workspaceId", a.id is not null as "isBegun",
       coalesce(a.finished_at < r.expires_at, false) as "isFinished"
     from ogive.registrations r join ogive.test_enrolments e on e.id = r.enrolment_id
       join ogive.catalogs c on c.id = e.catalog_id left join ogive.attempts a on a.id = r.id
     where r.id = $1 and c.workspace_id = $2`,
    [id, workspaceId],
  );
  if (!rows[0]) throw noSuchAttempt();
  return rows[0];
}

/** Makes its attempt, on the catalog's version of this moment, unless it has one. */
export async function beginRegistered(principal: Principal, registration: Registration): Promise<void> {
  const { id, userId, workspaceId, expiresAt, isBegun } = registration;
  authorize(principal, workspaceId, "learning:write");
  if (isBegun) return;
  const published = await findTest(registration);
  await inStepTransaction((db) => insertAttempt(db, published, { userId }, { id, expiresAt }));
}
