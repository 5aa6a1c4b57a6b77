/* An assignment as it holds for one learner, with their own extension. Every reader of dates goes through this. */
import type { Db } from "@/lib/db/prisma";
import { milliseconds, sql, storedList } from "@/lib/db/sql";

export const countedAttempts = ["best", "last", "first"] as const;
export type CountedAttempt = (typeof countedAttempts)[number];

export const releaseRules = ["at_once", "at_close", "by_hand"] as const;
export type ReleaseRule = (typeof releaseRules)[number];

/** Times are milliseconds since 1970. */
export interface Assigned {
  rowId: string;
  opensAt?: number;
  dueAt?: number;
  closesAt?: number;
  countsFrom?: number;
  countsUntil?: number;
  extendedTo?: number;
  /** When it was made, or when they joined its class if that was later. */
  heldFrom: number;
  /** When they left the class, or it was archived. */
  heldUntil?: number;
  extraTimePercent: number;
  extraAttempts: number;
  isExcused: boolean;
  /** The grade that the teacher has put in the place of the one earned. */
  overridePercent?: number;
  releaseMarks: ReleaseRule;
  releaseAnswers: ReleaseRule;
  marksReleasedAt?: number;
  answersReleasedAt?: number;
  /** False once the learner has left the class, or it is archived. */
  isCurrent: boolean;
}

/** Each member `m` of a class `k`, with each assignment `s` that is for them, and in `l` what differs for them. */
export const ASSIGNED_TABLES = `ogive.class_members m join ogive.classes k on k.id = m.class_id
  join ogive.assignments s on s.class_id = k.id
  left join ogive.assignment_learners l on l.assignment_id = s.id and l.user_id = m.user_id
  where (s.is_for_all or l.is_chosen) and not s.is_draft and s.removed_at is null`;

const ASSIGNED = `jsonb_strip_nulls(jsonb_build_object(
  'rowId', s.id, 'opensAt', ${milliseconds("s.opens_at")}, 'dueAt', ${milliseconds("s.due_at")},
  'closesAt', ${milliseconds("s.closes_at")}, 'countsFrom', ${milliseconds("s.counts_from")},
  'countsUntil', ${milliseconds("s.counts_until")}, 'extendedTo', ${milliseconds("l.extended_to")},
  'heldFrom', ${milliseconds("greatest(s.created_at, m.joined_at)")},
  'heldUntil', ${milliseconds("least(m.left_at, k.archived_at)")},
  'extraTimePercent', coalesce(l.extra_time_percent, 0), 'extraAttempts', coalesce(l.extra_attempts, 0),
  'isExcused', coalesce(l.is_excused, false), 'overridePercent', l.override_percent,
  'releaseMarks', s.release_marks, 'releaseAnswers', s.release_answers,
  'marksReleasedAt', ${milliseconds("s.marks_released_at")}, 'answersReleasedAt', ${milliseconds("s.answers_released_at")},
  'isCurrent', m.left_at is null and k.archived_at is null))`;

/** A subquery for a learner's assignments of one test, as a JSON list. Its arguments are SQL. */
export const assignedTest = (catalogRowId: string, testId: string, userId: string): string =>
  `(select coalesce(jsonb_agg(${ASSIGNED}), '[]') from ${ASSIGNED_TABLES}
    and m.user_id = ${userId} and s.catalog_id = ${catalogRowId} and s.test_id = ${testId})`;

const findAssigned = sql(`select ${assignedTest("$catalogRowId", "$testId", "$userId")} as assigned`, {
  assigned: storedList<Assigned>(),
});

/** A preview is under no assignment. */
export async function readAssigned(
  db: Db,
  learner: { catalogRowId: string; testId: string; userId: string; isPreview?: boolean },
): Promise<Assigned[]> {
  return learner.isPreview ? [] : (await findAssigned.one(db, learner)).assigned;
}

type Dates = Pick<Assigned, "dueAt" | "closesAt" | "countsFrom" | "countsUntil" | "extendedTo">;

/** An extension moves a date later, never earlier, and makes none where there was none. */
const extended = (date: number | undefined, { extendedTo = 0 }: Dates) =>
  date === undefined ? undefined : Math.max(date, extendedTo);

export const ownDueAt = (dates: Dates): number | undefined => extended(dates.dueAt, dates);
export const ownClosesAt = (dates: Dates): number | undefined => extended(dates.closesAt, dates);

/** Whether work that is done at this time is done for this assignment. */
export const countsAt = (dates: Dates & Pick<Assigned, "heldUntil">, at: number): boolean =>
  at >= (dates.countsFrom ?? -Infinity) &&
  at < Math.min(extended(dates.countsUntil, dates) ?? Infinity, dates.heldUntil ?? Infinity);

export interface BegunAttempt {
  startedAt: Date | number;
  /** The assignments that it was begun for. */
  assignmentIds: readonly string[];
}

/**
 * An attempt that was begun for an assignment stays one at it, whatever becomes of the dates. Any other counts by its time,
 * unless it was begun for other work while this was set too.
 */
export function countsAttempt(
  one: Dates & Pick<Assigned, "rowId" | "heldFrom" | "heldUntil">,
  { startedAt, assignmentIds }: BegunAttempt,
): boolean {
  if (assignmentIds.includes(one.rowId)) return true;
  const at = Number(startedAt);
  return (assignmentIds.length === 0 || at < one.heldFrom) && countsAt(one, at);
}

/** The teacher can release by hand under any rule. */
export function isReleased(rule: ReleaseRule, releasedAt: number | undefined, dates: Dates, now: number): boolean {
  if (rule === "at_once" || releasedAt !== undefined) return true;
  return rule === "at_close" && now >= (ownClosesAt(dates) ?? Infinity);
}
