import { z } from "zod";
import { definitionOf } from "@/lib/catalog/tests/test-bank";
import { prisma } from "@/lib/db/prisma";
import { absentIfNull, sql } from "@/lib/db/sql";
import { BANDS, calibrationError, type Band } from "@/lib/engine/learning/fitting/metrics";
import { sum } from "@/lib/engine/math";
import type { Principal } from "../accounts/principal";
import { openWithLearners, type CatalogAddress } from "../catalogs/find-catalog";
import { loadVersion, type Version } from "../catalogs/versions";
import type { Job } from "../jobs/job";
import { latestJobs } from "../jobs/read-jobs";
import type { FitReport } from "../learning/fitting/fit-catalog-model";
import type { ImportedLog } from "../learning/import-log";
import { currentFitId } from "../learning/store/models";
import { closeOverdueAttempts } from "../testing/close-overdue";
import { canBeWrong, LEARNERS_COUNTED, tallyAnswers, type Tally } from "./answer-tallies";
import { IS_VISIBLE, whose } from "./course-learners";

export interface HardTopic extends Tally {
  id: string;
  name: string;
  stuck: number;
}

export interface TestOutcome {
  testId: string;
  name: string;
  /** How many have finished it. */
  learners: number;
  /** The mean of their latest marks, from 0 to 100, if it has marks. */
  percent?: number;
}

export interface Insights {
  hardest: HardTopic[];
  tests: TestOutcome[];
  /** What the model expected of answers before it saw them, beside what came. */
  predictions: { bands: Band[]; answers: number; error: number };
  isFitted: boolean;
  fit: { newest?: Job<FitReport>; done?: Job<FitReport> };
  lastImport?: Job<ImportedLog>;
}

const TOPICS_SHOWN = 8;
/** A topic is ranked as if it also had this many answers at the course's mean, so that a few errors do not put it first. */
const STEADYING_ANSWERS = 10;

const ENROLLED = `catalog_id = $rowId and not is_preview and ${IS_VISIBLE}`;

const predictionBands = sql(
  `select count(*)::int as answers, avg(score) as observed, avg(predicted) as predicted from ogive.events
   where score is not null and predicted is not null and enrolment_id = any(array(
     select id from ogive.enrolments where ${ENROLLED} order by last_event_at desc nulls last limit ${LEARNERS_COUNTED}))
   group by floor(predicted * ${BANDS}) order by floor(predicted * ${BANDS})`,
  { answers: z.int(), observed: z.number(), predicted: z.number() },
);

const stuckByTopic = sql(
  `select unnest(stuck_topic_ids) as id, count(*)::int from ogive.enrolments where ${ENROLLED} group by 1`,
  { id: z.string(), count: z.int() },
);

const latestMarks = sql(
  `select test_id as "testId", count(*)::int as learners,
     avg((marks->>'percent')::float8) filter (where not marks ? 'isBlank') as percent
   from (select distinct on (e.id) test_id, marks from ogive.test_enrolments e join ogive.attempts a on a.enrolment_id = e.id
     where ${ENROLLED} and finished_at is not null order by e.id, finished_at desc) latest
   group by test_id order by test_id`,
  { testId: z.string(), learners: z.int(), percent: absentIfNull(z.number()) },
);

function hardestTopics(
  version: Version,
  tallies: ReadonlyMap<string, Tally>,
  stuckIn: ReadonlyMap<string, number>,
): HardTopic[] {
  const topics = version.catalog.topics.flatMap(({ topic_id: id, display_name, item_refs = [] }) => {
    const own = item_refs.flatMap(({ item_id }) => {
      const item = version.items.get(item_id);
      return item && canBeWrong(item) ? (tallies.get(item_id) ?? []) : [];
    });
    const answers = sum(own.map((tally) => tally.answers));
    const success = sum(own.map((tally) => tally.answers * tally.success)) / answers;
    return answers > 0 ? { id, name: display_name || id, answers, success, stuck: stuckIn.get(id) ?? 0 } : [];
  });
  const overall = sum(topics.map((t) => t.answers * t.success)) / sum(topics.map((t) => t.answers));
  const rank = ({ answers, success }: HardTopic) => ((success - overall) * answers) / (answers + STEADYING_ANSWERS);
  return topics.sort((a, b) => rank(a) - rank(b)).slice(0, TOPICS_SHOWN);
}

export async function readInsights(principal: Principal, address: CatalogAddress): Promise<Insights> {
  const catalog = await openWithLearners(principal, address);
  const { rowId } = catalog;
  await closeOverdueAttempts({ catalogRowId: rowId });
  const version = await loadVersion(catalog.versionId);
  const stuck = await stuckByTopic.all(prisma(), whose(catalog));
  const bands = await predictionBands.all(prisma(), whose(catalog));
  const tests = await latestMarks.all(prisma(), whose(catalog));
  return {
    hardest: hardestTopics(version, await tallyAnswers(catalog), new Map(stuck.map(({ id, count }) => [id, count]))),
    tests: tests.map((test) => ({ ...test, name: definitionOf(version, test.testId)?.display_name || test.testId })),
    predictions: { bands, answers: sum(bands.map(({ answers }) => answers)), error: calibrationError(bands) },
    isFitted: (await currentFitId(rowId)) !== null,
    fit: await latestJobs<FitReport>(rowId, "fit_model"),
    lastImport: (await latestJobs<ImportedLog>(rowId, "import_log")).newest,
  };
}
