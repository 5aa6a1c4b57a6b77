import { z } from "zod";
import { ID_PATTERN } from "@/lib/catalog/fields";
import type { Delivery } from "@/lib/catalog/tests/schema";
import { definitionOf, longestLength, runnableTest } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { Principal } from "../accounts/principal";
import { openWithLearners, type CatalogAddress, type PublishedCatalog } from "../catalogs/find-catalog";
import { loadVersion } from "../catalogs/versions";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { noSuchTest, type PublishedTest } from "../testing/find-test";

export interface TestFacts {
  kind: "fixed" | "survey" | "adaptive";
  /** At most, unless it is a fixed form or a survey. */
  length: number;
  passPercent?: number;
  seconds?: number;
  access: Delivery["access"];
}

export function factsOf({ version, definition }: PublishedTest): TestFacts {
  const test = runnableTest(version, definition);
  const { type } = test.form;
  return {
    kind: type === "fixed" || type === "survey" ? type : "adaptive",
    length: longestLength(test),
    passPercent: type === "fixed" ? definition.grading?.pass_percent : undefined,
    seconds: definition.delivery.time_limit_seconds,
    access: definition.delivery.access,
  };
}

/** The test as it is, or as it last was if the course no longer has it: its results outlive it. It checks no rights. */
export async function findLastEdition(
  catalog: PublishedCatalog,
  testId: string,
): Promise<PublishedTest & { isRemoved: boolean }> {
  const current = await loadVersion(catalog.versionId);
  const definition = definitionOf(current, testId);
  if (definition) return { catalog, version: current, definition, isRemoved: false };
  const last =
    ID_PATTERN.test(testId) &&
    (await prisma().catalogVersion.findFirst({
      where: { catalogRowId: catalog.rowId, testIds: { has: testId } },
      orderBy: { number: "desc" },
      select: { id: true },
    }));
  if (!last) throw noSuchTest();
  const version = await loadVersion(last.id);
  const removed = definitionOf(version, testId);
  if (!removed) throw noSuchTest();
  return { catalog, version, definition: removed, isRemoved: true };
}

export interface ListedTest {
  testId: string;
  name: string;
  facts: TestFacts;
  finished: number;
  underWay: number;
  isRemoved: boolean;
}

const countAttempts = sql(
  `select e.test_id as "testId", count(a.finished_at)::int as finished, (count(*) - count(a.finished_at))::int as "underWay"
   from ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id
   where e.catalog_id = $catalogRowId and not e.is_preview and ($learners::text[] is null or e.user_id = any($learners))
   group by e.test_id order by e.test_id`,
  { testId: z.string(), finished: z.int(), underWay: z.int() },
);

/** A course's tests, and then those that it no longer has but that were taken. */
export async function listTests(principal: Principal, address: CatalogAddress): Promise<ListedTest[]> {
  const catalog = await openWithLearners(principal, address);
  await closeOverdueAttempts({ catalogRowId: catalog.rowId });
  const counts = await countAttempts.all(prisma(), { catalogRowId: catalog.rowId, learners: catalog.learners.ids });
  const { tests = [] } = (await loadVersion(catalog.versionId)).catalog;
  const listed = [];
  for (const testId of new Set([...tests.map(({ test_id }) => test_id), ...counts.map((count) => count.testId)])) {
    const test = await findLastEdition(catalog, testId);
    const { finished = 0, underWay = 0 } = counts.find((count) => count.testId === testId) ?? {};
    const name = test.definition.display_name || testId;
    listed.push({ testId, name, facts: factsOf(test), finished, underWay, isRemoved: test.isRemoved });
  }
  return listed;
}
