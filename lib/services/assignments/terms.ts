/* What a learner's assignments mean for a test. The server's clock is the only one that counts. */
import type { Delivery } from "@/lib/catalog/tests/schema";
import { failure } from "@/lib/errors";
import { countsAttempt, isReleased, ownClosesAt, type Assigned, type BegunAttempt } from "./assigned";

export interface Terms {
  /** An attempt ends then, whatever time it has left. Infinity if nothing closes. */
  closesAt: number;
  extraTimePercent: number;
  areMarksReleased: boolean;
  areAnswersReleased: boolean;
  overridePercent?: number;
}

const most = (values: number[]) => Math.max(0, ...values);

/** Under several assignments at once, the first close holds, and nothing is shown that one of them keeps back. */
export function termsOfAttempt(assigned: readonly Assigned[], attempt: BegunAttempt, now: number): Terms {
  const own = assigned.filter((one) => countsAttempt(one, attempt));
  const current = own.filter(({ isCurrent }) => isCurrent);
  // Those that it does not count for still keep the answers back, or an earlier try would give them away.
  const guarding = assigned.filter((one) => own.includes(one) || (one.isCurrent && isOpenAt(one, now)));
  return {
    closesAt: Math.min(...current.map((one) => ownClosesAt(one) ?? Infinity)),
    extraTimePercent: most(own.map((one) => one.extraTimePercent)),
    overridePercent: own.find((one) => one.overridePercent !== undefined && !one.isExcused)?.overridePercent,
    areMarksReleased: own.every((one) => isReleased(one.releaseMarks, one.marksReleasedAt, one, now)),
    areAnswersReleased: guarding.every((one) => isReleased(one.releaseAnswers, one.answersReleasedAt, one, now)),
  };
}

/** The test's rules for a learner from whom marks or answers are kept back. The answers would tell the marks. */
export function deliveryUnder(delivery: Delivery, { areMarksReleased, areAnswersReleased }: Terms): Delivery {
  if (areMarksReleased && areAnswersReleased) return delivery;
  return { ...delivery, feedback: "none", show_result: delivery.show_result && areMarksReleased };
}

const isOpenAt = (one: Assigned, now: number) =>
  now >= (one.opensAt ?? -Infinity) && now < (ownClosesAt(one) ?? Infinity);

export type Opening =
  | { state: "open"; attemptsLeft: number; assignmentIds: string[] }
  | { state: "not_open_yet"; opensAt: number }
  | { state: "closed" };

export interface AttemptsSoFar {
  earlier: readonly BegunAttempt[];
  /** Before any that an assignment adds. Infinity if there is no limit. */
  allowed: number;
}

/** A new attempt is for the work that they have yet to try, or else it is another try at what they tried last. */
function openingAmong(open: readonly Assigned[], { earlier, allowed }: AttemptsSoFar): Opening {
  const choices = open
    .map((one) => {
      const tries = earlier.filter((attempt) => countsAttempt(one, attempt)).map(({ startedAt }) => Number(startedAt));
      const triedAt = tries.length > 0 ? Math.max(...tries) : Infinity;
      return { rowId: one.rowId, left: allowed + one.extraAttempts - tries.length, triedAt };
    })
    .filter(({ left }) => left > 0);
  const latest = most(choices.map(({ triedAt }) => triedAt));
  const chosen = choices.filter(({ triedAt }) => triedAt === latest);
  return {
    state: "open",
    attemptsLeft: most(chosen.map(({ left }) => left)),
    assignmentIds: chosen.map(({ rowId }) => rowId),
  };
}

/**
 * Whether a learner may begin now. A test that is set for them is open only while one of its assignments is, and its limit on
 * attempts starts afresh with each assignment.
 */
export function openingAt(assigned: readonly Assigned[], now: number, soFar: AttemptsSoFar): Opening {
  const current = assigned.filter(({ isCurrent }) => isCurrent);
  if (current.length === 0)
    return { state: "open", attemptsLeft: Math.max(0, soFar.allowed - soFar.earlier.length), assignmentIds: [] };
  const open = current.filter((one) => isOpenAt(one, now));
  if (open.length > 0) return openingAmong(open, soFar);
  const opensAt = Math.min(
    ...current.flatMap((one) => (one.opensAt !== undefined && one.opensAt > now ? one.opensAt : [])),
  );
  return Number.isFinite(opensAt) ? { state: "not_open_yet", opensAt } : { state: "closed" };
}

/** Infinity if there is no limit. */
export const attemptsLeft = (opening: Opening): number => (opening.state === "open" ? opening.attemptsLeft : 0);

/** The attempt that a learner would begin now. */
export const nextAttempt = (opening: Opening, now: number): BegunAttempt => ({
  startedAt: now,
  assignmentIds: opening.state === "open" ? opening.assignmentIds : [],
});

export function requireOpen(opening: Opening): asserts opening is Extract<Opening, { state: "open" }> {
  if (opening.state === "closed") throw failure("forbidden", "assignment_closed");
  if (opening.state === "not_open_yet") throw failure("forbidden", "assignment_not_open");
}
