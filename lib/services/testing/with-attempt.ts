/* Opening an attempt under its lock, and saving it. */
import { isDeepStrictEqual } from "node:util";
import type { Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure, type OgiveError } from "@/lib/errors";
import { requestContext } from "@/lib/request-context";
import { GUEST_ISSUER } from "../accounts/people";
import {
  REPLACE_RESPONSE,
  RESPONSE_COLUMNS,
  RESPONSE_FIELDS,
  RESPONSE_VALUES,
  type StoredResponse,
} from "../responses/response";
import { isUuid } from "../tokens";
import { gradingOf, marksOfAttempt, type Grading } from "./grading";
import { informLearning } from "./inform-learning";
import { OpenAttempt } from "./open-attempt";
import {
  ATTEMPT,
  ATTEMPT_TABLES,
  attemptColumns,
  responsesToStore,
  stateToStore,
  withAnswers,
  type AttemptRow,
} from "./rows";
import { inStepTransaction } from "./take-turns";

export const noSuchAttempt = (): OgiveError => failure("not_found", "no_such_attempt");

/** Apart from the read: a statement that has waited for a lock would not see the responses of whoever held it. */
const lockAttempt = sql("select from ogive.attempts where id = $id for no key update", {}, { isPrepared: true });

const findAttempt = sql(`select ${ATTEMPT} from ${ATTEMPT_TABLES} where a.id = $id`, attemptColumns, {
  isPrepared: true,
});

const saveAttempt = sql(
  `with attempt as (
     update ogive.attempts set state = $state, progress = $progress, result = $result, owes_learning = $owesLearning,
       finished_at = $finishedAt, due_at = $dueAt, marks = $marks, seen_at = $seenAt
     where id = $id
   ), responses as (
     insert into ogive.responses (attempt_id, position, catalog_id, user_id, is_preview, ${RESPONSE_COLUMNS})
     select $id, x.position, $catalogRowId, $userId, $isPreview, ${RESPONSE_VALUES}
     from jsonb_to_recordset($responses) as x(position int, ${RESPONSE_FIELDS})
     on conflict (attempt_id, position) where attempt_id is not null do update set ${REPLACE_RESPONSE}
   )
   update ogive.test_enrolments set is_completed = true, changed_at = now()
   where id = $enrolmentId and $finishedAt::timestamptz is not null and not is_completed`,
  {},
  { isPrepared: true },
);

const saveSeenAt = sql("update ogive.attempts set seen_at = $seenAt where id = $id", {}, { isPrepared: true });

function dueAtOf({ row, testEndsAt, idleEndsAt }: OpenAttempt): Date | null {
  const dueAt = Math.min(testEndsAt, row.finishedAt ? Infinity : idleEndsAt);
  return Number.isFinite(dueAt) ? new Date(dueAt) : null;
}

/** Only the responses that differ from those that were read are written. */
async function save(db: Transaction, attempt: OpenAttempt, read: StoredResponse[]): Promise<void> {
  const { row, grading } = attempt;
  const responses = responsesToStore(row).flatMap((response, position) =>
    isDeepStrictEqual(response, read[position]) ? [] : { ...response, position },
  );
  await saveAttempt.run(db, {
    ...row,
    state: stateToStore(row.state),
    marks: marksOfAttempt(row, grading) ?? null,
    responses: JSON.stringify(responses),
    dueAt: dueAtOf(attempt),
  });
  // The guest was made for this attempt. Without an identity, the cookie that the computer still has is worthless.
  if (row.progress.kiosk?.isForgotten && row.personId)
    await db.identity.deleteMany({ where: { personId: row.personId, issuer: GUEST_ISSUER } });
}

/**
 * Runs `work` on an attempt and commits what it changed. `admit` says whether the attempt is the caller's to open.
 * `work` that records an answer may run twice, so it must change nothing outside the attempt's transaction.
 */
export async function withAttempt<T>(
  id: string,
  admit: (row: AttemptRow) => boolean,
  work: (attempt: OpenAttempt) => Promise<T>,
): Promise<T> {
  if (!isUuid(id)) throw noSuchAttempt();
  const askedAt = requestContext().getStore()?.receivedAt ?? Date.now();
  const { attempt, outcome } = await inStepTransaction(async (step) => {
    const { db } = step;
    await lockAttempt.run(db, { id });
    const found = await findAttempt.first(db, { id });
    const row = found && withAnswers(found);
    if (!row || !admit(row)) throw noSuchAttempt();
    const read = structuredClone(responsesToStore(row));
    const opened = new OpenAttempt(step, row, await gradingOf(row, db), Date.now(), askedAt);
    const result = await work(opened);
    // Extra time and an assignment's dates are kept elsewhere, and may have changed since the last save.
    const hasNewClock = !row.finishedAt && dueAtOf(opened)?.getTime() !== row.dueAt?.getTime();
    if (opened.isChanged || hasNewClock) await save(db, opened, read);
    else if (row.seenAt !== found.seenAt) await saveSeenAt.run(db, row);
    return { attempt: opened, outcome: result };
  });
  if (attempt.row.owesLearning) await informLearning(attempt.row, attempt.version);
  return outcome;
}

/** The same for a service that has checked the caller's rights itself. */
export const changeAttempt = <T>(id: string, work: (attempt: OpenAttempt) => Promise<T>): Promise<T> =>
  withAttempt(id, () => true, work);

/** Brings an attempt that `db` has locked into line with its test's accepted answers. */
export async function saveAccepted(db: Transaction, row: AttemptRow, grading: Grading): Promise<void> {
  const read = responsesToStore(row);
  const now = Date.now();
  // A change of mark chooses no item, so it waits for no turn.
  const attempt = new OpenAttempt({ db, takeTurn: () => Promise.resolve() }, row, grading, now, now);
  attempt.applyAccepted();
  if (attempt.isChanged) await save(db, attempt, read);
}
