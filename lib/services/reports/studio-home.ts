import { prisma } from "@/lib/db/prisma";
import type { Person } from "../accounts/principal";
import { may } from "../accounts/rights";
import { countDoubtfulKeys } from "../calibration/read-items";
import { demoCatalogIds } from "../catalogs/demo-courses";
import type { CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { listClasses, type ClassSummary } from "../classes/list-classes";
import { hasUnpublishedChanges } from "../drafts/has-draft";
import { listAssignmentSummaries } from "../gradebook/list-assignments";
import { countAnswersToMark } from "../marking/list-answers";
import { listChangedKeys } from "../marking/unapplied-changes";
import { listCourseReports, type ListedCourse } from "./course-report";
import { hasNeed, whoNeedsHelpInClass, whoNeedsHelpInCourse, type LearnerInNeed } from "./who-needs-help";

/** In the order in which they are shown. */
const concerns = [
  "changed_keys",
  "to_mark",
  "missing_work",
  "struggling",
  "doubtful_keys",
  "not_begun",
  "unpublished",
] as const;

export interface Concern {
  type: (typeof concerns)[number];
  count: number;
  /** Of its course or class. */
  name: string;
  place: { catalogId: string; testId?: string } | { classId: string; assignmentId?: string };
  /** Of an assignment or a test. */
  title?: string;
}

export interface FirstSteps {
  hasClass: boolean;
  /** Their newest course with questions, and its newest test. */
  course?: CatalogAddress & { testId?: string };
  hasSetWork: boolean;
}

export interface StudioHome {
  concerns: Concern[];
  steps: FirstSteps;
  classes: ClassSummary[];
  courses: ListedCourse[];
}

function inNeed(learners: readonly LearnerInNeed[], where: Pick<Concern, "name" | "place">): Concern[] {
  const count = (need: "struggling" | "not_begun") => learners.filter((learner) => hasNeed(learner, need)).length;
  return (["struggling", "not_begun"] as const).map((type) => ({ type, count: count(type), ...where }));
}

async function concernsOfClass(person: Person, group: ClassSummary): Promise<Concern[]> {
  const { classId, name } = group;
  const { summaries } = await listAssignmentSummaries(person, group);
  // Closed work can no longer be handed in, so there is nobody to chase.
  const missing = summaries
    .filter(({ phase }) => phase === "past_due")
    .map(({ assignment: { assignmentId, title }, missing: count }): Concern => ({
      type: "missing_work",
      count,
      name,
      title,
      place: { classId, assignmentId },
    }));
  return [...missing, ...inNeed(await whoNeedsHelpInClass(person, group), { name, place: { classId } })];
}

/** Learners for whom one of the person's classes already speaks are not counted again. */
async function concernsOfCourse(
  person: Person,
  course: ListedCourse,
  classes: readonly ClassSummary[],
): Promise<Concern[]> {
  const where = { name: course.name, place: { catalogId: course.catalogId } };
  const found: Concern[] = [];
  if (course.learners > 0) found.push({ type: "to_mark", count: await countAnswersToMark(person, course), ...where });
  const members = await prisma().classMember.findMany({
    where: {
      leftAt: null,
      classRowId: { in: classes.map(({ rowId }) => rowId) },
      class: { assignments: { some: { catalogRowId: course.rowId, isDraft: false, removedAt: null } } },
    },
    select: { userId: true },
  });
  const spokenFor = new Set(members.map(({ userId }) => userId));
  const others = (await whoNeedsHelpInCourse(person, course)).filter(({ userId }) => !spokenFor.has(userId));
  // Anyone can look in on a public course and leave.
  found.push(...inNeed(others, where).filter(({ type }) => type === "struggling" || !course.isPublic));
  if (!may(person, "catalogs:write", course)) return found;

  for (const { testId, title, count } of await listChangedKeys(person, course))
    found.push({ type: "changed_keys", count, title, name: course.name, place: { ...where.place, testId } });
  found.push({ type: "doubtful_keys", count: await countDoubtfulKeys(course), ...where });
  const hasEdits = (await prisma().draftEntry.count({ where: { catalogRowId: course.rowId } })) > 0;
  if (hasEdits && (await hasUnpublishedChanges(person, course)))
    found.push({ type: "unpublished", count: 1, ...where });
  return found;
}

async function firstSteps(person: Person, workspaceId: string, courses: readonly ListedCourse[]): Promise<FirstSteps> {
  const isUntouchedDemo = ({ catalogId, version }: ListedCourse) => version === 1 && demoCatalogIds.includes(catalogId);
  const [newest] = courses
    .filter((course) => course.questions > 0 && !isUntouchedDemo(course) && may(person, "catalogs:write", course))
    .sort((first, second) => second.publishedAt.getTime() - first.publishedAt.getTime());
  const tests = newest && (await loadVersion(newest.versionId)).catalog.tests;
  const taught = { workspaceId, teachers: { some: { personId: person.id } } };
  return {
    hasClass: (await prisma().class.count({ where: taught })) > 0,
    course: newest && { workspaceId, catalogId: newest.catalogId, testId: tests?.at(-1)?.test_id },
    hasSetWork: (await prisma().assignment.count({ where: { class: taught, isDraft: false } })) > 0,
  };
}

/** An owner's Home is about the classes that they teach, not all of the school's. */
export async function readStudioHome(person: Person, workspaceId: string): Promise<StudioHome> {
  const courses = await listCourseReports(person, workspaceId);
  const classes = (await listClasses(person, workspaceId)).filter(({ isOwn }) => isOwn);
  const found: Concern[] = [];
  for (const group of classes) found.push(...(await concernsOfClass(person, group)));
  for (const course of courses) found.push(...(await concernsOfCourse(person, course, classes)));
  return {
    concerns: concerns.flatMap((type) => found.filter((concern) => concern.type === type && concern.count > 0)),
    steps: await firstSteps(person, workspaceId, courses),
    classes,
    courses,
  };
}
