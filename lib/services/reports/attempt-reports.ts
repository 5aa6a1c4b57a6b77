import { z } from "zod";
import { isQuestion, markedBy } from "@/lib/catalog/questions";
import { describeEntries } from "@/lib/catalog/questions/describe-response";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import { readablePrompt } from "@/lib/catalog/questions/readable-prompt";
import { contentAsAsked, type Variant } from "@/lib/catalog/variables/asked";
import { isAnswered } from "@/lib/catalog/tests/answer-sheet";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { StopReason } from "@/lib/engine/testing/attempt";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { Principal } from "../accounts/principal";
import type { VisibleLearners } from "../accounts/visible-learners";
import { openWithLearners } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import { render } from "../questions/present";
import { rightAnswersOf, type RightAnswer } from "../questions/right-answers";
import type { Outcome, StoredResponse } from "../responses/response";
import { containing } from "../search";
import { closeOverdueAttempts } from "../testing/close-overdue";
import type { PublishedTest, TestAddress } from "../testing/find-test";
import { gradingOf, markedAsBefore, reportOfAttempt, type Grading } from "../testing/grading";
import type { Report } from "../testing/results";
import { ATTEMPT, ATTEMPT_TABLES, attemptColumns, withAnswers, type AttemptRow } from "../testing/rows";
import { noSuchAttempt } from "../testing/with-attempt";
import { isUuid } from "../tokens";
import { findLastEdition } from "./list-tests";

export interface AttemptStep {
  itemId: string;
  name: string;
  outcome: Outcome;
  /** What was typed, or the texts of the chosen options, pairs or blanks. */
  response?: string;
  /** Those texts' Markdown, each by itself. */
  chosen: string[];
  score: number | null;
  /** Only in a fixed form: what it is worth now. */
  points?: number;
  /** Whether a teacher can give it a mark. */
  takesMark: boolean;
  override?: StoredResponse["override"];
  comment?: string;
  revision: number;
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
  /** Also while they are on a sheet that has not been handed in. */
  answered: number;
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

function stepOf({ version, test, scheme }: Grading, response: StoredResponse): AttemptStep {
  const { itemId, entered, mark, outcome, timeSpentMs = 0, step, variantValues, override, comment } = response;
  const item = version.items.get(itemId);
  const marker = markedBy(item?.content);
  const hasPoints = test.form.type === "fixed" && test.byId.get(itemId)?.isKeyed === true && !step?.isSeed;
  const entries = entriesOf(version, itemId, entered, { variantValues });
  return {
    itemId,
    name: item?.display_name || itemId,
    outcome,
    response: Array.isArray(entered) ? entries.map(({ text }) => text).join("; ") : entered,
    chosen: entries.map(({ markdown }) => markdown),
    score: mark ?? null,
    points: hasPoints ? scheme.pointsOf(itemId) : undefined,
    takesMark: marker !== "scale" && marker !== "learner",
    override,
    comment,
    revision: response.revision ?? 0,
    isRating: marker === "scale",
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
  const { definition } = grading;
  const { id, userId, email, startedAt, finishedAt, state, responses, result } = row;
  return {
    id,
    userId,
    email,
    startedAt,
    finishedAt,
    name: row.name ?? userId,
    start: state.start,
    stopped: state.stopped ?? [],
    answered:
      row.progress.sheet?.filter(isAnswered).length ?? responses.filter(({ outcome }) => outcome === "answered").length,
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
          report: earlier?.scales.length
            ? reportOfAttempt({ ...markedAsBefore(row, until), result: earlier }, grading)
            : undefined,
        })),
      )
      .sort((first, second) => first.until - second.until),
    scaleNames: grading.test.scales.map(({ name }) => name),
    steps: responses.map((response) => stepOf(grading, response)),
  };
}

/** Which of a test's attempts. Each that is given narrows them. */
export interface AttemptQuery {
  ids?: string[];
  userId?: string;
  /** In a name, an email address, an id or a background answer. */
  search?: string;
  /** Those that come after this one, in the order of the list. */
  after?: [startedAt: string, id: string];
  limit?: number;
  offset?: number;
}

export const MATCHING_ATTEMPTS = `${ATTEMPT_TABLES} left join ogive.people p on p.id = e.person_id
  where c.id = $catalogRowId and e.test_id = $testId and not e.is_preview
    and ($learners::text[] is null or e.user_id = any($learners))
    and ($ids::uuid[] is null or a.id = any($ids)) and ($userId::text is null or e.user_id = $userId)
    and ($pattern::text is null or concat_ws(' ', p.name, p.email, e.user_id) ilike $pattern
      or exists (select from jsonb_each_text(a.background) where value ilike $pattern))
    and ($afterTime::timestamptz is null or a.started_at < $afterTime or (a.started_at = $afterTime and a.id > $afterId::uuid))`;

const pageOfAttempts = sql(
  `select ${ATTEMPT}, p.name, p.email from ${MATCHING_ATTEMPTS} order by a.started_at desc, a.id limit $limit offset $offset`,
  { ...attemptColumns, name: z.string().nullable(), email: z.string().nullable() },
);

export type ReportedTest = PublishedTest & { learners: VisibleLearners; isRemoved: boolean };

export async function openReportedTest(principal: Principal, address: TestAddress): Promise<ReportedTest> {
  const catalog = await openWithLearners(principal, address);
  const test = await findLastEdition(catalog, address.testId);
  await closeOverdueAttempts({ catalogRowId: test.catalog.rowId, testId: address.testId });
  return { ...test, learners: catalog.learners };
}

export function parametersOf({ catalog, definition, learners }: ReportedTest, query: AttemptQuery) {
  return {
    catalogRowId: catalog.rowId,
    testId: definition.test_id,
    learners: learners.ids,
    ids: query.ids,
    userId: query.userId,
    pattern: query.search?.trim() ? `%${containing(query.search.trim()).contains}%` : null,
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

export interface ShownAttempt extends AttemptReport {
  testName: string;
  /** For each step: the question as it was asked, what was chosen, and the key that marks it. */
  shown: { prompt?: SafeHtml; chosen: SafeHtml[]; rightAnswers: RightAnswer[] }[];
}

export async function readAttemptReport(principal: Principal, address: TestAddress, id: string): Promise<ShownAttempt> {
  const test = await openReportedTest(principal, address);
  const found = isUuid(id) && (await pageOfAttempts.first(prisma(), parametersOf(test, { ids: [id] })));
  if (!found) throw noSuchAttempt();
  const report = await attemptReportOf(withAnswers(found));
  const version = await loadVersion(found.versionId);
  const shown = found.responses.map((response, at) => {
    const content = contentAsAsked(version, response.itemId, response);
    return {
      prompt: content && render(readablePrompt(content)),
      chosen: report.steps[at]?.chosen.map(render) ?? [],
      rightAnswers: content && report.steps[at]?.takesMark ? rightAnswersOf(response.corrected ?? content) : [],
    };
  });
  return { ...report, testName: test.definition.display_name || address.testId, shown };
}
