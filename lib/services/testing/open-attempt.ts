import type { TestDefinition } from "@/lib/catalog/tests/schema";
import { definitionOf, runnableTest } from "@/lib/catalog/tests/test-bank";
import type { Queryable } from "@/lib/db/pool";
import { clamp } from "@/lib/engine/math";
import type { Attempt } from "@/lib/engine/testing/attempt";
import { rescoreAttempt } from "@/lib/engine/testing/rescore";
import { resultOf } from "@/lib/engine/testing/result";
import { stopAttempt, testStep } from "@/lib/engine/testing/step";
import type { Test } from "@/lib/engine/testing/test";
import { OgiveError } from "@/lib/errors";
import { requestContext } from "@/lib/request-context";
import { loadVersion, type Version } from "../catalogs/versions";
import { isUuid } from "../tokens";
import { informLearning } from "./inform-learning";
import { scoreForNoAnswer } from "./mark-answer";
import { attemptColumns, attemptTables, type AttemptRow, type Entry, type OutsideState } from "./rows";
import { runStep } from "./run-step";
import { inStepTransaction, type StepTransaction } from "./take-turns";

/** An answer that was sent in time may arrive this much later. */
export const GRACE_MS = 2000;

export const noSuchAttempt = (): OgiveError => new OgiveError("not_found", "There is no such attempt.");

/** A time limit in milliseconds, with the learner's extra time; Infinity if there is none. */
export const allowedMs = (seconds: number | undefined, extraTimePercent: number): number =>
  (seconds ?? Infinity) * 10 * (100 + extraTimePercent);

/** An attempt under its row lock, on the version that it began with. The server's clock is the only one that counts. */
export class OpenAttempt {
  readonly definition: TestDefinition;
  readonly test: Test;
  isChanged = false;

  constructor(
    private readonly db: StepTransaction,
    readonly row: AttemptRow,
    readonly version: Version,
    readonly now: number,
    /** When the request arrived. On a busy server that is well before `now`, and the wait is not the learner's. */
    private readonly askedAt: number,
  ) {
    const definition = definitionOf(version, row.testId);
    if (!definition) throw new Error(`Version ${version.id} has no test ${row.testId}`);
    this.definition = definition;
    this.test = runnableTest(version, definition);
  }

  get testEndsAt(): number {
    const { startedAt, extraTimePercent, expiresAt } = this.row;
    const allowed = allowedMs(this.definition.delivery.time_limit_seconds, extraTimePercent);
    return Math.min(startedAt.getTime() + allowed, expiresAt?.getTime() ?? Infinity);
  }

  get itemEndsAt(): number {
    if (this.isWaiting) return Infinity;
    return (
      (this.row.sitting.shownAt ?? Infinity) +
      allowedMs(this.definition.delivery.item_time_limit_seconds, this.row.extraTimePercent)
    );
  }

  /** For an outside engine to choose the next item. */
  get isWaiting(): boolean {
    return !this.row.state.next && !this.row.state.stopped;
  }

  get isShowingFeedback(): boolean {
    return this.row.sitting.shownAt === undefined;
  }

  get scoreForNoAnswer(): number | null {
    return scoreForNoAnswer(this.version, this.row.state.next?.itemId ?? "");
  }

  async record(
    score: number | null,
    entry: Pick<Entry, "response" | "timedOut">,
    { withFeedback = false } = {},
  ): Promise<void> {
    const { row, test, now } = this;
    const elapsedSeconds = (now - row.startedAt.getTime()) / allowedMs(1, row.extraTimePercent);
    const state = await runStep(this.db, row, test, { elapsedSeconds }, (surroundings) =>
      testStep(test, row.state, score, surroundings),
    );
    const { shownAt = now } = row.sitting;
    const endedAt = clamp(this.askedAt, shownAt, this.itemEndsAt);
    const entries = [...row.sitting.entries, { ...entry, shownAt, endedAt }];
    row.sitting = { ...row.sitting, entries, shownAt: withFeedback ? undefined : now };
    this.moveTo(state, now);
  }

  /** Follows an outside engine's reply. Its estimate, once it rests on an answer, replaces the design's own. */
  follow({ estimate, ...reply }: OutsideState): void {
    const last = this.row.state.answers.at(-1);
    if (estimate && last?.theta.length) [last.theta[0], last.se[0]] = [estimate.theta, estimate.se];
    this.showQueued({ ...reply, estimate: last && estimate });
  }

  /** Goes on to the first of an outside engine's items, or with none, ends. */
  showQueued({ queue: [itemId, ...queue], estimate, stopReason = "end_of_form", customState }: OutsideState): void {
    const { row, now } = this;
    row.sitting.outside = { queue, customState, estimate };
    if (!this.isShowingFeedback) row.sitting.shownAt = now;
    this.moveTo(itemId === undefined ? stopAttempt(row.state, stopReason) : { ...row.state, next: { itemId } }, now);
  }

  /** Changes the score of the answer at a place, and all that follows from it. */
  rescore(at: number, score: number | null): void {
    const { row, test } = this;
    this.moveTo(rescoreAttempt(test, row.state, at, score), row.finishedAt?.getTime() ?? this.now);
  }

  /** Leaves the feedback. The next item's time runs from here. */
  showNext(): void {
    this.row.sitting.shownAt = this.now;
    this.isChanged = true;
  }

  /**
   * Applies the limits that have passed, even if nobody was looking. The clock of an item starts when it is shown, so a
   * learner who was away loses the one item that was on the screen.
   */
  async keepTime({ isLearnerPresent = true } = {}): Promise<void> {
    if (this.row.finishedAt) return;
    if (this.now >= this.testEndsAt) this.endOnTime();
    else if (isLearnerPresent && this.askedAt >= this.itemEndsAt) await this.timeOutItem();
  }

  /**
   * The same before an answer, which is judged by when it arrived. If that was in time, and another request has
   * overtaken it and ended the test, the test is opened for it; `keepTime` must follow.
   */
  async keepTimeForAnswer(): Promise<void> {
    const { row } = this;
    const [sentAt, { cutOff }] = [this.askedAt - GRACE_MS, row.sitting];
    if (row.finishedAt && cutOff && sentAt < row.finishedAt.getTime()) {
      row.sitting = { ...row.sitting, shownAt: cutOff.shownAt, cutOff: undefined };
      [row.finishedAt, row.result, row.owesLearning] = [null, null, false];
      this.moveTo({ ...row.state, stopped: undefined, next: cutOff.next }, this.now);
    }
    if (row.finishedAt) return;
    if (sentAt >= this.testEndsAt) this.endOnTime();
    else if (sentAt >= this.itemEndsAt) await this.timeOutItem();
  }

  private timeOutItem(): Promise<void> {
    return this.record(this.scoreForNoAnswer, { timedOut: true });
  }

  private endOnTime(): void {
    const { row, testEndsAt } = this;
    const [{ next }, { shownAt = Infinity }] = [row.state, row.sitting];
    if (next && shownAt < testEndsAt) row.sitting.cutOff = { next, shownAt };
    this.showNext();
    this.moveTo(stopAttempt(row.state, "time"), testEndsAt);
  }

  private moveTo(state: Attempt, at: number): void {
    const { row } = this;
    row.state = state;
    this.isChanged = true;
    if (!state.stopped) return;
    row.finishedAt = new Date(Math.min(at, this.testEndsAt));
    row.result = resultOf(this.test, state, row.sitting.outside?.estimate);
    row.owesLearning = this.definition.delivery.informs_learning && !row.isPreview;
  }
}

async function save(db: Queryable, { row, testEndsAt }: OpenAttempt): Promise<void> {
  await db.query(
    `with a as (
       update ogive.attempts set state = $2, sitting = $3, result = $4, owes_learning = $5, finished_at = $6, due_at = $7
       where id = $1 returning enrolment_id, finished_at
     )
     update ogive.test_enrolments e set is_completed = true, changed_at = now() from a
     where e.id = a.enrolment_id and a.finished_at is not null and not e.is_completed`,
    [
      row.id,
      row.state,
      row.sitting,
      row.result,
      row.owesLearning,
      row.finishedAt,
      Number.isFinite(testEndsAt) ? new Date(testEndsAt) : null,
    ],
  );
}

/**
 * Runs `work` on an attempt and commits what it changed. `admit` says whether the attempt is the caller's to open.
 * `work` that records an answer may run twice, so it must change nothing but the attempt.
 */
export async function withAttempt<T>(
  id: string,
  admit: (row: AttemptRow) => boolean,
  work: (attempt: OpenAttempt) => Promise<T>,
): Promise<T> {
  if (!isUuid(id)) throw noSuchAttempt();
  const askedAt = requestContext().getStore()?.receivedAt ?? Date.now();
  const { attempt, outcome } = await inStepTransaction(async (db) => {
    const [row] = (
      await db.query<AttemptRow>(
        `select ${attemptColumns} from ${attemptTables} where a.id = $1 for no key update of a`,
        [id],
      )
    ).rows;
    if (!row || !admit(row)) throw noSuchAttempt();
    const opened = new OpenAttempt(db, row, await loadVersion(row.versionId, db), Date.now(), askedAt);
    const result = await work(opened);
    if (opened.isChanged) await save(db, opened);
    return { attempt: opened, outcome: result };
  });
  if (attempt.row.owesLearning) await informLearning(attempt.row, attempt.version);
  return outcome;
}
