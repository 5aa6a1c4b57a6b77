/* What a learner has to do, and what has come back. */
import { definitionOf } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import type { Visitor } from "../accounts/principal";
import { isReleased, ownClosesAt, readAssigned } from "../assignments/assigned";
import { termsOfAttempt } from "../assignments/terms";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { datesFor, readAssignments, type Assignment, type Stay } from "./find-assignment";
import { isDone, type Grade, type Status } from "./grade";
import { readGrades, topicsStillThere } from "./read-grades";

/** Times are milliseconds since 1970. It holds no mark that has not been released. */
export interface OwnAssignment extends CatalogAddress {
  key: string;
  title: string;
  className: string;
  status: Status;
  testId: string | null;
  /** Set while it has yet to open. */
  opensAt?: number;
  dueAt?: number;
  closesAt?: number;
  isOverdue: boolean;
  isClosed: boolean;
  openAttemptId?: string;
  /** The attempt that counts. */
  attemptId?: string;
  doneAt?: number;
  topics?: { id: string; name: string; isMastered: boolean }[];
  /** Absent while it is kept back. */
  grade?: Pick<Grade, "percent" | "attempt" | "topics" | "override">;
}

async function areMarksShown(assignment: Assignment, { attempt }: Grade, stay: Stay, now: number): Promise<boolean> {
  const { catalogRowId, testId, versionId, releaseMarks, marksReleasedAt } = assignment;
  if (!isReleased(releaseMarks, marksReleasedAt?.getTime(), datesFor(assignment, stay), now)) return false;
  if (testId === null || versionId === null) return true;
  // The same attempt may count for another assignment, which keeps its marks back.
  const assigned = await readAssigned(prisma(), { catalogRowId, testId, userId: stay.userId });
  if (attempt && !termsOfAttempt(assigned, attempt, now).areMarksReleased) return false;
  return definitionOf(await loadVersion(versionId), testId)?.delivery.show_result ?? true;
}

async function topicsOf(assignment: Assignment, userId: string): Promise<OwnAssignment["topics"]> {
  const { testId, versionId, catalogRowId } = assignment;
  if (testId !== null || versionId === null) return undefined;
  const { outline } = await loadVersion(versionId);
  const enrolment = await prisma().enrolment.findFirst({
    where: { catalogRowId, userId, isPreview: false },
    select: { completedTopicIds: true },
  });
  return (await topicsStillThere(assignment)).map((id) => ({
    id,
    name: outline.get(id)?.name || id,
    isMastered: enrolment?.completedTopicIds.includes(id) ?? false,
  }));
}

/** Whether there is still a test or a course to open. */
async function isThere({ versionId, testId }: Assignment): Promise<boolean> {
  return versionId !== null && (testId === null || definitionOf(await loadVersion(versionId), testId) !== undefined);
}

interface Membership extends Stay {
  isCurrent: boolean;
  workspaceId: string;
  className: string;
}

async function ownAssignment(
  assignment: Assignment,
  grade: Grade,
  member: Membership,
  now: number,
): Promise<OwnAssignment> {
  const { userId, isCurrent, workspaceId, className } = member;
  const { rowId, title, catalogId, testId, opensAt } = assignment;
  const { status, percent, attempt, topics, override, dueAt, doneAt, openAttemptId } = grade;
  const dates = datesFor(assignment, member);
  const closesAt = ownClosesAt(dates);
  const isShown = status !== "excused" && (await areMarksShown(assignment, grade, member, now));
  return {
    key: rowId,
    workspaceId,
    catalogId,
    title,
    className,
    status,
    testId,
    opensAt: opensAt && opensAt.getTime() > now ? opensAt.getTime() : undefined,
    dueAt,
    isOverdue: now > (dueAt ?? Infinity),
    closesAt,
    isClosed: !isCurrent || now >= (closesAt ?? Infinity) || !(await isThere(assignment)),
    openAttemptId,
    attemptId: attempt?.id,
    doneAt,
    topics: await topicsOf(assignment, userId),
    grade: isShown ? { percent, attempt, topics, override: override && { comment: override.comment } } : undefined,
  };
}

/** What is to do comes by date, the soonest first; what is done or over, the newest first. */
export async function listOwnAssignments(visitor: Visitor): Promise<{ toDo: OwnAssignment[]; past: OwnAssignment[] }> {
  const memberships =
    visitor.kind === "person"
      ? await prisma().classMember.findMany({ where: { userId: visitor.id }, include: { class: true } })
      : [];
  const now = Date.now();
  const all: OwnAssignment[] = [];
  for (const stay of memberships) {
    const { leftAt, class: group } = stay;
    const isCurrent = leftAt === null && group.archivedAt === null;
    const member = { ...stay, isCurrent, workspaceId: group.workspaceId, className: group.name };
    const assignments = (await readAssignments(prisma(), { classRowId: group.id, removedAt: null })).filter(
      ({ isDraft }) => !isDraft,
    );
    const [grades = []] = await readGrades(assignments, [stay], now);
    for (const [place, assignment] of assignments.entries()) {
      const grade = grades[place];
      if (grade && (isCurrent || isDone(grade))) all.push(await ownAssignment(assignment, grade, member, now));
    }
  }
  const isToDo = (own: OwnAssignment) => !isDone(own) && own.status !== "excused" && !own.isClosed;
  const deadline = ({ dueAt, closesAt }: OwnAssignment) => dueAt ?? closesAt ?? Number.MAX_SAFE_INTEGER;
  const ending = ({ doneAt, closesAt, dueAt }: OwnAssignment) => doneAt ?? closesAt ?? dueAt ?? 0;
  return {
    toDo: all
      .filter(isToDo)
      .sort((a, b) => Number(a.opensAt !== undefined) - Number(b.opensAt !== undefined) || deadline(a) - deadline(b)),
    past: all.filter((own) => !isToDo(own)).sort((a, b) => ending(b) - ending(a)),
  };
}
