import { isQuestion, markedBy } from "@/lib/catalog/questions";
import { describeEntries } from "@/lib/catalog/questions/describe-response";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { Delivery } from "@/lib/catalog/tests/schema";
import { definitionOf, itemsWithoutContent, runnableTest } from "@/lib/catalog/tests/test-bank";
import { pool } from "@/lib/db/pool";
import { prisma } from "@/lib/db/prisma";
import type { StopReason } from "@/lib/engine/testing/attempt";
import type { SafeHtml } from "@/lib/formats/markdown";
import { paths } from "@/lib/paths";
import { settings } from "@/lib/settings";
import type { Principal } from "../accounts/principal";
import { openCatalog, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { render } from "../questions/present";
import { containing } from "../search";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { linkSecretOf, openTest, type PublishedTest, type TestAddress } from "../testing/find-test";
import { noSuchAttempt } from "../testing/open-attempt";
import { reportOf, type Report } from "../testing/results";
import { attemptColumns, attemptTables, type AttemptRow } from "../testing/rows";
import { isUuid } from "../tokens";

export const ATTEMPTS_PER_PAGE = 25;

export interface AttemptStep {
  itemId: string;
  name: string;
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

function entriesOf({ items }: Version, itemId: string, response: LearnerResponse | undefined) {
  const content = items.get(itemId)?.content;
  return Array.isArray(response) && isQuestion(content) ? describeEntries(content, response) : [];
}

type NamedRow = AttemptRow & { name: string | null; email: string | null };

/** By the version that the attempt was taken on, so that it reads the same however the course changes. */
async function attemptReportOf(row: NamedRow): Promise<AttemptReport> {
  const version = await loadVersion(row.versionId);
  const definition = definitionOf(version, row.testId);
  if (!definition) throw noSuchAttempt();
  const { id, userId, email, startedAt, finishedAt, state, sitting, result } = row;
  return {
    ...{
      id,
      userId,
      email,
      startedAt,
      finishedAt,
      name: row.name ?? userId,
      start: state.start,
      stopped: state.stopped ?? [],
    },
    report: result?.scales.length ? reportOf(version, definition, result) : undefined,
    background: (definition.delivery.background ?? []).map((field) => ({
      id: field.id,
      label: field.label,
      answer: row.background[field.id] ?? "",
    })),
    regrades: (sitting.regrades ?? []).map(({ result: earlier, ...regrade }) => ({
      ...regrade,
      report: earlier?.scales.length ? reportOf(version, definition, earlier) : undefined,
    })),
    scaleNames: runnableTest(version, definition).scales.map(({ name }) => name),
    steps: state.answers.map(({ itemId, score, theta, se, isSeed = false }, at) => {
      const { response, timedOut = false, shownAt = 0, endedAt = 0 } = sitting.entries[at] ?? {};
      const [item, entries] = [version.items.get(itemId), entriesOf(version, itemId, response)];
      const chosen = entries.map(({ markdown }) => markdown);
      return {
        ...{ itemId, score, theta, se, isSeed, timedOut, chosen, seconds: (endedAt - shownAt) / 1000 },
        ...{
          name: item?.display_name || itemId,
          isRating: markedBy(item?.content) === "scale",
          response: Array.isArray(response) ? entries.map(({ text }) => text).join("; ") : response,
        },
      };
    }),
  };
}

const from = `${attemptTables} left join ogive.people p on p.id = e.person_id where c.id = $1 and e.test_id = $2 and not e.is_preview`;

/** Checks nobody's rights. Newest first; `rest` continues the where clause, from parameter 3. */
export async function attemptReportsOf(
  { catalog, definition }: PublishedTest,
  rest = "",
  values: unknown[] = [],
  page = "",
): Promise<AttemptReport[]> {
  await closeOverdueAttempts({ catalogId: catalog.rowId, testId: definition.test_id });
  const { rows } = await pool().query<NamedRow>(
    `select ${attemptColumns}, p.name, p.email from ${from} ${rest} order by a.started_at desc, a.id ${page}`,
    [catalog.rowId, definition.test_id, ...values],
  );
  const reports = [];
  for (const row of rows) reports.push(await attemptReportOf(row));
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
  const test = await openTest(principal, address, "state:read");
  const { catalog, version, definition } = test;
  const [matching, pattern] = [
    "and concat_ws(' ', p.name, p.email, e.user_id) ilike $3",
    `%${containing(search).contains}%`,
  ];
  const attempts = await attemptReportsOf(
    test,
    matching,
    [pattern, ATTEMPTS_PER_PAGE, (page - 1) * ATTEMPTS_PER_PAGE],
    "limit $4 offset $5",
  );
  const counted = await pool().query<{ total: number }>(`select count(*)::int as total from ${from} ${matching}`, [
    catalog.rowId,
    address.testId,
    pattern,
  ]);
  const link = definition.delivery.access === "link" ? await linkSecretOf(test) : undefined;
  return {
    ...{ ...address, attempts, total: counted.rows[0]?.total ?? 0 },
    ...{
      name: definition.display_name || address.testId,
      courseName: version.catalog.display_name,
      delivery: definition.delivery,
    },
    url: settings().publicUrl + paths.test({ ...address, link }),
    withoutContent: itemsWithoutContent(version, runnableTest(version, definition)).length,
  };
}

export async function readAttemptReport(
  principal: Principal,
  address: TestAddress,
  id: string,
): Promise<AttemptReport & { testName: string; chosenHtml: SafeHtml[][] }> {
  const test = await openTest(principal, address, "state:read");
  const [report] = isUuid(id) ? await attemptReportsOf(test, "and a.id = $3", [id]) : [];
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
  const { rowId, versionId } = await openCatalog(principal, address, "state:read");
  const { tests = [] } = (await loadVersion(versionId)).catalog;
  return Promise.all(
    tests.map(async ({ test_id: testId, display_name, delivery }) => ({
      ...{ testId, name: display_name || testId, access: delivery.access },
      attempts: await prisma().attempt.count({ where: { enrolment: { catalogId: rowId, testId, isPreview: false } } }),
    })),
  );
}
