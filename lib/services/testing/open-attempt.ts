import { markedBy } from "@/lib/catalog/questions";
import type { TestDefinition } from "@/lib/catalog/tests/schema";
import type { Transaction } from "@/lib/db/prisma";
import { clamp } from "@/lib/engine/math";
import type { Attempt } from "@/lib/engine/testing/attempt";
import { rescoreAttempt } from "@/lib/engine/testing/rescore";
import { stopAttempt, testStep, withAnswer } from "@/lib/engine/testing/step";
import type { Test } from "@/lib/engine/testing/test";
import { deliveryUnder, termsOfAttempt, type Terms } from "../assignments/terms";
import type { Version } from "../catalogs/versions";
import { variantInAttempt } from "../questions/present";
import { withNewMark, type NewMark } from "../responses/new-mark";
import type { StoredResponse } from "../responses/response";
import { changeForAccepted, withAccepted } from "./accepted-answers";
import { withCorrectedKey } from "./correct-under-way";
import { reportOfAttempt, resultOfAttempt, type Grading } from "./grading";
import type { Report } from "./results";
import type { AttemptRow, OutsideState } from "./rows";
import { runStep } from "./run-step";
import { scoreForNoAnswer } from "./score-answer";
import { responsesOfSheet } from "./sheet";
import type { Step } from "./take-turns";

/** An answer that was sent in time may arrive this much later. */
export const GRACE_MS = 2000;

/** A time limit in milliseconds, with the learner's extra time; Infinity if there is none. */
export const allowedMs = (seconds: number | undefined, extraTimePercent: number): number =>
  (seconds ?? Infinity) * 10 * (100 + extraTimePercent);

/** An attempt under its row lock, on the version that it began with. The server's clock is the only one that counts. */
export class OpenAttempt {
  /** With the delivery that holds for this learner now. */
  readonly definition: TestDefinition;
  readonly terms: Terms;
  readonly version: Version;
  readonly test: Test;
  isChanged = false;

  constructor(
    private readonly step: Step,
    readonly row: AttemptRow,
    readonly grading: Grading,
    readonly now: number,
    /** When the request arrived. On a busy server that is well before `now`, and the wait is not the learner's. */
    private readonly askedAt: number,
  ) {
    const { version, definition, test } = grading;
    this.terms = termsOfAttempt(row.assigned, row, now);
    this.definition = { ...definition, delivery: deliveryUnder(definition.delivery, this.terms) };
    this.version = version;
    this.test = test;
  }

  /** What else is written in it commits with the attempt. */
  get db(): Transaction {
    return this.step.db;
  }

  /** The more that their enrolment or an assignment gives. */
  get extraTimePercent(): number {
    return Math.max(this.row.extraTimePercent, this.terms.extraTimePercent);
  }

  get testEndsAt(): number {
    const { startedAt, expiresAt, progress } = this.row;
    const allowed = allowedMs(this.definition.delivery.time_limit_seconds, this.extraTimePercent);
    const closesAt = Math.max(this.terms.closesAt, startedAt.getTime());
    const endsAt = Math.min(startedAt.getTime() + allowed, closesAt) + (progress.addedMs ?? 0);
    return Math.min(endsAt, expiresAt?.getTime() ?? Infinity);
  }

  /** Whether an answer that came with this request was sent before the test's time ran out. */
  get isInTime(): boolean {
    return this.askedAt - GRACE_MS < this.testEndsAt;
  }

  /** When a shared computer forgets its learner, unless they do something first. */
  get idleEndsAt(): number {
    const { kiosk } = this.row.progress;
    return kiosk && !kiosk.isForgotten ? kiosk.activeAt + kiosk.idleMs + GRACE_MS : Infinity;
  }

  get isIdle(): boolean {
    return this.askedAt >= this.idleEndsAt;
  }

  get itemEndsAt(): number {
    if (this.isWaiting) return Infinity;
    return (
      (this.row.progress.shownAt ?? Infinity) +
      allowedMs(this.definition.delivery.item_time_limit_seconds, this.extraTimePercent)
    );
  }

  /** For an outside engine to choose the next item. */
  get isWaiting(): boolean {
    return !this.row.state.next && !this.row.state.stopped;
  }

  get isShowingFeedback(): boolean {
    return this.row.progress.shownAt === undefined;
  }

  /** Nothing until it is finished. */
  get report(): Report | undefined {
    return reportOfAttempt(this.row, this.grading);
  }

  get scoreForNoAnswer(): number | null {
    return scoreForNoAnswer(this.version, this.row.state.next?.itemId ?? "");
  }

  async record(
    score: number | null,
    { outcome, entered }: Pick<StoredResponse, "outcome" | "entered">,
    { withFeedback = false } = {},
  ): Promise<void> {
    const { row, test, now } = this;
    const { shownAt = now } = row.progress;
    const answeredAt = Math.round(clamp(this.askedAt, shownAt, this.itemEndsAt));
    const itemId = row.state.next?.itemId ?? "";
    const response = await this.asRegraded({
      itemId,
      versionId: row.versionId,
      ...variantInAttempt(this.version, itemId, row.id),
      outcome,
      entered,
      answeredAt,
      timeSpentMs: answeredAt - shownAt,
      mark: score ?? undefined,
      needsMarker: entered !== undefined && markedBy(this.version.items.get(itemId)?.content) === "teacher",
    });
    const elapsedMs = Math.max(0, now - row.startedAt.getTime() - (row.progress.addedMs ?? 0));
    const elapsedSeconds = elapsedMs / allowedMs(1, this.extraTimePercent);
    const state = await runStep(this.step, row, test, { elapsedSeconds }, (context) =>
      testStep(test, row.state, response.mark ?? null, context),
    );
    row.responses.push(response);
    row.progress.shownAt = withFeedback ? undefined : now;
    this.moveTo(state, now);
  }

  /** Follows an outside engine's reply. Its estimate, once it rests on an answer, replaces the design's own. */
  follow({ estimate, ...reply }: OutsideState): void {
    const last = this.row.state.answers.at(-1);
    if (estimate && last?.theta.length) {
      last.theta[0] = estimate.theta;
      last.se[0] = estimate.se;
    }
    this.showQueued({ ...reply, estimate: last && estimate });
  }

  /** Goes on to the first of an outside engine's items, or with none, ends. */
  showQueued({ queue: [itemId, ...queue], estimate, stopReason = "end_of_form", customState }: OutsideState): void {
    const { row, now } = this;
    row.progress.outside = { queue, customState, estimate };
    if (!this.isShowingFeedback) row.progress.shownAt = now;
    this.moveTo(itemId === undefined ? stopAttempt(row.state, stopReason) : { ...row.state, next: { itemId } }, now);
  }

  /** Changes the mark of the response at a position, and all that follows from it. */
  remark(position: number, change: NewMark): void {
    const { row, test, now } = this;
    const response = row.responses[position];
    if (!response) throw new RangeError(`Attempt ${row.id} has no response at ${position}`);
    row.responses[position] = withNewMark(response, change, now, row.result);
    this.moveTo(rescoreAttempt(test, row.state, position, change.mark), now);
  }

  /** Brings its responses into line with the answers that are accepted for everyone. */
  applyAccepted(): void {
    for (const [position, response] of this.row.responses.entries()) {
      const change = changeForAccepted(this.version, this.row.regrading?.accepted, response);
      if (change) this.remark(position, change);
    }
  }

  /** Leaves the feedback. The next item's time runs from here. */
  showNext(): void {
    this.row.progress.shownAt = this.now;
    this.isChanged = true;
  }

  /**
   * Applies the limits that have passed, even if nobody was looking. The clock of an item starts when it is shown, so a
   * learner who was away loses the one item that was on the screen.
   */
  async keepTime({ isLearnerPresent = true } = {}): Promise<void> {
    const { row } = this;
    // A sheet cannot be opened again, so it waits for the changes that are on their way.
    const endsAt = this.testEndsAt + (row.progress.sheet ? GRACE_MS : 0);
    if (!row.finishedAt && this.now >= endsAt && endsAt <= this.idleEndsAt) await this.end("time");
    if (this.isIdle) await this.forget();
    if (!row.finishedAt && isLearnerPresent && this.askedAt >= this.itemEndsAt) await this.timeOutItem();
  }

  /**
   * The same before an answer, which is judged by when it arrived. If that was in time, and another request has
   * overtaken it and ended the test, the test is opened for it; `keepTime` must follow.
   */
  async keepTimeForAnswer(): Promise<void> {
    const { row } = this;
    const sentAt = this.askedAt - GRACE_MS;
    const { cutOff } = row.progress;
    if (row.finishedAt && cutOff && sentAt < row.finishedAt.getTime()) {
      row.progress = { ...row.progress, shownAt: cutOff.shownAt, cutOff: undefined };
      row.finishedAt = null;
      row.result = null;
      row.owesLearning = false;
      this.moveTo({ ...row.state, stopped: undefined, isCutShort: undefined, next: cutOff.next }, this.now);
    }
    if (row.finishedAt) return;
    if (!this.isInTime) await this.end("time");
    else if (sentAt >= this.itemEndsAt) await this.timeOutItem();
  }

  /** A new response, marked as teachers have said since the attempt began. */
  private async asRegraded(response: StoredResponse): Promise<StoredResponse> {
    const { db, version, row } = this;
    return withAccepted(version, row.regrading?.accepted, await withCorrectedKey(db, version, row.progress, response));
  }

  private timeOutItem(): Promise<void> {
    return this.record(this.scoreForNoAnswer, { outcome: "timed_out" });
  }

  /** Ends an open attempt before its design does. Only a sheet is handed in. */
  async end(how: "time" | "abandoned" | "handed_in"): Promise<void> {
    const { row, test, version, testEndsAt } = this;
    const endedAt = how === "time" ? testEndsAt : Math.min(this.now, testEndsAt, this.idleEndsAt);
    const { shownAt = Infinity, sheet } = row.progress;
    let { state } = row;
    if (sheet) {
      for (const given of responsesOfSheet(version, row.id, sheet, { endedAt, isHandedIn: how === "handed_in" })) {
        const response = await this.asRegraded(given);
        row.responses.push(response);
        state = withAnswer(test, state, { itemId: response.itemId }, response.mark ?? null);
      }
      row.progress = { ...row.progress, sheet: undefined, stamps: sheet.map(({ answer }) => answer?.stamp ?? -1) };
    } else if (how === "time" && state.next && shownAt < testEndsAt) {
      row.progress.cutOff = { next: state.next, shownAt };
    }
    const whenHandedIn = state.answers.length > 0 ? "end_of_form" : "abandoned";
    this.showNext();
    this.moveTo(stopAttempt(state, how === "handed_in" ? whenHandedIn : how), endedAt);
  }

  /** Ends an attempt on a shared computer, and puts it out of its learner's reach. */
  async forget(): Promise<void> {
    if (!this.row.finishedAt) await this.end("abandoned");
    const { progress } = this.row;
    if (progress.kiosk) progress.kiosk.isForgotten = true;
    this.isChanged = true;
  }

  private moveTo(state: Attempt, at: number): void {
    const { row } = this;
    row.state = state;
    this.isChanged = true;
    if (!state.stopped) return;
    row.finishedAt ??= new Date(Math.min(at, this.testEndsAt));
    row.result = resultOfAttempt(row, this.grading);
    row.owesLearning = this.definition.delivery.informs_learning && !row.isPreview;
  }
}
