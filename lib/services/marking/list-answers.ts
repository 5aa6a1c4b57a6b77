import { markedBy, rubricOf } from "@/lib/catalog/questions";
import { contentAsAsked, contentAsCarried } from "@/lib/catalog/variables/asked";
import { definitionOf } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { Principal, Visitor } from "../accounts/principal";
import { readAssigned } from "../assignments/assigned";
import { termsOfAttempt } from "../assignments/terms";
import { findCatalog, openForMarking, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { admitToCourse, noSuchCourse } from "../learning/course-access";
import { render } from "../questions/present";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { countWritten, listWritten, withQuestion, type WrittenAnswer, type WrittenRow } from "./find-written";

export const ANSWERS_PER_PAGE = 20;

export interface AnswerToMark extends WrittenAnswer {
  rubric?: SafeHtml;
  /** Whether the learner will be shown the mark and the comment. */
  isReturned: boolean;
}

/** A test that keeps its right answers back keeps these back too. */
async function isReturned({ versionId, testId }: WrittenRow): Promise<boolean> {
  return testId === null || definitionOf(await loadVersion(versionId), testId)?.delivery.feedback !== "none";
}

/** So does an assignment, until it releases them. */
async function isReleased(catalogRowId: string, row: WrittenRow): Promise<boolean> {
  const { testId, userId, startedAt, assignmentIds } = row;
  if (testId === null || startedAt === null) return true;
  const assigned = await readAssigned(prisma(), { catalogRowId, testId, userId });
  const { areMarksReleased, areAnswersReleased } = termsOfAttempt(assigned, { startedAt, assignmentIds }, Date.now());
  return areMarksReleased && areAnswersReleased;
}

export const countAnswersToMark = async (principal: Principal, address: CatalogAddress): Promise<number> =>
  (await countWritten(await openForMarking(principal, address, "state:read"))).waiting;

/** Those that wait come question by question, so that each is marked to one standard; the marked ones newest first. */
export async function listAnswersToMark(
  principal: Principal,
  address: CatalogAddress,
  { isMarked = false, page = 1 } = {},
): Promise<{ answers: AnswerToMark[]; waiting: number; marked: number }> {
  const catalog = await openForMarking(principal, address, "state:read");
  const { rowId, versionId } = catalog;
  await closeOverdueAttempts({ catalogRowId: rowId });
  const slice = { limit: ANSWERS_PER_PAGE, offset: (page - 1) * ANSWERS_PER_PAGE };
  const rows = await listWritten(catalog, isMarked ? "marked" : "waiting", slice);
  const answers: AnswerToMark[] = [];
  for (const row of rows) {
    // Authors mend a guide as they read the answers, so today's comes before the one that the answer was written under.
    const contents = [
      contentAsCarried(await loadVersion(versionId), row.itemId, row),
      contentAsAsked(await loadVersion(row.versionId), row.itemId, row),
    ];
    const rubric = rubricOf(contents.find((content) => markedBy(content) === "teacher"));
    answers.push({
      ...(await withQuestion(row)),
      rubric: rubric ? render(rubric) : undefined,
      isReturned: await isReturned(row),
    });
  }
  return { answers, ...(await countWritten(catalog)) };
}

/** What a learner has written in a course, newest first. It stays theirs to read if the course is closed to them. */
export async function listOwnAnswers(visitor: Visitor, address: CatalogAddress): Promise<WrittenAnswer[]> {
  if (visitor.kind !== "person") throw noSuchCourse();
  const catalog = await findCatalog(address);
  const answers = [];
  for (const row of await listWritten({ rowId: catalog.rowId, learners: { ids: [visitor.id] } }, "all"))
    if ((await isReturned(row)) && (await isReleased(catalog.rowId, row))) answers.push(await withQuestion(row));
  if (answers.length === 0) admitToCourse(visitor, catalog, false);
  return answers;
}
