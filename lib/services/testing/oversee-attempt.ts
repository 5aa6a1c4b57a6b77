/* What a teacher sees of attempts under way, and does to them. The caller checks rights and audits. */
import { isAnswered } from "@/lib/catalog/tests/answer-sheet";
import { longestLength } from "@/lib/catalog/tests/test-bank";
import { prisma, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure } from "@/lib/errors";
import { closeOverdueAttempts } from "./close-overdue";
import { gradingOf } from "./grading";
import { ATTEMPT, ATTEMPT_TABLES, attemptColumns } from "./rows";
import { changeAttempt } from "./with-attempt";

/** A page is heard from every ten seconds, but a browser wakes a hidden tab only once a minute. */
const OFFLINE_AFTER_MS = 35_000;

export interface AttemptUnderWay {
  id: string;
  userId: string;
  startedAt: Date;
  answered: number;
  /** How many questions it has; in an adaptive test, at most. */
  length: number;
  /** When the learner's browser was last heard from. Null if an API client runs the attempt. */
  seenAt: Date | null;
  /** Also if they have left the page, or put it behind another. */
  isOffline: boolean;
  /** Null if it has no clock. */
  endsAt: Date | null;
}

const findOpen = sql(
  `select ${ATTEMPT} from ${ATTEMPT_TABLES}
   where c.id = $catalogRowId and e.test_id = $testId and not e.is_preview and a.finished_at is null
     and ($userIds::text[] is null or e.user_id = any($userIds))
   order by a.started_at, a.id`,
  attemptColumns,
);

export async function listOpenAttempts(query: {
  catalogRowId: string;
  testId: string;
  userIds?: readonly string[];
}): Promise<AttemptUnderWay[]> {
  const { catalogRowId, testId, userIds } = query;
  await closeOverdueAttempts({ catalogRowId, testId });
  const attempts: AttemptUnderWay[] = [];
  for (const row of await findOpen.all(prisma(), { catalogRowId, testId, userIds })) {
    const { id, userId, startedAt, seenAt, dueAt, progress, responses } = row;
    attempts.push({
      id,
      userId,
      startedAt,
      seenAt,
      answered: progress.sheet?.filter(isAnswered).length ?? responses.filter(({ step }) => !step?.isSeed).length,
      length: progress.sheet?.length ?? longestLength((await gradingOf(row)).test),
      isOffline: seenAt !== null && Date.now() - seenAt.getTime() > OFFLINE_AFTER_MS,
      endsAt: dueAt,
    });
  }
  return attempts;
}

/** Runs in the same transaction, if the attempt changes. */
type Alongside = (db: Transaction) => Promise<void>;

/** Hands an attempt in for its learner, with what they have answered. False if it was over already. */
export function closeAttempt(id: string, alongside?: Alongside): Promise<boolean> {
  return changeAttempt(id, async (attempt) => {
    await attempt.keepTime({ isLearnerPresent: false });
    if (attempt.row.finishedAt) return false;
    await attempt.end("abandoned");
    await alongside?.(attempt.db);
    return true;
  });
}

/** Puts minutes on an open attempt's clock, even past its assignment's close. The learner's page finds out by itself. */
export function addTime(id: string, minutes: number, alongside?: Alongside): Promise<void> {
  return changeAttempt(id, async (attempt) => {
    const { row, test } = attempt;
    await attempt.keepTime({ isLearnerPresent: false });
    if (row.finishedAt) throw failure("conflict", "attempt_is_over");
    if (attempt.testEndsAt === Infinity && test.stop.max_seconds === undefined)
      throw failure("conflict", "attempt_has_no_clock");
    row.progress.addedMs = (row.progress.addedMs ?? 0) + Math.round(minutes * 60_000);
    attempt.isChanged = true;
    await alongside?.(attempt.db);
  });
}
