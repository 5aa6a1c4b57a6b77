/* A test's attempts as CSV, read and sent a few at a time. */
import { z } from "zod";
import type { Marks } from "@/lib/catalog/tests/marks";
import { prisma } from "@/lib/db/prisma";
import { sql, storedObject } from "@/lib/db/sql";
import { hasScore, type TestResult } from "@/lib/engine/testing/result";
import { writeRows, writeTable, type Cell } from "@/lib/formats/write-table";
import type { Principal } from "../accounts/principal";
import type { TestAddress } from "../testing/find-test";
import { gradingOf, type Grading } from "../testing/grading";
import { reportOf, type ReportedScore } from "../testing/results";
import { REGRADING, type Regrading } from "../testing/rows";
import { attemptReportsOf, openReportedTest, type AttemptReport, type ReportedTest } from "./attempt-reports";

const SUMMARIES_AT_ONCE = 200;
const ANSWERS_AT_ONCE = 500;

const summaryColumns = {
  id: z.string(),
  userId: z.string(),
  name: z.string(),
  email: z.string().nullable(),
  testId: z.string(),
  versionId: z.string(),
  regrading: storedObject<Regrading>().nullable(),
  startedAt: z.date(),
  finishedAt: z.date().nullable(),
  stopped: z.array(z.string()),
  items: z.int(),
  background: z.record(z.string(), z.string()),
  result: storedObject<TestResult>().nullable(),
  marks: storedObject<Marks>().nullable(),
};

type Summary = z.output<z.ZodObject<typeof summaryColumns>>;

const nextSummaries = sql(
  `select a.id, e.user_id as "userId", coalesce(p.name, e.user_id) as name, p.email, e.test_id as "testId",
     a.version_id as "versionId", ${REGRADING} as regrading, a.started_at as "startedAt", a.finished_at as "finishedAt",
     coalesce(a.state->'stopped', '[]') as stopped, a.background, a.result, a.marks,
     (select count(*)::int from ogive.responses where attempt_id = a.id) as items
   from ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id left join ogive.people p on p.id = e.person_id
   where e.catalog_id = $catalogRowId and e.test_id = $testId and not e.is_preview
     and ($learners::text[] is null or e.user_id = any($learners))
     and ($afterId::uuid is null or (a.started_at, a.id) > ($afterTime::timestamptz, $afterId::uuid))
   order by a.started_at, a.id limit ${SUMMARIES_AT_ONCE}`,
  summaryColumns,
);

async function* summariesOf({ catalog, definition, learners }: ReportedTest): AsyncGenerator<Summary[]> {
  const key = { catalogRowId: catalog.rowId, testId: definition.test_id, learners: learners.ids };
  for (let last: Summary | undefined; ;) {
    const summaries = await nextSummaries.all(prisma(), { ...key, afterTime: last?.startedAt, afterId: last?.id });
    last = summaries.at(-1);
    if (!last) return;
    yield summaries;
  }
}

/** By column. One with no value still gives the table that column. */
type Row = [string, Cell][];

const who = ({ id, userId, name, email }: Pick<Summary, "id" | "userId" | "name" | "email">): Row => [
  ["attempt", id],
  ["user_id", userId],
  ["name", name],
  ["email", email],
];

function scoreCells(name: string, reported: ReportedScore | undefined, hasLevels: boolean): Row {
  const { score, error, theta, se, level } = reported && hasScore(reported) ? reported : ({} as Partial<ReportedScore>);
  const cells = { score, error, theta, se, ...(hasLevels && { level: level?.label }), flag: reported?.flag };
  return Object.entries(cells).map(([column, value]) => [`${name} ${column}`, value]);
}

function marksCells(marks: Marks | null): Row {
  const given = marks?.isBlank ? undefined : marks;
  const passed = given?.passed === undefined ? undefined : Number(given.passed);
  return Object.entries({ earned: given?.earned, possible: marks?.possible, percent: given?.percent, passed });
}

const hasMarks = ({ test }: Grading) => test.form.type === "fixed" && [...test.allowed].some(({ isKeyed }) => isKeyed);

function resultRow(summary: Summary, grading: Grading): Row {
  const { version, definition, test } = grading;
  const report = summary.result ? reportOf(version, definition, summary.result) : undefined;
  const hasLevels = definition.design.report?.cuts !== undefined;
  const background = new Map(Object.entries(summary.background));
  return [
    ...who(summary),
    ["started", summary.startedAt.toISOString()],
    ["finished", summary.finishedAt?.toISOString()],
    ["stopped_by", summary.stopped.join(" ")],
    ["items", summary.items],
    ...(hasMarks(grading) ? marksCells(summary.marks) : []),
    ...test.scales.flatMap(({ name }, at) => scoreCells(name, report?.scores[at], hasLevels)),
    ...(report?.subscores ?? []).flatMap((score) => scoreCells(`subscore ${score.name}`, score, hasLevels)),
    ...(definition.delivery.background ?? []).map(({ id }): Row[0] => [`background ${id}`, background.get(id)]),
  ];
}

const ANSWER_COLUMNS = ["position", "item_id", "response", "score", "seconds", "seed", "timed_out"] as const;
const MARKING_COLUMNS = ["outcome", "earned", "possible", "comment"] as const;
type AnswerCells = Record<(typeof ANSWER_COLUMNS | typeof MARKING_COLUMNS)[number], Cell>;

function answerRows(attempt: AttemptReport): Row[] {
  return attempt.steps.map(({ itemId, response, score, seconds, outcome, points, comment, ...step }, at) => {
    const cells: AnswerCells = {
      position: at + 1,
      item_id: itemId,
      response,
      score,
      seconds,
      seed: Number(step.isSeed),
      timed_out: Number(step.timedOut),
      outcome,
      earned: points === undefined || score === null ? undefined : Number((score * points).toPrecision(12)),
      possible: points,
      comment,
    };
    const estimates = attempt.scaleNames.flatMap((name, k): Row => [
      [`${name} theta`, step.theta[k]],
      [`${name} se`, step.se[k]],
    ]);
    return [...who(attempt), ...Object.entries(cells), ...estimates];
  });
}

interface Layout {
  columnsOf(summary: Summary, grading: Grading): string[];
  /** A few rows at a time. */
  rowsOf(summaries: Summary[], test: ReportedTest): AsyncGenerator<Row[]>;
}

const layouts = {
  /** One row an attempt. */
  results: {
    columnsOf: (summary, grading) => resultRow(summary, grading).map(([column]) => column),
    async *rowsOf(summaries) {
      const rows = [];
      for (const summary of summaries) rows.push(resultRow(summary, await gradingOf(summary)));
      yield rows;
    },
  },
  /** One row an answer. */
  answers: {
    columnsOf: (summary, { test }) => [
      ...who(summary).map(([column]) => column),
      ...ANSWER_COLUMNS,
      ...test.scales.flatMap(({ name }) => [`${name} theta`, `${name} se`]),
      ...MARKING_COLUMNS,
    ],
    async *rowsOf(summaries, test) {
      const atOnce = Math.ceil(ANSWERS_AT_ONCE / Math.max(1, ...summaries.map(({ items }) => items)));
      for (let from = 0; from < summaries.length; from += atOnce) {
        const ids = summaries.slice(from, from + atOnce).map(({ id }) => id);
        const attempts = await attemptReportsOf(test, { ids });
        yield attempts.sort((one, other) => ids.indexOf(one.id) - ids.indexOf(other.id)).flatMap(answerRows);
      }
    },
  },
} satisfies Record<string, Layout>;

export type ExportLayout = keyof typeof layouts;

/** The attempts are gone through twice, since the columns depend on the versions and subscores that they have. */
async function* piecesOf(test: ReportedTest, layout: Layout): AsyncGenerator<string, void> {
  const columns = new Set(["attempt"]);
  for await (const summaries of summariesOf(test))
    for (const summary of summaries)
      for (const column of layout.columnsOf(summary, await gradingOf(summary))) columns.add(column);
  const header = [...columns];
  yield writeTable(header, [], { forSpreadsheet: true });

  for await (const summaries of summariesOf(test))
    for await (const rows of layout.rowsOf(summaries, test)) {
      const cells = rows.map((row) => new Map(row)).map((row) => header.map((column) => row.get(column)));
      yield writeRows(cells, { forSpreadsheet: true });
    }
}

/** Oldest first. The next attempts are read only when the last have been taken. */
export async function exportAttempts(
  principal: Principal,
  address: TestAddress,
  layout: ExportLayout,
): Promise<ReadableStream<Uint8Array>> {
  const pieces = piecesOf(await openReportedTest(principal, address), layouts[layout]);
  return new ReadableStream({
    async pull(controller) {
      const next = await pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(Buffer.from(next.value));
    },
    async cancel() {
      await pieces.return();
    },
  });
}
