import { prisma } from "@/lib/db/prisma";
import { failure } from "@/lib/errors";
import { readPastedNames, readRosterFiles } from "@/lib/formats/roster/read-roster";
import type { Roster, RosterClass, RosterLearner } from "@/lib/formats/roster/roster";
import { requireAccount, type Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { classesFromRoster } from "./create-classes";
import { MOST_CLASSES_AT_ONCE, MOST_LEARNERS } from "./fields";
import { openClass } from "./find-class";
import { presentLearners } from "./members";

export interface ReviewedClass extends RosterClass {
  /** The teacher's class that came from this one of a OneRoster set, and would gain its new learners. */
  existing?: { name: string; learners: RosterLearner[] };
}

export interface RosterReview extends Roster {
  classes: ReviewedClass[];
  /** `skipped` has the first of them. */
  skippedCount: number;
  /** The learners of the class that is being added to. */
  present: RosterLearner[];
}

const SKIPPED_SHOWN = 200;

/** Reads a list of names and changes nothing. With `classId` it is to be added to that class. */
export async function reviewRoster(
  principal: Principal,
  { workspaceId, classId }: { workspaceId: string; classId?: string },
  source: { text: string } | { files: { name: string; bytes: Uint8Array }[] },
): Promise<RosterReview> {
  authorize(principal, "classes:create", { workspaceId });
  const target = classId && (await openClass(principal, { workspaceId, classId }, "classes:write"));
  const today = new Date().toISOString().slice(0, 10);
  const roster = "text" in source ? readPastedNames(source.text) : readRosterFiles(source.files, today);
  if (roster.classes.length > MOST_CLASSES_AT_ONCE)
    throw failure("too_large", "roster_too_many_classes", { count: MOST_CLASSES_AT_ONCE });
  if (roster.classes.some(({ learners }) => learners.length > MOST_LEARNERS))
    throw failure("too_large", "class_full", { count: MOST_LEARNERS });

  const classes: ReviewedClass[] = roster.classes;
  const rosterIds = classes.flatMap(({ rosterId }) => rosterId ?? []);
  for (const row of await classesFromRoster(prisma(), requireAccount(principal), workspaceId, rosterIds)) {
    const group = classes.find(({ rosterId }) => rosterId === row.rosterId);
    if (group) group.existing = { name: row.name, learners: await presentLearners(prisma(), row.id) };
  }
  return {
    ...roster,
    classes,
    skipped: roster.skipped.slice(0, SKIPPED_SHOWN),
    skippedCount: roster.skipped.length,
    present: target ? await presentLearners(prisma(), target.rowId) : [],
  };
}
