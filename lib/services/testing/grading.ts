/* How an attempt is marked today: by its own version, or by a later one that a teacher has applied to it. */
import { markSchemeOf, marksOf, type Marks, type MarkScheme } from "@/lib/catalog/tests/marks";
import type { TestDefinition } from "@/lib/catalog/tests/schema";
import { askableItems, definitionOf, runnableTest } from "@/lib/catalog/tests/test-bank";
import { prisma, type Db } from "@/lib/db/prisma";
import { cachedBy } from "@/lib/engine/math";
import { resultOf, type TestResult } from "@/lib/engine/testing/result";
import type { Test } from "@/lib/engine/testing/test";
import { loadVersion, type Version } from "../catalogs/versions";
import { reportOf, type Report } from "./results";
import { withAnswers, type AttemptRow } from "./rows";

export interface Grading {
  /** The one that the attempt began on. */
  version: Version;
  /** That version's, with the pass mark and levels that now apply. */
  definition: TestDefinition;
  test: Test;
  scheme: MarkScheme;
}

const askableIds = cachedBy((test: Test) => new Set(askableItems(test)));

/** Pass `db` inside a transaction. */
export async function gradingOf(
  { versionId, testId, regrading }: Pick<AttemptRow, "versionId" | "testId" | "regrading">,
  db: Db = prisma(),
): Promise<Grading> {
  const version = await loadVersion(versionId, db);
  const own = definitionOf(version, testId);
  if (!own) throw new Error(`Version ${versionId} has no test ${testId}`);
  const test = runnableTest(version, own);
  const ownScheme = markSchemeOf(version, own, regrading?.dropped);
  const later = regrading?.versionId ? await loadVersion(regrading.versionId, db) : undefined;
  const applied = later && definitionOf(later, testId);
  if (!applied) return { version, definition: own, test, scheme: ownScheme };

  const { passPercent, pointsOf } = markSchemeOf(later, applied, regrading?.dropped);
  const stillAsked = askableIds(runnableTest(later, applied));
  const { cuts, levels } = applied.design.report ?? {};
  const report = { ...own.design.report, cuts, levels };
  return {
    version,
    definition: { ...own, grading: applied.grading, design: { ...own.design, report } },
    test,
    scheme: {
      passPercent,
      // A question that has left the test since keeps the points that it had.
      pointsOf: (itemId) => (stillAsked.has(itemId) ? pointsOf(itemId) : ownScheme.pointsOf(itemId)),
    },
  };
}

/** The engine's result of an attempt that has stopped, with the levels that now apply. */
export function resultOfAttempt({ state, progress }: AttemptRow, { test, definition }: Grading): TestResult {
  const { report } = definition.design;
  const graded = report === test.design.report ? test : { ...test, design: { ...test.design, report } };
  return resultOf(graded, state, progress.outside?.estimate);
}

/** The attempt with the marks that its answers had just before a time. */
export function markedAsBefore(row: AttemptRow, time: number): AttemptRow {
  const responses = row.responses.map((response) => {
    const earlier = response.earlierMarks?.find(({ until }) => until >= time);
    const wasWaiting = response.needsMarker && (response.markedAt ?? -Infinity) >= time;
    return { ...response, mark: earlier?.mark ?? (wasWaiting ? undefined : response.mark) };
  });
  return withAnswers({ ...row, responses });
}

/** Nothing until it is finished, nor in a test that has no marks. */
export function marksOfAttempt(row: AttemptRow, { test, scheme }: Grading): Marks | undefined {
  if (!row.finishedAt) return undefined;
  const waiting = row.responses.filter(({ needsMarker, mark }) => needsMarker && mark === undefined);
  return marksOf(
    test,
    scheme,
    row.state,
    waiting.map(({ itemId }) => itemId),
  );
}

/** Nothing until it is finished. */
export function reportOfAttempt(row: AttemptRow, grading: Grading): Report | undefined {
  if (!row.result) return undefined;
  return reportOf(grading.version, grading.definition, row.result, marksOfAttempt(row, grading));
}
