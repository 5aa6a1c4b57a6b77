import { prisma } from "@/lib/db/prisma";
import type { Principal } from "../accounts/principal";
import { openClass, type ClassAddress, type OpenClass } from "../classes/find-class";
import { readAssignments, type Assignment } from "./find-assignment";
import { averageOf, isDone, type Grade } from "./grade";
import { gradebookRows } from "./read-gradebook";

export type Phase = "draft" | "scheduled" | "open" | "past_due" | "closed" | "removed";

export interface AssignmentSummary {
  assignment: Assignment;
  phase: Phase;
  /** Of the learners who are in the class now. Those who are excused are in none of these. */
  expected: number;
  done: number;
  inProgress: number;
  missing: number;
  /** How many have an answer that waits for a marker. */
  toMark: number;
  average?: number;
}

function phaseOf({ removedAt, isDraft, opensAt, dueAt, closesAt }: Assignment, now: Date): Phase {
  if (removedAt) return "removed";
  if (isDraft) return "draft";
  if (opensAt && opensAt > now) return "scheduled";
  if (closesAt && closesAt <= now) return "closed";
  return dueAt && dueAt < now ? "past_due" : "open";
}

export function summaryOf(assignment: Assignment, all: readonly (Grade | undefined)[]): AssignmentSummary {
  const grades = all.flatMap((grade) => (grade && grade.status !== "excused" ? grade : []));
  const count = (holds: (grade: Grade) => boolean) => grades.filter(holds).length;
  return {
    assignment,
    phase: phaseOf(assignment, new Date()),
    expected: grades.length,
    done: count(isDone),
    inProgress: count(({ status }) => status === "in_progress"),
    missing: count(({ status }) => status === "missing"),
    toMark: count(({ attempt, override }) => !override && Boolean(attempt?.marks?.unmarked)),
    average: averageOf(grades),
  };
}

/** Every assignment of a class, drafts and removed ones too, with how far the class is. */
export async function listAssignmentSummaries(
  principal: Principal,
  address: ClassAddress,
): Promise<{ group: OpenClass; summaries: AssignmentSummary[] }> {
  const group = await openClass(principal, address, "classes:read");
  const assignments = await readAssignments(prisma(), { classRowId: group.rowId });
  const rows = await gradebookRows(group, assignments, { leftAt: null });
  const summaries = assignments.map((assignment, place) =>
    summaryOf(
      assignment,
      rows.map(({ grades }) => grades[place]),
    ),
  );
  return { group, summaries };
}
