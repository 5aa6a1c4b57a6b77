import { z } from "zod";
import type { Evidence, ItemEvidence } from "@/lib/catalog/calibration/evidence";
import { prisma } from "@/lib/db/prisma";
import { absentIfNull, sql } from "@/lib/db/sql";
import type { Principal } from "../accounts/principal";
import type { JobContext } from "../jobs/job";
import { enqueue } from "../jobs/queue";
import { findTest, type TestAddress } from "../testing/find-test";
import { openReportedTest } from "./attempt-reports";

interface ReportInput extends TestAddress {
  /** Those of the learners whom its author may see; null for all. A job outlives an erased learner, so it names none. */
  enrolmentIds: string[] | null;
  author?: { id: string };
}

/** Returns the id of the job, whose result has the report's `html`. */
export async function startTechnicalReport(principal: Principal, address: TestAddress): Promise<string> {
  const { catalog, learners } = await openReportedTest(principal, address);
  const { workspaceId, catalogId, testId } = address;
  const where = { catalogRowId: catalog.rowId, testId, ...learners.where };
  const visible = learners.ids && (await prisma().testEnrolment.findMany({ where, select: { id: true } }));
  const input: ReportInput = {
    workspaceId,
    catalogId,
    testId,
    enrolmentIds: visible && visible.map(({ id }) => id),
    author: principal.kind === "person" ? { id: principal.id } : undefined,
  };
  return enqueue({ kind: "technical_report", place: { workspaceId, rowId: catalog.rowId }, input });
}

/** Of more learners than this, the latest are taken. */
const MOST_ATTEMPTS = 50_000;
const ATTEMPTS_AT_ONCE = 1000;

const firstAttempts = sql(
  `select id from (
     select distinct on (e.id) a.id, a.started_at
     from ogive.test_enrolments e join ogive.attempts a on a.enrolment_id = e.id
     where e.catalog_id = $catalogRowId and e.test_id = $testId and not e.is_preview and a.finished_at is not null
       and ($enrolmentIds::uuid[] is null or e.id = any($enrolmentIds))
     order by e.id, a.started_at
   ) earliest order by started_at desc, id limit ${MOST_ATTEMPTS}`,
  { id: z.string() },
);

const markedAnswers = sql(
  `select attempt_id as "attemptId", item_id as "itemId", mark, entered from ogive.responses
   where attempt_id = any($attemptIds::uuid[]) and mark is not null`,
  {
    attemptId: z.string(),
    itemId: z.string(),
    mark: z.number(),
    entered: absentIfNull(z.union([z.string(), z.array(z.string())])),
  },
);

async function readAnswers(
  catalogRowId: string,
  { testId, enrolmentIds }: ReportInput,
  onProgress: (share: number) => void,
): Promise<Evidence> {
  const ids = (await firstAttempts.all(prisma(), { catalogRowId, testId, enrolmentIds })).map(({ id }) => id);
  const places = new Map(ids.map((id, at) => [id, at]));
  const evidence = new Map<string, ItemEvidence>();
  for (let from = 0; from < ids.length; from += ATTEMPTS_AT_ONCE) {
    onProgress(from / ids.length);
    const rows = await markedAnswers.all(prisma(), { attemptIds: ids.slice(from, from + ATTEMPTS_AT_ONCE) });
    for (const { attemptId, itemId, mark, entered } of rows) {
      const own = evidence.get(itemId) ?? { people: [], scores: [], choices: [] };
      evidence.set(itemId, own);
      own.people.push(places.get(attemptId) ?? 0);
      own.scores.push(mark);
      own.choices.push(Array.isArray(entered) ? entered : undefined);
    }
  }
  return evidence;
}

export async function runTechnicalReport({ input, report }: JobContext<ReportInput>): Promise<{ html: string }> {
  const { catalog, version, definition } = await findTest(input);
  const evidence = await readAnswers(catalog.rowId, input, (share) => report(0.3 * share, "Reading the answers"));
  // Requests start this job, and have no use for its mathematics.
  const { reportOnTest } = await import("@/lib/formats/report/course-test");
  const onProgress = ({ share }: { share: number }) => report(0.3 + 0.4 * share, "Checking the items");
  return { html: await reportOnTest(version, definition, evidence, { onProgress }) };
}
