import { inTransaction, pool, type Queryable } from "@/lib/db/pool";
import { OgiveError } from "@/lib/errors";
import { Ledger } from "./ledger";
import { lockEnrolment, readTarget, type Target } from "./queries";
import type { EnrolmentRow } from "./rows";
import { keepState } from "./state-cache";
import { writeChanges } from "./write-changes";

export const gone = (): OgiveError =>
  new OgiveError("not_found", "There is no such session, or its catalog was deleted.");

/**
 * Runs `work` on a learner's record and commits what it changed, in one statement that succeeds only if nobody else
 * has written meanwhile. If somebody has, `work` runs again under a row lock, so it must have no other effects.
 * `admit` throws if the record is not the caller's to open.
 */
export async function withLedger<T>(
  target: Target,
  admit: (enrolment: EnrolmentRow) => void,
  work: (ledger: Ledger) => T | Promise<T>,
): Promise<T> {
  async function attempt(db: Queryable) {
    const found = await readTarget(db, target);
    if (!found) throw gone();
    admit(found.enrolment);
    const ledger = await Ledger.open(db, found.enrolment, found.session);
    const result = await work(ledger);
    const changes = ledger.changes();
    const settled = !changes || (await writeChanges(db, changes));
    return { ledger, result, settled, revision: found.enrolment.revision + (changes ? 1 : 0) };
  }

  let outcome = await attempt(pool());
  while (!outcome.settled) {
    const { id } = outcome.ledger.enrolment;
    outcome = await inTransaction(pool(), (db) => lockEnrolment(db, id).then(() => attempt(db)));
  }
  keepState(outcome.ledger.enrolment.id, outcome.revision, outcome.ledger.state);
  return outcome.result;
}

/** The same for a service that has checked the caller's rights itself. */
export const withEnrolment = <T>(enrolmentId: string, work: (ledger: Ledger) => T | Promise<T>): Promise<T> =>
  withLedger({ enrolmentId }, () => undefined, work);
