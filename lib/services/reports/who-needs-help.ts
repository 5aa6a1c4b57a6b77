import { hasText, rowsOnPage, sortRows, type TableQuery } from "@/lib/table-query";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { visibleLearners } from "../accounts/visible-learners";
import { openWithLearners, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import type { ClassAddress } from "../classes/find-class";
import { readGradebook, type Gradebook } from "../gradebook/read-gradebook";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { findHelpReasons, type CourseReason, type LearnerWith } from "./help-reasons";

const HELP_PER_PAGE = 25;

export type HelpReason =
  | (CourseReason & { catalogId: string; courseName: string })
  /** Only for a class: the titles of the assignments that are due and not begun. */
  | { type: "missing_work"; assignments: string[] };

export type LearnerInNeed = LearnerWith<HelpReason>;

export const needs = ["struggling", "missing_work", "not_begun"] as const;
export type Need = (typeof needs)[number];

const needOf = ({ type }: HelpReason): Need => (type === "missing_work" || type === "not_begun" ? type : "struggling");

export const hasNeed = ({ reasons }: LearnerInNeed, need: Need): boolean =>
  reasons.some((reason) => needOf(reason) === need);

/** Those who get the most wrong come first, and those who have only not begun last. */
function urgencyOf(reason: HelpReason): number {
  if (reason.type === "recent_errors") return 3 + reason.wrong / reason.answers;
  if (reason.type === "low_mark") return 4 - reason.earned / reason.possible;
  return { stuck: 2, missing_work: 1, not_begun: 0 }[reason.type];
}

function byUrgency(learners: readonly LearnerInNeed[]): readonly LearnerInNeed[] {
  const byName = sortRows(
    learners,
    { by: "name", isDescending: false },
    { name: ({ name, userId }) => `${name} ${userId}` },
  );
  return sortRows(
    byName,
    { by: "urgency", isDescending: true },
    { urgency: ({ reasons }) => Math.max(...reasons.map(urgencyOf)) },
  );
}

async function inCourse(
  { catalogId, rowId, versionId }: { catalogId: string; rowId: string; versionId: string },
  ids: string[] | null,
): Promise<LearnerInNeed[]> {
  await closeOverdueAttempts({ catalogRowId: rowId });
  const version = await loadVersion(versionId);
  const courseName = version.catalog.display_name || catalogId;
  return (await findHelpReasons({ rowId, learners: { ids } }, version)).map((learner) => ({
    ...learner,
    reasons: learner.reasons.map((reason) => ({ ...reason, catalogId, courseName })),
  }));
}

/** Everyone, the most urgent first. */
export async function whoNeedsHelpInCourse(
  principal: Principal,
  address: CatalogAddress,
): Promise<readonly LearnerInNeed[]> {
  const catalog = await openWithLearners(principal, address);
  return byUrgency(await inCourse(catalog, catalog.learners.ids));
}

function coursesIn({ assignments }: Gradebook) {
  const published = assignments.flatMap(({ catalogId, catalogRowId: rowId, versionId }) =>
    versionId === null ? [] : { catalogId, rowId, versionId },
  );
  return new Map(published.map((course) => [course.rowId, course])).values();
}

/** The same for a class, over every course in which it has been set work. */
export async function whoNeedsHelpInClass(
  principal: Principal,
  address: ClassAddress,
): Promise<readonly LearnerInNeed[]> {
  authorize(principal, "state:read", address);
  const gradebook = await readGradebook(principal, address);
  const visible = await visibleLearners(principal, address);
  const learners = new Map<string, LearnerInNeed>();
  for (const { userId, name, grades } of gradebook.rows.filter((row) => visible.has(row.userId))) {
    const missing = gradebook.assignments.filter((_, place) => grades[place]?.status === "missing");
    const reasons: HelpReason[] =
      missing.length > 0 ? [{ type: "missing_work", assignments: missing.map(({ title }) => title) }] : [];
    learners.set(userId, { userId, name, email: null, lastActiveAt: null, reasons });
  }
  for (const course of coursesIn(gradebook)) {
    for (const { userId, email, lastActiveAt, reasons } of await inCourse(course, [...learners.keys()])) {
      const learner = learners.get(userId);
      if (!learner) continue;
      learner.email = email;
      if (Number(lastActiveAt) > Number(learner.lastActiveAt)) learner.lastActiveAt = lastActiveAt;
      learner.reasons.push(...reasons);
    }
  }
  return byUrgency([...learners.values()].filter(({ reasons }) => reasons.length > 0));
}

export const helpSorts = ["name"] as const;

export interface HelpQuery extends TableQuery<(typeof helpSorts)[number]> {
  need?: Need;
}

export interface HelpPage {
  learners: LearnerInNeed[];
  /** Of those who match. */
  total: number;
  perPage: number;
  /** Whatever was asked for. A learner can have several needs. */
  counts: { need?: Need; count: number }[];
}

export function pageOfHelp(
  all: readonly LearnerInNeed[],
  { page = 1, search = "", sorting, need }: HelpQuery = {},
): HelpPage {
  const having = (wanted?: Need) => all.filter((learner) => !wanted || hasNeed(learner, wanted));
  const found = having(need).filter(({ userId, name, email }) => hasText(search, userId, name, email));
  return {
    learners: rowsOnPage(sortRows(found, sorting, { name: ({ name }) => name }), page, HELP_PER_PAGE),
    total: found.length,
    perPage: HELP_PER_PAGE,
    counts: [undefined, ...needs].map((one) => ({ need: one, count: having(one).length })),
  };
}
