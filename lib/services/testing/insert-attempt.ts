/* These check nobody's rights; the services that call them do. `db` is in a transaction. */
import { randomUUID } from "node:crypto";
import { runnableTest } from "@/lib/catalog/tests/test-bank";
import type { Queryable } from "@/lib/db/pool";
import { beginAttempt } from "@/lib/engine/testing/step";
import { OgiveError } from "@/lib/errors";
import type { Learner } from "../learning/enrolments";
import type { PublishedTest } from "./find-test";
import { allowedMs } from "./open-attempt";
import type { SittingState } from "./rows";
import { runStep } from "./run-step";
import type { StepTransaction } from "./take-turns";

/** Locks the enrolment's row, so two clicks at once make one attempt. */
export async function lockTestEnrolment(
  db: Queryable,
  { catalog, definition }: PublishedTest,
  { userId, personId, isPreview = false }: Learner,
): Promise<{ id: string; extraTime: number; extraAttempts: number }> {
  const { rows } = await db.query<{ id: string; extraTime: number; extraAttempts: number }>(
    `insert into ogive.test_enrolments as e (catalog_id, test_id, user_id, person_id, is_preview) values ($1, $2, $3, $4, $5)
     on conflict (catalog_id, test_id, user_id, is_preview) do update set person_id = coalesce(excluded.person_id, e.person_id)
     returning id, extra_time_percent as "extraTime", extra_attempts as "extraAttempts"`,
    [catalog.rowId, definition.test_id, userId, personId, isPreview],
  );
  if (!rows[0]) throw new Error("An insert returned no row");
  return rows[0];
}

/** The id of a new attempt, or of the learner's open one. With an `id`, it is that attempt, whatever else is open. */
export async function insertAttempt(
  db: StepTransaction,
  published: PublishedTest,
  learner: Learner,
  { background = {}, id: wanted, expiresAt }: { background?: object; id?: string; expiresAt?: Date },
): Promise<string> {
  const { catalog, version, definition } = published;
  const [{ test_id: testId, delivery }, { isPreview = false }] = [definition, learner];
  const enrolment = await lockTestEnrolment(db, published, learner);
  const earlier = await db.query<{ id: string; isOpen: boolean }>(
    `select id, finished_at is null as "isOpen" from ogive.attempts where enrolment_id = $1`,
    [enrolment.id],
  );
  const found = earlier.rows.find(({ id, isOpen }) => (wanted ? id === wanted : isOpen));
  if (found) return found.id;
  if (!isPreview && earlier.rows.length >= (delivery.max_attempts ?? Infinity) + enrolment.extraAttempts) {
    throw new OgiveError("forbidden", "You have used all your attempts at this test.");
  }

  const [id, test] = [wanted ?? randomUUID(), runnableTest(version, definition)];
  // The seed is not the id, which the learner sees and could foretell the test's random choices from.
  const seed = randomUUID();
  const state = await runStep(
    db,
    { catalogRowId: catalog.rowId, testId, isPreview },
    test,
    { isFirst: true },
    (surroundings) => beginAttempt(test, seed, surroundings),
  );
  if (state.stopped) throw new OgiveError("conflict", "This test has no item that it can begin with. Tell its author.");
  const now = Date.now();
  const end = Math.min(
    now + allowedMs(delivery.time_limit_seconds, enrolment.extraTime),
    expiresAt?.getTime() ?? Infinity,
  );
  const dueAt = Number.isFinite(end) ? new Date(end) : null;
  const sitting: SittingState = { entries: [], shownAt: now };
  await db.query(
    "insert into ogive.attempts (id, enrolment_id, version_id, background, state, sitting, started_at, due_at) values ($1, $2, $3, $4, $5, $6, $7, $8)",
    [id, enrolment.id, version.id, background, state, sitting, new Date(now), dueAt],
  );
  return id;
}
