import { z } from "zod";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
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

export interface StuckLearner {
  userId: string;
  name: string;
  topics: string[];
  lastActiveAt: Date;
}

export interface HardTopic {
  id: string;
  name: string;
  answers: number;
  success: number;
  stuck: number;
}

export interface Insights {
  /** The most recently active first. */
  stuck: { learners: StuckLearner[]; total: number };
  hardest: HardTopic[];
  /** What the model expected of answers before it saw them, beside what came. */
  predictions: { bands: Band[]; answers: number; error: number };
  isFitted: boolean;
  fit: { newest?: Job<FitReport>; done?: Job<FitReport> };
  lastImport?: Job<ImportedLog>;
}

/** Answers are added up over this many of the most recently active learners. */
const LEARNERS_COUNTED = 1000;
const SHOWN = { stuck: 10, hardest: 8 };
/** A topic is ranked as if it also had this many answers at the course's mean, so that a few errors do not put it first. */
const STEADYING_ANSWERS = 10;

const ENROLLED = `catalog_id = $rowId and not is_preview and ($learners::text[] is null or user_id = any($learners))`;

const tallyColumns = {
  itemId: z.string().nullable(),
  band: z.number().nullable(),
  answers: z.int(),
  observed: z.number(),
  /** Null where no answer had a prediction, which is never so in a band. */
  predicted: z.coerce.number(),
};

type Tally = z.output<z.ZodObject<typeof tallyColumns>>;

const tallies = sql(
  `select item_id as "itemId", band, count(*)::int as answers, avg(score) as observed, avg(predicted) as predicted
   from (select item_id, score, predicted, floor(predicted * ${BANDS}) as band from ogive.events where score is not null
     and enrolment_id = any(array(select id from ogive.enrolments where ${ENROLLED}
       order by last_event_at desc nulls last limit ${LEARNERS_COUNTED}))) answers
   group by grouping sets ((item_id), (band)) order by band`,
  tallyColumns,
);

const stuckLearners = sql(
  `select user_id as "userId", coalesce(p.name, user_id) as name, stuck_topic_ids as topics, last_event_at as "lastActiveAt"
   from ogive.enrolments e left join ogive.people p on p.id = e.person_id
   where ${ENROLLED} and stuck_topic_ids <> '{}' order by last_event_at desc`,
  { userId: z.string(), name: z.string(), topics: z.array(z.string()), lastActiveAt: z.date() },
);

const nameIn = ({ outline }: Version, id: string) => outline.get(id)?.name || id;

function hardestTopics(version: Version, rows: readonly Tally[], stuckIn: ReadonlyMap<string, number>): HardTopic[] {
  const byItem = new Map(rows.map((row) => [row.itemId, row]));
  const topics = [...version.bank.topics.values()].flatMap(({ id, questions }) => {
    const own = questions.flatMap((question) => byItem.get(question.id) ?? []);
    const answers = sum(own.map((row) => row.answers));
    const success = sum(own.map((row) => row.answers * row.observed)) / answers;
    return answers > 0 ? { id, name: nameIn(version, id), answers, success, stuck: stuckIn.get(id) ?? 0 } : [];
  });
  const overall = sum(topics.map((t) => t.answers * t.success)) / sum(topics.map((t) => t.answers));
  const rank = ({ answers, success }: HardTopic) => ((success - overall) * answers) / (answers + STEADYING_ANSWERS);
  return topics.sort((a, b) => rank(a) - rank(b)).slice(0, SHOWN.hardest);
}

export async function readInsights(principal: Principal, address: CatalogAddress): Promise<Insights> {
  const { rowId, versionId, learners: visible } = await openWithLearners(principal, address);
  const version = await loadVersion(versionId);
  const whose = { rowId, learners: visible.ids };
  const rows = await tallies.all(prisma(), whose);
  const stuck = await stuckLearners.all(prisma(), whose);
  const stuckIn = new Map<string, number>();
  for (const id of stuck.flatMap(({ topics }) => topics)) stuckIn.set(id, (stuckIn.get(id) ?? 0) + 1);
  const learners = stuck
    .slice(0, SHOWN.stuck)
    .map((row) => ({ ...row, topics: row.topics.map((id) => nameIn(version, id)) }));
  const bands = rows.flatMap(({ band, answers, predicted, observed }) =>
    band === null ? [] : { answers, predicted, observed },
  );
  return {
    stuck: { learners, total: stuck.length },
    hardest: hardestTopics(version, rows, stuckIn),
    predictions: { bands, answers: sum(bands.map(({ answers }) => answers)), error: calibrationError(bands) },
    isFitted: (await currentFitId(rowId)) !== null,
    fit: await latestJobs<FitReport>(rowId, "fit_model"),
    lastImport: (await latestJobs<ImportedLog>(rowId, "import_log")).newest,
  };
}
