/* What a learner's assignments mean for a test. The server's clock is the only one that counts. */
import type { Delivery } from "@/lib/catalog/tests/schema";
import { failure } from "@/lib/errors";
import { countsAttempt, isReleased, ownClosesAt, type Assigned } from "./assigned";

export interface Terms {
  /** An attempt ends then, whatever time it has left. Infinity if nothing closes. */
  closesAt: number;
  extraTimePercent: number;
  areMarksReleased: boolean;
  areAnswersReleased: boolean;
}

const most = (values: number[]) => Math.max(0, ...values);

/** Under several assignments at once, the kindest dates hold, and nothing is shown that one of them keeps back. */
export function termsOfAttempt(assigned: readonly Assigned[], startedAt: number, now: number): Terms {
  const own = assigned.filter((one) => countsAttempt(one, startedAt));
  const current = own.filter(({ isCurrent }) => isCurrent);
  // Those that it does not count for still keep the answers back, or an earlier try would give them away.
  const guarding = assigned.filter((one) => own.includes(one) || (one.isCurrent && isOpenAt(one, now)));
  return {
    closesAt: current.length > 0 ? Math.max(...current.map((one) => ownClosesAt(one) ?? Infinity)) : Infinity,
    extraTimePercent: most(own.map((one) => one.extraTimePercent)),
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
  | { state: "open"; extraAttempts: number; isCounted: (startedAt: Date) => boolean }
  | { state: "not_open_yet"; opensAt: number }
  | { state: "closed" };

/**
 * Whether a learner may begin now. A test that is set for them is open only while one of its assignments is, and its limit on
 * attempts starts afresh with each assignment.
 */
export function openingAt(assigned: readonly Assigned[], now: number): Opening {
  const current = assigned.filter(({ isCurrent }) => isCurrent);
  const open = current.filter((one) => isOpenAt(one, now));
  if (open.length > 0 || current.length === 0) {
    return {
      state: "open",
      extraAttempts: most(open.map((one) => one.extraAttempts)),
      isCounted: (startedAt) => open.every((one) => countsAttempt(one, startedAt.getTime())),
    };
  }
  const opensAt = Math.min(
    ...current.flatMap((one) => (one.opensAt !== undefined && one.opensAt > now ? one.opensAt : [])),
  );
  return Number.isFinite(opensAt) ? { state: "not_open_yet", opensAt } : { state: "closed" };
}

export function requireOpen(opening: Opening): asserts opening is Extract<Opening, { state: "open" }> {
  if (opening.state === "closed") throw failure("forbidden", "assignment_closed");
  if (opening.state === "not_open_yet") throw failure("forbidden", "assignment_not_open");
}
