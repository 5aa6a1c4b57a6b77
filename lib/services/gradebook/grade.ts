/* One learner's grade for one assignment, derived from their work. Pure: the caller passes the time. */
import type { Marks } from "@/lib/catalog/tests/marks";
import { countsAt, countsAttempt, ownClosesAt, ownDueAt, type CountedAttempt } from "../assignments/assigned";
import { datesFor, type Assignment, type Stay } from "./find-assignment";

export const statuses = ["not_started", "in_progress", "done", "late", "missing", "excused"] as const;
export type Status = (typeof statuses)[number];

/** Times are milliseconds since 1970. */
export interface GradedAttempt {
  id: string;
  startedAt: number;
  assignmentIds: readonly string[];
  finishedAt?: number;
  /** Of a fixed form. */
  marks?: Marks;
  /** Of any other test with a score. `level` is absent if the test names no levels. */
  estimate?: { theta: number; level?: string };
}

export interface TopicWork {
  /** Those of the assignment that the course still has. */
  topicIds: readonly string[];
  masteredAt: ReadonlyMap<string, number>;
  /** Their first work on any of them since it opened. */
  begunAt?: number;
}

export interface Grade {
  status: Status;
  /** From 0 to 100. Absent with nothing to mark yet, in a test that gives a level, and if no question was answered. */
  percent?: number;
  /** With their extension. */
  dueAt?: number;
  /** Begun, and not done by then. */
  isOverdue?: boolean;
  doneAt?: number;
  /** The attempt that counts. */
  attempt?: GradedAttempt;
  attempts: number;
  openAttemptId?: string;
  topics?: { mastered: number; total: number };
  /** Set if the teacher has put `percent` in the place of the one that the work earned. */
  override?: { earned?: number; comment?: string };
}

type Work = Omit<Grade, "status" | "override"> & { isBegun: boolean };

/** One with no answers ranks below all others. */
function rank({ marks, estimate }: GradedAttempt): number {
  if (marks) return marks.isBlank ? -Infinity : marks.percent;
  return estimate?.theta ?? -Infinity;
}

/** Each is given the finished attempts, oldest first. Of equals the best is the earliest, which may have been on time. */
const chooseAttempt: Record<CountedAttempt, (finished: GradedAttempt[]) => GradedAttempt | undefined> = {
  first: (finished) => finished[0],
  last: (finished) => finished.at(-1),
  best: (finished) =>
    finished.reduce<GradedAttempt | undefined>(
      (best, next) => (best && rank(best) >= rank(next) ? best : next),
      undefined,
    ),
};

function workOnTest(assignment: Assignment, stay: Stay, all: readonly GradedAttempt[]): Work {
  const dates = datesFor(assignment, stay);
  const own = all.filter((attempt) => countsAttempt(dates, attempt));
  const finished = own.filter(({ finishedAt }) => finishedAt !== undefined).sort((a, b) => a.startedAt - b.startedAt);
  const attempt = chooseAttempt[assignment.countedAttempt](finished);
  return {
    isBegun: own.length > 0,
    attempt,
    attempts: own.length,
    openAttemptId: own.find(({ finishedAt }) => finishedAt === undefined)?.id,
    doneAt: attempt?.finishedAt,
    percent: attempt?.marks?.isBlank ? undefined : attempt?.marks?.percent,
  };
}

/**
 * A topic that was mastered before the assignment opened counts, and one mastered after it closed does not. The close ends
 * work that has begun with the share that was mastered, as it ends a test with the marks so far.
 */
function workOnTopics(
  assignment: Assignment,
  stay: Stay,
  { topicIds, masteredAt, begunAt }: TopicWork,
  now: number,
): Work {
  const dates = { ...datesFor(assignment, stay), countsFrom: undefined };
  const times = topicIds.flatMap((id) => masteredAt.get(id) ?? []).filter((at) => countsAt(dates, at));
  const isBegun = times.length > 0 || (begunAt !== undefined && countsAt(dates, begunAt));
  const total = topicIds.length;
  const lastGain = times.length > 0 ? Math.max(...times) : (ownDueAt(dates) ?? ownClosesAt(dates));
  const isOver = times.length === total || now >= (ownClosesAt(dates) ?? Infinity);
  return {
    isBegun,
    attempts: 0,
    topics: { mastered: times.length, total },
    doneAt: isBegun && isOver ? lastGain : undefined,
    percent: isBegun ? (100 * times.length) / total : undefined,
  };
}

function statusOf(
  { isBegun, doneAt }: Work,
  dueAt: number | undefined,
  closesAt: number | undefined,
  now: number,
): Status {
  if (doneAt !== undefined) return doneAt > (dueAt ?? Infinity) ? "late" : "done";
  if (isBegun) return "in_progress";
  return now > (dueAt ?? closesAt ?? Infinity) ? "missing" : "not_started";
}

export function gradeOf(
  assignment: Assignment,
  stay: Stay,
  done: { attempts: readonly GradedAttempt[] } | TopicWork,
  now: number,
): Grade {
  const dates = datesFor(assignment, stay);
  const { isBegun, ...found } =
    "attempts" in done ? workOnTest(assignment, stay, done.attempts) : workOnTopics(assignment, stay, done, now);
  const work = { ...found, dueAt: ownDueAt(dates) };
  const exception = assignment.exceptions.get(stay.userId);
  if (exception?.isExcused) return { ...work, status: "excused", percent: undefined };

  const status = statusOf({ ...work, isBegun }, work.dueAt, ownClosesAt(dates), now);
  if (!exception || exception.overridePercent === null)
    return { ...work, status, isOverdue: status === "in_progress" && now > (work.dueAt ?? Infinity) };
  return {
    ...work,
    status: status === "late" ? "late" : "done",
    percent: exception.overridePercent,
    override: { earned: work.percent, comment: exception.overrideComment ?? undefined },
  };
}

/**
 * The mean of the work that is done and has marks. Missing and excused work is not in it. A paper that was handed in blank
 * counts as nothing earned, so that it never pays better than trying.
 */
export function averageOf(grades: readonly (Grade | undefined)[]): number | undefined {
  const percents = grades.flatMap((grade) =>
    grade && isDone(grade) ? (grade.percent ?? grade.attempt?.marks?.percent ?? []) : [],
  );
  return percents.length > 0 ? percents.reduce((sum, percent) => sum + percent, 0) / percents.length : undefined;
}

export const isDone = ({ status }: Pick<Grade, "status">): boolean => status === "done" || status === "late";
