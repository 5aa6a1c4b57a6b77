import { prisma, transaction, type Db, type Transaction } from "@/lib/db/prisma";
import { failure, type OgiveError } from "@/lib/errors";
import { LearnerRecord } from "./learner-record";
import { lockEnrolment, readTarget, type Target } from "./queries";
import type { EnrolmentRow } from "./rows";
import { keepState } from "./state-cache";
import { writeChanges } from "./write-changes";

export const gone = (): OgiveError => failure("not_found", "no_such_session");

/** Throws if the record is not the caller's to open. */
type Admit = (enrolment: EnrolmentRow) => void;

type Work<T> = (learner: LearnerRecord) => T | Promise<T>;

interface Outcome<T> {
  learner: LearnerRecord;
  result: T;
  /** False if somebody else wrote meanwhile, so that nothing was written. */
  isSettled: boolean;
  revision: number;
}

async function tryOnce<T>(db: Db, target: Target, admit: Admit, work: Work<T>): Promise<Outcome<T>> {
  const found = await readTarget(db, target);
  if (!found) throw gone();
  admit(found.enrolment);
  const learner = await LearnerRecord.open(db, found.enrolment, found.session);
  const result = await work(learner);
  const changes = learner.changes();
  const isSettled = !changes || (await writeChanges(db, changes));
  return { learner, result, isSettled, revision: found.enrolment.revision + (changes ? 1 : 0) };
}

function afterCommit<T>({ learner, revision, result }: Outcome<T>): T {
  keepState(learner.enrolment.id, revision, learner.state);
  return result;
}

/**
 * Runs `work` on a learner's record and commits what it changed, in one statement that succeeds only if nobody else
 * has written meanwhile. If somebody has, `work` runs again under a row lock, so it must have no other effects.
 */
export async function withLearner<T>(target: Target, admit: Admit, work: Work<T>): Promise<T> {
  let outcome = await tryOnce(prisma(), target, admit, work);
  while (!outcome.isSettled) {
    const { id } = outcome.learner.enrolment;
    outcome = await transaction(async (db) => {
      await lockEnrolment(db, id);
      return tryOnce(db, target, admit, work);
    });
  }
  return afterCommit(outcome);
}

const admitAll: Admit = () => undefined;

/** The same for a service that has checked the caller's rights itself. */
export const withEnrolment = <T>(enrolmentId: string, work: Work<T>): Promise<T> =>
  withLearner({ enrolmentId }, admitAll, work);

/** Under the row lock from the start, so that `work` runs once, and may write other rows in the same transaction. */
export async function withLockedEnrolment<T>(
  enrolmentId: string,
  work: (learner: LearnerRecord, db: Transaction) => Promise<T>,
): Promise<T> {
  const outcome = await transaction(async (db) => {
    await lockEnrolment(db, enrolmentId);
    const locked = await tryOnce(db, { enrolmentId }, admitAll, (learner) => work(learner, db));
    if (!locked.isSettled) throw new Error(`Enrolment ${enrolmentId} changed under its lock`);
    return locked;
  });
  return afterCommit(outcome);
}
