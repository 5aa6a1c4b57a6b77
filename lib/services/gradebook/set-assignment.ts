import { prisma, transaction, type Transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { failure, invalidInput, problem, type Problem } from "@/lib/errors";
import { parseInput, quote } from "@/lib/validation";
import { audit } from "../accounts/audit";
import { learnerId } from "../accounts/learner-id";
import type { Principal } from "../accounts/principal";
import { findCatalog } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { openClass, type ClassAddress, type OpenClass } from "../classes/find-class";
import { idFromName } from "../id-from-name";
import { assignmentInput, readDates, readWork } from "./assignment-input";
import { readAssignments, type Assignment } from "./find-assignment";
import { resetClocks } from "./reset-clocks";

const lockClass = sql("select from ogive.classes where id = $rowId for no key update");

const earlier = (first: Date, second: Date) => (first < second ? first : second);
const later = (first: Date, second: Date) => (first > second ? first : second);

/** A change of dates never takes a mark out of the gradebook: the time for which it has really been open goes on counting. */
function countedSpan(from: Date | null, until: Date | null, before: Assignment | undefined, now: Date) {
  const hasOpened = before && !before.isDraft && (before.countsFrom ?? now) <= now;
  if (!hasOpened) return { countsFrom: from, countsUntil: until };
  return {
    countsFrom: from && before.countsFrom && earlier(from, before.countsFrom),
    countsUntil: until && later(until, earlier(before.countsUntil ?? now, now)),
  };
}

async function strangersAmong({ rowId }: OpenClass, userIds: readonly string[] = []): Promise<Problem[]> {
  const members = await prisma().classMember.findMany({ where: { classRowId: rowId }, select: { userId: true } });
  const known = new Set(members.map(({ userId }) => userId));
  return userIds.flatMap((id, at) =>
    known.has(id) ? [] : problem(`user_ids[${at}]`, "not_in_this_class", { id: quote(id) }),
  );
}

async function choose(db: Transaction, assignmentRowId: string, userIds: string[] = []): Promise<void> {
  await db.assignmentLearner.updateMany({ where: { assignmentRowId }, data: { isChosen: false } });
  await db.assignmentLearner.createMany({
    data: userIds.map((userId) => ({ assignmentRowId, userId })),
    skipDuplicates: true,
  });
  await db.assignmentLearner.updateMany({
    where: { assignmentRowId, userId: { in: userIds } },
    data: { isChosen: true },
  });
}

/**
 * Sets an assignment, or replaces what the one with this id says. Its learners' extensions and overrides stay. With
 * `opensNow`, a new one with no opening time counts only what is begun from now on. Returns its id.
 */
export async function setAssignment(
  principal: Principal,
  address: ClassAddress & { assignmentId?: string },
  given: unknown,
  { opensNow = false } = {},
): Promise<string> {
  const group = await openClass(principal, address, "classes:write");
  if (group.isArchived) throw failure("conflict", "assignments_of_archived_class");
  const input = parseInput(assignmentInput, given, "The assignment");
  const catalog = await findCatalog({ workspaceId: group.workspaceId, catalogId: input.catalog_id });
  const problems = await strangersAmong(group, input.user_ids);
  const dates = readDates(input, group.timeZone, problems);
  const work = readWork(input, await loadVersion(catalog.versionId), problems);
  if (problems.length > 0) throw invalidInput("The assignment", problems);

  const title = input.title || work.title;
  const assignmentId = parseInput(learnerId, address.assignmentId ?? idFromName(title, "work"), "The assignment's id");
  const key = { classRowId: group.rowId, assignmentId };
  await transaction(async (db) => {
    await lockClass.run(db, { rowId: group.rowId });
    const [before] = await readAssignments(db, key);
    const now = new Date();
    // One that opened when it was set does not take in older work because it is saved again.
    const openedWhenSet = before && !before.isDraft && before.opensAt === null ? before.countsFrom : undefined;
    const span = countedSpan(dates.opensAt ?? openedWhenSet ?? (opensNow ? now : null), dates.closesAt, before, now);
    const data = {
      ...work,
      ...dates,
      ...span,
      title,
      catalogRowId: catalog.rowId,
      isDraft: false,
      removedAt: null,
      isForAll: input.user_ids === undefined,
      countedAttempt: input.counted_attempt,
      releaseMarks: input.release_marks,
      releaseAnswers: input.release_answers,
    };
    const { id } = await db.assignment.upsert({
      where: { classRowId_assignmentId: key },
      create: { ...key, ...data },
      update: data,
    });
    await choose(db, id, input.user_ids);
    const detail = `${before && !before.isDraft ? "Changed" : "Set"} ${quote(title)} for ${quote(group.name)}`;
    await audit(db, principal, group.workspaceId, "assignment", detail);
  });
  await resetClocks(group, { catalogRowId: catalog.rowId, testId: work.testId });
  return assignmentId;
}
