/* Tests for callers that keep the answers themselves. Nothing here writes. */
import { markSchemeOf, marksOf } from "@/lib/catalog/tests/marks";
import type { TestDefinition } from "@/lib/catalog/tests/schema";
import { definitionOf, runnableTest } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import type { Attempt } from "@/lib/engine/testing/attempt";
import { resultOf } from "@/lib/engine/testing/result";
import { resumeAttempt, type Scored } from "@/lib/engine/testing/resume";
import type { StepContext } from "@/lib/engine/testing/situation";
import type { Test } from "@/lib/engine/testing/test";
import { failure, invalidInput } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Principal } from "../accounts/principal";
import { authorize } from "../accounts/rights";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { withSolver } from "../jobs/threads";
import { checkDraft } from "./edit-tests";
import { noSuchTest, type TestAddress } from "./find-test";
import { readRegrading } from "./regrade-test";
import { reportOf, type Report } from "./results";

export interface StatelessTest {
  version: Version;
  definition: TestDefinition;
  test: Test;
  catalogRowId: string;
  /** Absent for a design on the whole catalog. */
  testId?: string;
}

/** The workspace's published tests, oldest catalog first. */
export async function listTestAddresses(principal: Principal, workspaceId: string): Promise<TestAddress[]> {
  authorize(principal, "learning:write", { workspaceId });
  const catalogs = await prisma().catalog.findMany({
    where: { workspaceId, currentVersion: { testIds: { isEmpty: false } } },
    select: { catalogId: true, currentVersion: { select: { testIds: true } } },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  return catalogs.flatMap(({ catalogId, currentVersion }) =>
    (currentVersion?.testIds ?? []).map((testId) => ({ workspaceId, catalogId, testId })),
  );
}

/**
 * A published test; with `design`, that design on the test's items or on the whole catalog. `versionId` must be one that
 * an earlier call gave for this catalog.
 */
export async function openStatelessTest(
  principal: Principal,
  { testId, ...address }: CatalogAddress & { testId?: string },
  { design, versionId }: { design?: unknown; versionId?: string } = {},
): Promise<StatelessTest> {
  const catalog = await openCatalog(principal, address, "learning:write");
  const version = await loadVersion(versionId ?? catalog.versionId);
  const published = definitionOf(version, testId ?? "");
  if (!published && (testId !== undefined || design === undefined)) throw noSuchTest();
  // A design of the caller's own reaches questions that no test shows.
  if (design !== undefined) authorize(principal, "catalogs:read", address);
  const { definition, problems } =
    design === undefined
      ? { definition: published, problems: [] }
      : await checkDraft(version, {
          test_id: "test",
          display_name: "",
          filter: published?.filter,
          grading: published?.grading,
          design,
        });
  if (!definition) throw invalidInput("The request", problems);
  return { version, definition, test: runnableTest(version, definition), catalogRowId: catalog.rowId, testId };
}

/** Refuses answers to items that are not the test's, or that are answered twice. `list` is their name in the request. */
export function checkAnswered({ test }: StatelessTest, itemIds: readonly string[], list: string): void {
  const seen = new Set<string>();
  const problems = itemIds.flatMap((id, at) => {
    const fault = !test.byId.has(id) ? "is not an item of this test" : seen.has(id) && "is answered twice";
    seen.add(id);
    return fault ? { path: `${list}[${at}]`, message: `${quote(id)} ${fault}` } : [];
  });
  if (problems.length > 0) throw invalidInput("The request", problems);
}

/** The same seed and answers always give the same attempt. */
export function attemptAfter(
  { test }: StatelessTest,
  seed: string,
  answers: readonly Scored[],
  context: Pick<StepContext, "elapsedSeconds" | "isAvailable"> = {},
): Promise<Attempt> {
  if (test.form.type === "selfhosted") throw failure("conflict", "outside_test_not_stateless");
  return withSolver((solve) => resumeAttempt(test, seed, answers, { ...context, solve }));
}

/** In the marks, whatever the answers leave out is worth 0, and an answer with no score is one that waits for a marker. */
export async function reportAfter(opened: StatelessTest, attempt: Attempt): Promise<Report> {
  const { version, definition, test, catalogRowId, testId } = opened;
  const regrading = testId && test.form.type === "fixed" ? await readRegrading({ catalogRowId, testId }) : undefined;
  const waiting = attempt.answers.filter(({ score }) => score === null).map(({ itemId }) => itemId);
  const marks = marksOf(test, markSchemeOf(version, definition, regrading?.dropped), attempt, waiting);
  return reportOf(version, definition, resultOf(test, attempt), marks);
}
