import { randomUUID } from "node:crypto";
import { z } from "zod";
import { runnableTest } from "@/lib/catalog/tests/test-bank";
import type { Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { beginAttempt } from "@/lib/engine/testing/step";
import { failure } from "@/lib/errors";
import { readAssigned } from "../assignments/assigned";
import { deliveryUnder, nextAttempt, openingAt, requireOpen, termsOfAttempt } from "../assignments/terms";
import type { Learner } from "../learning/enrolments";
import { attemptsAllowed, enrolmentKey } from "./access";
import type { PublishedTest } from "./find-test";
import { idleLimitMs } from "./kiosk";
import { allowedMs } from "./open-attempt";
import { stateToStore, type AttemptProgress } from "./rows";
import { runStep } from "./run-step";
import { allowsGoingBack, newSheet } from "./sheet";
import type { Step } from "./take-turns";

const upsertEnrolment = sql(
  `insert into ogive.test_enrolments as e (catalog_id, test_id, user_id, person_id, is_preview)
   values ($catalogRowId, $testId, $userId, $personId, $isPreview)
   on conflict (catalog_id, test_id, user_id, is_preview)
     do update set person_id = coalesce(excluded.person_id, e.person_id), is_removed = false
   returning id, extra_time_percent as "extraTime", extra_attempts as "extraAttempts"`,
  { id: z.string(), extraTime: z.int(), extraAttempts: z.int() },
);

/** Locks the enrolment's row, so two clicks at once make one attempt. */
export function lockTestEnrolment(
  db: Transaction,
  test: PublishedTest,
  { userId, personId, isPreview }: Learner,
): Promise<{ id: string; extraTime: number; extraAttempts: number }> {
  return upsertEnrolment.one(db, { ...enrolmentKey(test, userId, isPreview), personId });
}

const insertRow = sql(
  `insert into ogive.attempts (id, enrolment_id, version_id, background, state, progress, started_at, due_at,
     assignment_ids)
   values ($id, $enrolmentId, $versionId, $background, $state, $progress, $startedAt, $dueAt, $assignmentIds)`,
);

interface Beginning {
  background?: object;
  id?: string;
  expiresAt?: Date;
  /** Only there can a learner go back, or a computer be shared. */
  isInBrowser?: boolean;
}

/** The id of a new attempt, or of the learner's open one. With an `id`, it is that attempt, whatever else is open. */
export async function insertAttempt(
  step: Step,
  published: PublishedTest,
  learner: Learner,
  { background = {}, id: wanted, expiresAt, isInBrowser = false }: Beginning,
): Promise<string> {
  const { catalog, version, definition } = published;
  const { test_id: testId, delivery } = definition;
  const { isPreview = false } = learner;
  const enrolment = await lockTestEnrolment(step.db, published, learner);
  const earlier = await step.db.attempt.findMany({
    where: { enrolmentId: enrolment.id },
    select: { id: true, startedAt: true, finishedAt: true, assignmentIds: true },
  });
  const found = earlier.find(({ id, finishedAt }) => (wanted ? id === wanted : finishedAt === null));
  if (found) return found.id;
  const assigned = await readAssigned(step.db, enrolmentKey(published, learner.userId, isPreview));
  const allowed = attemptsAllowed(delivery, enrolment.extraAttempts);
  const opening = openingAt(assigned, Date.now(), { earlier, allowed });
  requireOpen(opening);
  if (!isPreview && opening.attemptsLeft === 0) throw failure("forbidden", "no_attempts_left");

  const id = wanted ?? randomUUID();
  const test = runnableTest(version, definition);
  // The seed is not the id, which the learner sees and could foretell the test's random choices from.
  const seed = randomUUID();
  const state = await runStep(
    step,
    { catalogRowId: catalog.rowId, testId, isPreview },
    test,
    { isFirst: true },
    (context) => beginAttempt(test, seed, context),
  );
  if (state.stopped) throw failure("conflict", "test_cannot_begin");
  const now = Date.now();
  const terms = termsOfAttempt(assigned, nextAttempt(opening, now), now);
  const progress: AttemptProgress = { shownAt: now };
  if (isInBrowser && allowsGoingBack(version, test, deliveryUnder(delivery, terms)))
    progress.sheet = newSheet(test, seed);
  if (isInBrowser && delivery.kiosk && !isPreview)
    progress.kiosk = { idleMs: idleLimitMs(delivery), activeAt: now, isForgotten: false };
  const end = Math.min(
    now + (progress.kiosk?.idleMs ?? Infinity),
    now + allowedMs(delivery.time_limit_seconds, Math.max(enrolment.extraTime, terms.extraTimePercent)),
    terms.closesAt,
    expiresAt?.getTime() ?? Infinity,
  );
  await insertRow.run(step.db, {
    id,
    enrolmentId: enrolment.id,
    versionId: version.id,
    background,
    state: stateToStore(state),
    progress,
    startedAt: new Date(now),
    dueAt: Number.isFinite(end) ? new Date(end) : null,
    assignmentIds: opening.assignmentIds,
  });
  return id;
}
