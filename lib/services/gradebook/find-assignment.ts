import { prisma, type Db } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { isLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import type { CountedAttempt, ReleaseRule } from "../assignments/assigned";
import { openClass, type ClassAddress, type OpenClass } from "../classes/find-class";

export interface AssignmentAddress extends ClassAddress {
  assignmentId: string;
}

/** What differs for one learner. */
export interface Exception {
  userId: string;
  isChosen: boolean;
  extendedTo: Date | null;
  extraTimePercent: number;
  extraAttempts: number;
  isExcused: boolean;
  overridePercent: number | null;
  overrideComment: string | null;
}

export interface Assignment {
  rowId: string;
  assignmentId: string;
  title: string;
  catalogRowId: string;
  catalogId: string;
  /** Null if the course has been deleted. */
  versionId: string | null;
  /** Null where it is topics that are set. */
  testId: string | null;
  topicIds: string[];
  isDraft: boolean;
  isForAll: boolean;
  opensAt: Date | null;
  dueAt: Date | null;
  closesAt: Date | null;
  countsFrom: Date | null;
  countsUntil: Date | null;
  countedAttempt: CountedAttempt;
  releaseMarks: ReleaseRule;
  releaseAnswers: ReleaseRule;
  marksReleasedAt: Date | null;
  answersReleasedAt: Date | null;
  createdAt: Date;
  removedAt: Date | null;
  /** By learner. */
  exceptions: ReadonlyMap<string, Exception>;
}

interface Which {
  classRowId: string;
  assignmentId?: string;
  /** Null for those that have not been removed. */
  removedAt?: null;
}

/** In the gradebook's order: by when each is due, or else by when it was set. */
export async function readAssignments(db: Db, where: Which): Promise<Assignment[]> {
  const rows = await db.assignment.findMany({
    where,
    include: { learners: true, catalog: { select: { catalogId: true, currentVersionId: true } } },
    orderBy: [{ createdAt: "asc" }, { assignmentId: "asc" }],
  });
  const assignments = rows.map(({ id, learners, catalog, ...row }) => ({
    ...row,
    rowId: id,
    catalogId: catalog.catalogId,
    versionId: catalog.currentVersionId,
    exceptions: new Map(learners.map((exception) => [exception.userId, exception])),
  }));
  const timeOf = ({ dueAt, closesAt, createdAt }: Assignment) => (dueAt ?? closesAt ?? createdAt).getTime();
  return assignments.sort((first, second) => timeOf(first) - timeOf(second));
}

export async function openAssignment(
  principal: Principal,
  address: AssignmentAddress,
  action: "classes:read" | "classes:write",
  { evenIfRemoved = false } = {},
): Promise<{ group: OpenClass; assignment: Assignment }> {
  const group = await openClass(principal, address, action);
  const { assignmentId } = address;
  const which: Which = { classRowId: group.rowId, assignmentId, removedAt: evenIfRemoved ? undefined : null };
  const [assignment] = isLearnerId(assignmentId) ? await readAssignments(prisma(), which) : [];
  if (!assignment) throw failure("not_found", "no_such_assignment", { id: quote(assignmentId) });
  return { group, assignment };
}

export const isSetFor = ({ isForAll, exceptions }: Assignment, userId: string): boolean =>
  isForAll || exceptions.get(userId)?.isChosen === true;

/** Nothing if it is for the whole class. */
export const chosenLearners = ({ isForAll, exceptions }: Assignment): string[] | undefined =>
  isForAll ? undefined : [...exceptions.values()].flatMap(({ isChosen, userId }) => (isChosen ? userId : [])).sort();

/** One learner's time in a class. */
export interface Stay {
  userId: string;
  joinedAt: Date;
  leftAt: Date | null;
  class: { archivedAt: Date | null };
}

/** Its dates as they hold for one learner, in the form that `assignments/assigned.ts` reads. */
export function datesFor(assignment: Assignment, { userId, joinedAt, leftAt, class: { archivedAt } }: Stay) {
  return {
    rowId: assignment.rowId,
    dueAt: assignment.dueAt?.getTime(),
    closesAt: assignment.closesAt?.getTime(),
    countsFrom: assignment.countsFrom?.getTime(),
    countsUntil: assignment.countsUntil?.getTime(),
    extendedTo: assignment.exceptions.get(userId)?.extendedTo?.getTime(),
    heldFrom: Math.max(assignment.createdAt.getTime(), joinedAt.getTime()),
    heldUntil: Math.min(leftAt?.getTime() ?? Infinity, archivedAt?.getTime() ?? Infinity),
  };
}
