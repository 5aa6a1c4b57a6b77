/* One assignment, learner by learner, as it stands this moment. */
import { z } from "zod";
import { failure, isOgiveError } from "@/lib/errors";
import { parseInput, quote } from "@/lib/validation";
import { audit, learnerInAudit } from "../accounts/audit";
import { isLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { isReleased } from "../assignments/assigned";
import type { OpenClass } from "../classes/find-class";
import { addTime, closeAttempt, listOpenAttempts, type AttemptUnderWay } from "../testing/oversee-attempt";
import { openAssignment, type Assignment, type AssignmentAddress, type Exception } from "./find-assignment";
import type { Grade } from "./grade";
import { summaryOf, type AssignmentSummary } from "./list-assignments";
import { gradebookRows } from "./read-gradebook";

export interface WatchedLearner {
  userId: string;
  name: string;
  hasLeft: boolean;
  grade: Grade;
  exception?: Exception;
  underWay?: AttemptUnderWay;
}

export interface Watched extends AssignmentSummary {
  group: OpenClass;
  now: number;
  learners: WatchedLearner[];
  /** To those with no extension. */
  areMarksReleased: boolean;
  areAnswersReleased: boolean;
}

function releasesOf(assignment: Assignment, now: number) {
  const dates = { closesAt: assignment.closesAt?.getTime() };
  return {
    areMarksReleased: isReleased(assignment.releaseMarks, assignment.marksReleasedAt?.getTime(), dates, now),
    areAnswersReleased: isReleased(assignment.releaseAnswers, assignment.answersReleasedAt?.getTime(), dates, now),
  };
}

export async function watchAssignment(
  principal: Principal,
  address: AssignmentAddress,
  action: "classes:read" | "classes:write" = "classes:read",
): Promise<Watched> {
  const { group, assignment } = await openAssignment(principal, address, action);
  const { catalogRowId, testId, exceptions } = assignment;
  const rows = await gradebookRows(group, [assignment]);
  const userIds = rows.map(({ userId }) => userId);
  const open = testId === null ? [] : await listOpenAttempts({ catalogRowId, testId, userIds });
  const learners = rows.flatMap(({ userId, name, hasLeft, grades: [grade] }): WatchedLearner | [] => {
    if (!grade) return [];
    const underWay = open.find(({ id }) => id === grade.openAttemptId);
    return { userId, name, hasLeft, grade, underWay, exception: exceptions.get(userId) };
  });
  const present = learners.filter(({ hasLeft }) => !hasLeft).map(({ grade }) => grade);
  const now = Date.now();
  return { ...summaryOf(assignment, present), ...releasesOf(assignment, now), group, now, learners };
}

/** The attempts at an assignment that are under way: one learner's, or the whole class's. */
async function openAttemptsOf(principal: Principal, address: AssignmentAddress, userId: string | undefined) {
  const { group, assignment } = await openAssignment(principal, address, "classes:write");
  const rows =
    userId === undefined || isLearnerId(userId)
      ? await gradebookRows(group, [assignment], { userId, leftAt: null })
      : [];
  const attempts = rows.flatMap((row) => {
    const attemptId = row.grades[0]?.openAttemptId;
    return attemptId ? { attemptId, about: `${learnerInAudit(row)} on ${quote(assignment.title)}` } : [];
  });
  if (attempts.length === 0) throw failure("conflict", "no_attempt_under_way");
  return attempts;
}

export const moreTimeInput = z.strictObject({
  minutes: z.int().min(1).max(600),
  user_id: z.string().optional().describe("Without it, everyone whose attempt is under way."),
});

/** Returns how many attempts it reached. */
export async function giveMoreTime(principal: Principal, address: AssignmentAddress, given: unknown): Promise<number> {
  await openAssignment(principal, address, "classes:write");
  const { minutes, user_id: userId } = parseInput(moreTimeInput, given);
  const attempts = await openAttemptsOf(principal, address, userId);
  let reached = 0;
  for (const { attemptId, about } of attempts) {
    const detail = `Gave ${minutes} more minutes to ${about}`;
    try {
      await addTime(attemptId, minutes, (db) => audit(db, principal, address.workspaceId, "assignment", detail));
      reached++;
    } catch (error) {
      // One who has just handed in does not keep the time from the rest.
      if (userId !== undefined || !isOgiveError(error) || error.reason !== "attempt_is_over") throw error;
    }
  }
  return reached;
}

/** Hands in a learner's attempt as it stands. */
export async function closeAttemptOf(principal: Principal, address: AssignmentAddress, userId: string): Promise<void> {
  for (const { attemptId, about } of await openAttemptsOf(principal, address, userId)) {
    await closeAttempt(attemptId, (db) =>
      audit(db, principal, address.workspaceId, "assignment", `Closed the attempt of ${about}`),
    );
  }
}
