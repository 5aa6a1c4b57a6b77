import { z } from "zod";
import type { Delivery } from "@/lib/catalog/tests/schema";
import { endsAtDifferentLengths, itemsWithoutContent, runnableTest } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { paths } from "@/lib/paths";
import { settings } from "@/lib/settings";
import type { Principal } from "../accounts/principal";
import { linkSecretOf, type TestAddress } from "../testing/find-test";
import {
  attemptReportsOf,
  MATCHING_ATTEMPTS,
  openReportedTest,
  parametersOf,
  type AttemptReport,
} from "./attempt-reports";
import { factsOf, type TestFacts } from "./list-tests";

export const ATTEMPTS_PER_PAGE = 25;

const figureColumns = {
  finished: z.int(),
  underWay: z.int(),
  /** Null if no attempt has marks. */
  meanPercent: z.number().nullable(),
  passed: z.int(),
  /** How many have passed or not. */
  judged: z.int(),
};

export type TestFigures = z.output<z.ZodObject<typeof figureColumns>>;

const sumUp = sql(
  `select count(a.finished_at)::int as finished, (count(*) - count(a.finished_at))::int as "underWay",
     avg((a.marks->>'percent')::float8) as "meanPercent", count(a.marks->'passed')::int as judged,
     (count(*) filter (where a.marks->>'passed' = 'true'))::int as passed
   from ${MATCHING_ATTEMPTS}`,
  figureColumns,
);

export interface TestReport extends TestAddress {
  name: string;
  facts: TestFacts;
  delivery: Delivery;
  isRemoved: boolean;
  /** Where learners open it; with the secret, if it is taken by link. */
  url: string;
  withoutContent: number;
  endsAtDifferentLengths: boolean;
  attempts: AttemptReport[];
  total: number;
  figures: TestFigures;
}

export async function readTestReport(
  principal: Principal,
  address: TestAddress,
  { page = 1, search = "" } = {},
): Promise<TestReport> {
  const test = await openReportedTest(principal, address);
  const { version, definition } = test;
  const attempts = await attemptReportsOf(test, {
    search,
    limit: ATTEMPTS_PER_PAGE,
    offset: (page - 1) * ATTEMPTS_PER_PAGE,
  });
  const figures = await sumUp.one(prisma(), parametersOf(test, { search }));
  const link = definition.delivery.access === "link" ? await linkSecretOf(test) : undefined;
  return {
    ...address,
    attempts,
    figures,
    total: figures.finished + figures.underWay,
    name: definition.display_name || address.testId,
    facts: factsOf(test),
    delivery: definition.delivery,
    isRemoved: test.isRemoved,
    url: settings().publicUrl + paths.test({ ...address, link }),
    withoutContent: itemsWithoutContent(version, runnableTest(version, definition)).length,
    endsAtDifferentLengths: endsAtDifferentLengths(definition),
  };
}
