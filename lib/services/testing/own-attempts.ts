import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { deliveryUnder, termsOfAttempt } from "../assignments/terms";
import { gradingOf, reportOfAttempt } from "./grading";
import type { Report } from "./results";
import { ATTEMPT, ATTEMPT_TABLES, attemptColumns, withAnswers } from "./rows";

export interface OwnAttempt {
  id: string;
  startedAt: Date;
  finishedAt: Date | null;
  /** Absent while it is under way, in a survey, and where the result is kept from the learner. */
  report?: Report;
}

const findAttempts = sql(
  `select ${ATTEMPT} from ${ATTEMPT_TABLES} where e.id = $enrolmentId order by a.started_at desc`,
  attemptColumns,
);

/** A learner's attempts at a test as they may see them, newest first. It checks no rights. */
export async function listOwnAttempts(enrolmentId: string): Promise<OwnAttempt[]> {
  const attempts: OwnAttempt[] = [];
  for (const found of await findAttempts.all(prisma(), { enrolmentId })) {
    const row = withAnswers(found);
    const { id, startedAt, finishedAt, assigned, progress, result } = row;
    if (progress.kiosk) continue;
    const grading = await gradingOf(row);
    const terms = termsOfAttempt(assigned, row, Date.now());
    const isShown = deliveryUnder(grading.definition.delivery, terms).show_result && Boolean(result?.scales.length);
    attempts.push({ id, startedAt, finishedAt, report: isShown ? reportOfAttempt(row, grading) : undefined });
  }
  return attempts;
}
