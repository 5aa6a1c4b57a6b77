import { prisma } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { isLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { openClass, type ClassAddress, type OpenClass } from "../classes/find-class";
import { readAssignments, type Assignment } from "./find-assignment";
import { averageOf, type Grade } from "./grade";
import { readGrades } from "./read-grades";

export interface GradebookRow {
  userId: string;
  name: string;
  hasLeft: boolean;
  /** In the order of the assignments. One that is not set for this learner has none. */
  grades: (Grade | undefined)[];
  average?: number;
  missing: number;
}

export interface Gradebook {
  group: OpenClass;
  assignments: Assignment[];
  /** By name, with those who have left at the end. */
  rows: GradebookRow[];
}

const byName = new Intl.Collator("en", { numeric: true });

/** Someone who has left owes nothing: only what they did stays. */
const isOwed = (grade: Grade | undefined) => grade?.status === "missing" || grade?.status === "not_started";

export async function gradebookRows(
  { rowId }: OpenClass,
  assignments: readonly Assignment[],
  which: { userId?: string; leftAt?: null } = {},
): Promise<GradebookRow[]> {
  const members = await prisma().classMember.findMany({
    where: { classRowId: rowId, ...which },
    include: { class: { select: { archivedAt: true } } },
  });
  const table = await readGrades(assignments, members);
  const rows = members.map(({ userId, name, leftAt }, place): GradebookRow => {
    const hasLeft = leftAt !== null;
    const grades = (table[place] ?? []).map((grade) => (hasLeft && isOwed(grade) ? undefined : grade));
    const missing = grades.filter((grade) => grade?.status === "missing").length;
    return { userId, name, hasLeft, grades, missing, average: averageOf(grades) };
  });
  return rows.sort(
    (a, b) =>
      Number(a.hasLeft) - Number(b.hasLeft) || byName.compare(a.name, b.name) || byName.compare(a.userId, b.userId),
  );
}

async function setAssignmentsOf({ rowId }: OpenClass): Promise<Assignment[]> {
  const all = await readAssignments(prisma(), { classRowId: rowId, removedAt: null });
  return all.filter(({ isDraft }) => !isDraft);
}

export async function readGradebook(
  principal: Principal,
  address: ClassAddress,
  { withLeavers = false } = {},
): Promise<Gradebook> {
  const group = await openClass(principal, address, "classes:read");
  const assignments = await setAssignmentsOf(group);
  return { group, assignments, rows: await gradebookRows(group, assignments, withLeavers ? {} : { leftAt: null }) };
}

/** One row of it. */
export async function readLearnerGrades(
  principal: Principal,
  address: ClassAddress,
  userId: string,
): Promise<Omit<Gradebook, "rows"> & { row: GradebookRow; now: number }> {
  const group = await openClass(principal, address, "classes:read");
  const assignments = await setAssignmentsOf(group);
  const [row] = isLearnerId(userId) ? await gradebookRows(group, assignments, { userId }) : [];
  if (!row) throw failure("not_found", "not_in_class");
  return { group, assignments, row, now: Date.now() };
}
