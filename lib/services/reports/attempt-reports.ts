import { z } from "zod";
import { isQuestion, markedBy } from "@/lib/catalog/questions";
import { describeEntries } from "@/lib/catalog/questions/describe-response";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import { contentAsAsked, type Variant } from "@/lib/catalog/variables/asked";
import type { Delivery } from "@/lib/catalog/tests/schema";
import { itemsWithoutContent, runnableTest } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { StopReason } from "@/lib/engine/testing/attempt";
import type { TestResult } from "@/lib/engine/testing/result";
import type { SafeHtml } from "@/lib/formats/markdown";
import { paths } from "@/lib/paths";
import { settings } from "@/lib/settings";
import type { Principal } from "../accounts/principal";
import { visibleLearners, type VisibleLearners } from "../accounts/visible-learners";
import { openWithLearners, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { render } from "../questions/present";
import type { Outcome, StoredResponse } from "../responses/response";
import { containing } from "../search";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { linkSecretOf, openTest, type PublishedTest, type TestAddress } from "../testing/find-test";
import { gradingOf, reportOfAttempt } from "../testing/grading";
import { reportOf, type Report } from "../testing/results";
import { ATTEMPT, ATTEMPT_TABLES, attemptColumns, withAnswers, type AttemptRow } from "../testing/rows";
import { noSuchAttempt } from "../testing/with-attempt";
import { isUuid } from "../tokens";

export const ATTEMPTS_PER_PAGE = 25;

export interface AttemptStep {
  itemId: string;
  name: string;
  outcome: Outcome;
  /** What was typed, or the texts of the chosen options, pairs or blanks. */
  response?: string;
  /** Those texts' Markdown, each by itself. */
  chosen: string[];
  score: number | null;
  isRating: boolean;
  isSeed: boolean;
  timedOut: boolean;
  seconds: number;
  theta: number[];
  se: number[];
}

export interface AttemptReport {
  id: string;
  userId: string;
  name: string;
  email: string | null;
  startedAt: Date;
  finishedAt: Date | null;
  stopped: StopReason[];
  /** Absent until it is finished, and in a survey. */
  report?: Report;
  background: { id: string; label: string; answer: string }[];
  scaleNames: string[];
  start: { theta: number[]; se: number[] };
  steps: AttemptStep[];
  /** Oldest first: an answer's place, and its score and the attempt's report until it was regraded. */
  regrades: { at: number; until: number; score: number; report?: Report }[];
}

function entriesOf(version: Version, itemId: string, response: LearnerResponse | undefined, variant: Variant) {
  const content = contentAsAsked(version, itemId, variant);
  return Array.isArray(response) && isQuestion(content) ? describeEntries(content, response) : [];
}

type NamedRow = AttemptRow & { name: string | null; email: string | null };

function stepOf(
  version: Version,
  { itemId, entered, mark, outcome, timeSpentMs = 0, step, variantValues }: StoredResponse,
): AttemptStep {
  const item = version.items.get(itemId);
  const entries = entriesOf(version, itemId, entered, { variantValues });
  return {
    itemId,
    name: item?.display_name || itemId,
    outcome,
    response: Array.isArray(entered) ? entries.map(({ text }) => text).join("; ") : entered,
    chosen: entries.map(({ markdown }) => markdown),
    score: mark ?? null,
    isRating: markedBy(item?.content) === "scale",
    isSeed: step?.isSeed ?? false,
    timedOut: outcome === "timed_out",
    seconds: timeSpentMs / 1000,
    theta: step?.theta ?? [],
    se: step?.se ?? [],
  };
}

/** By the version that the attempt was taken on, so that it reads the same however the course changes. */
async function attemptReportOf(row: NamedRow): Promise<AttemptReport> {
  const grading = await gradingOf(row);
  const { version, definition } = grading;
  const { id, userId, email, startedAt, finishedAt, state, responses, result } = row;
  const reportOn = (scored?: TestResult | null) =>
    scored?.scales.length ? reportOf(version, definition, scored) : undefined;
  return {
    id,
    userId,
    email,
    startedAt,
    finishedAt,
    name: row.name ?? userId,
    start: state.start,
    stopped: state.stopped ?? [],
    report: result?.scales.length ? reportOfAttempt(row, grading) : undefined,
    background: (definition.delivery.background ?? []).map((field) => ({
      id: field.id,
      label: field.label,
      answer: row.background[field.id] ?? "",
    })),
    regrades: responses
      .flatMap(({ earlierMarks = [] }, at) =>
        earlierMarks.map(({ mark: score, until, result: earlier }) => ({
          at,
          until,
          score,
          report: reportOn(earlier),
        })),
      )
      .sort((first, second) => first.until - second.until),
    scaleNames: runnableTest(version, definition).scales.map(({ name }) => name),
    steps: responses.map((response) => stepOf(version, response)),
  };
}

/** Which of a test's attempts. Each that is given narrows them. */
export interface AttemptQuery {
  id?: string;
  userId?: string;
  /** In a name, an email address or an id. */
  search?: string;
  /** Those that come after this one, in the order of the list. */
  after?: [startedAt: string, id: string];
  limit?: number;
  offset?: number;
}

const MATCHING_ATTEMPTS = `${ATTEMPT_TABLES} left join ogive.people p on p.id = e.person_id
  where c.id = $catalogRowId and e.test_id = $testId and not e.is_preview
    and ($learners::text[] is null or e.user_id = any($learners))
    and ($id::uuid is null or a.id = $id) and ($userId::text is null or e.user_id = $userId)
    and ($pattern::text is null or concat_ws(' ', p.name, p.email, e.user_id) ilike $pattern)
    and ($afterTime::timestamptz is null or a.started_at < $afterTime or (a.started_at = $afterTime and a.id > $afterId::uuid))`;

const pageOfAttempts = sql(
  `select ${ATTEMPT}, p.name, p.email from ${MATCHING_ATTEMPTS} order by a.started_at desc, a.id limit $limit offset $offset`,
  { ...attemptColumns, name: z.string().nullable(), email: z.string().nullable() },
);

const countAttempts = sql(`select count(*)::int as total from ${MATCHING_ATTEMPTS}`, { total: z.int() });

export type ReportedTest = PublishedTest & { learners: VisibleLearners };

export async function openReportedTest(principal: Principal, address: TestAddress): Promise<ReportedTest> {
  const test = await openTest(principal, address, "state:read");
  await closeOverdueAttempts({ catalogRowId: test.catalog.rowId, testId: address.testId });
  return { ...test, learners: await visibleLearners(principal, address) };
}

function parametersOf({ catalog, definition, learners }: ReportedTest, query: AttemptQuery) {
  return {
    catalogRowId: catalog.rowId,
    testId: definition.test_id,
    learners: learners.ids,
    id: query.id,
    userId: query.userId,
    pattern: query.search ? `%${containing(query.search).contains}%` : null,
    afterTime: query.after?.[0],
    afterId: query.after?.[1],
    limit: query.limit,
    offset: query.offset,
  };
}

/** Newest first. */
export async function attemptReportsOf(test: ReportedTest, query: AttemptQuery = {}): Promise<AttemptReport[]> {
  const reports = [];
  for (const row of await pageOfAttempts.all(prisma(), parametersOf(test, query)))
    reports.push(await attemptReportOf(withAnswers(row)));
  return reports;
}

export interface TestReport extends TestAddress {
  name: string;
  courseName: string;
  delivery: Delivery;
  /** Where learners open it; with the secret, if it is taken by link. */
  url: string;
  withoutContent: number;
  attempts: AttemptReport[];
  total: number;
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
  const { total } = await countAttempts.one(prisma(), parametersOf(test, { search }));
  const link = definition.delivery.access === "link" ? await linkSecretOf(test) : undefined;
  return {
    ...address,
    attempts,
    total,
    name: definition.display_name || address.testId,
    courseName: version.catalog.display_name,
    delivery: definition.delivery,
    url: settings().publicUrl + paths.test({ ...address, link }),
    withoutContent: itemsWithoutContent(version, runnableTest(version, definition)).length,
  };
}

export async function readAttemptReport(
  principal: Principal,
  address: TestAddress,
  id: string,
): Promise<AttemptReport & { testName: string; chosenHtml: SafeHtml[][] }> {
  const test = await openReportedTest(principal, address);
  const [report] = isUuid(id) ? await attemptReportsOf(test, { id }) : [];
  if (!report) throw noSuchAttempt();
  return {
    ...report,
    testName: test.definition.display_name,
    chosenHtml: report.steps.map(({ chosen }) => chosen.map(render)),
  };
}

/** A course's tests, with how many attempts each has had. */
export async function listTestSummaries(
  principal: Principal,
  address: CatalogAddress,
): Promise<{ testId: string; name: string; access: Delivery["access"]; attempts: number }[]> {
  const { rowId, versionId, learners } = await openWithLearners(principal, address);
  const { tests = [] } = (await loadVersion(versionId)).catalog;
  return Promise.all(
    tests.map(async ({ test_id: testId, display_name, delivery }) => ({
      testId,
      name: display_name || testId,
      access: delivery.access,
      attempts: await prisma().attempt.count({
        where: { enrolment: { catalogRowId: rowId, testId, isPreview: false, ...learners.where } },
      }),
    })),
  );
}
