/* The small changes to an assignment that is set. Each is audited, and each can be undone. */
import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import { prisma, transaction } from "@/lib/db/prisma";
import { failure, invalidInput, problem, type Problem } from "@/lib/errors";
import { parseInput, quote } from "@/lib/validation";
import { audit, learnerInAudit } from "../accounts/audit";
import { isLearnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { readTime, zonedTime } from "./assignment-input";
import { openAssignment, type Assignment, type AssignmentAddress } from "./find-assignment";
import { resetClocks } from "./reset-clocks";

export const exceptionInput = z.strictObject({
  extended_to: zonedTime.optional(),
  extra_time_percent: z.int().min(0).max(1000).default(0).describe("Of the test's time limits."),
  extra_attempts: z.int().min(0).max(1000).default(0),
  excused: z.boolean().default(false),
  override_percent: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe("Stands in for the percentage that the work earned."),
  override_comment: z
    .string()
    .trim()
    .max(2000)
    .pipe(text)
    .optional()
    .describe("Why. The learner reads it with the mark."),
});

function readExtension(assignment: Assignment, given: string | undefined, timeZone: string): Date | null {
  const problems: Problem[] = [];
  const extendedTo = readTime("extended_to", given, timeZone, problems);
  const firstDeadline = assignment.dueAt ?? assignment.closesAt;
  if (extendedTo && !firstDeadline) problems.push(problem("extended_to", "nothing_to_extend"));
  if (extendedTo && firstDeadline && extendedTo <= firstDeadline)
    problems.push(problem("extended_to", "not_after_due"));
  if (problems.length > 0) throw invalidInput("The request", problems);
  return extendedTo;
}

/** Replaces all that differs for one learner. It reaches an attempt that is under way. */
export async function setException(
  principal: Principal,
  address: AssignmentAddress,
  userId: string,
  given: unknown,
): Promise<void> {
  const { group, assignment } = await openAssignment(principal, address, "classes:write");
  const input = parseInput(exceptionInput, given);
  const member =
    isLearnerId(userId) && (await prisma().classMember.findFirst({ where: { classRowId: group.rowId, userId } }));
  if (!member) throw failure("not_found", "not_in_class");
  const isOverridden = input.override_percent !== undefined;
  if (!isOverridden && input.override_comment)
    throw invalidInput("The request", [problem("override_percent", "needed_for_comment")]);

  const data = {
    extendedTo: readExtension(assignment, input.extended_to, group.timeZone),
    extraTimePercent: input.extra_time_percent,
    extraAttempts: input.extra_attempts,
    isExcused: input.excused,
    overridePercent: input.override_percent ?? null,
    overrideComment: input.override_comment || null,
  };
  const changes = [
    data.extendedTo && `extended to ${data.extendedTo.toISOString()}`,
    data.extraTimePercent > 0 && `${data.extraTimePercent}% extra time`,
    data.extraAttempts > 0 && `${data.extraAttempts} more attempts`,
    data.isExcused && "excused",
    isOverridden && `grade overridden to ${data.overridePercent}%`,
  ].filter(Boolean);
  const before = assignment.exceptions.get(userId);
  const isNewOverride =
    data.overridePercent !== before?.overridePercent || data.overrideComment !== before.overrideComment;
  const overriddenBy = isNewOverride ? (isOverridden && principal.kind === "person" ? principal.id : null) : undefined;
  const key = { assignmentRowId: assignment.rowId, userId };
  await transaction(async (db) => {
    await db.assignmentLearner.upsert({
      where: { assignmentRowId_userId: key },
      create: { ...key, ...data, overriddenBy },
      update: { ...data, overriddenBy },
    });
    const detail = `On ${quote(assignment.title)} in ${quote(group.name)}, for ${learnerInAudit(member)}: ${changes.join(", ") || "as for the class"}`;
    await audit(db, principal, group.workspaceId, "assignment", detail);
  });
  await resetClocks(group, assignment);
}

export const releaseInput = z.strictObject({
  marks: z.boolean().optional().describe("True releases them now, whatever the rule. False goes back to the rule."),
  answers: z.boolean().optional(),
});

export async function releaseAssignment(
  principal: Principal,
  address: AssignmentAddress,
  given: unknown,
): Promise<void> {
  const { group, assignment } = await openAssignment(principal, address, "classes:write");
  const input = parseInput(releaseInput, given);
  // The answers would tell the marks.
  const marks = input.answers ? true : input.marks;
  const answers = marks === false ? false : input.answers;
  const timeOf = (isReleased?: boolean) => (isReleased === undefined ? undefined : isReleased ? new Date() : null);
  await transaction(async (db) => {
    await db.assignment.update({
      where: { id: assignment.rowId },
      data: { marksReleasedAt: timeOf(marks), answersReleasedAt: timeOf(answers) },
    });
    for (const [what, isReleased] of Object.entries({ marks, answers })) {
      if (isReleased === undefined) continue;
      const detail = `${isReleased ? "Released" : "Took back"} the ${what} of ${quote(assignment.title)} in ${quote(group.name)}`;
      await audit(db, principal, group.workspaceId, "assignment", detail);
    }
  });
}

/** A removed assignment leaves the gradebook and its learners' lists. Their attempts stay, and so does all that it says. */
export async function setAssignmentRemoved(
  principal: Principal,
  address: AssignmentAddress,
  isRemoved: boolean,
): Promise<void> {
  const { group, assignment } = await openAssignment(principal, address, "classes:write", {
    evenIfRemoved: !isRemoved,
  });
  await transaction(async (db) => {
    await db.assignment.update({ where: { id: assignment.rowId }, data: { removedAt: isRemoved ? new Date() : null } });
    const detail = `${isRemoved ? "Removed" : "Brought back"} ${quote(assignment.title)} in ${quote(group.name)}`;
    await audit(db, principal, group.workspaceId, "assignment", detail);
  });
  await resetClocks(group, assignment);
}
