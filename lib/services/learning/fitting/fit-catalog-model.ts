import { z } from "zod";
import { prisma, transaction } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { Bank } from "@/lib/engine/bank";
import { inTimeOrder } from "@/lib/engine/learning/events";
import type { History } from "@/lib/engine/learning/fitting/answers";
import { fitModel } from "@/lib/engine/learning/fitting/fit-model";
import { metricsOf, type Metrics } from "@/lib/engine/learning/fitting/metrics";
import { predictHistory } from "@/lib/engine/learning/fitting/predictions";
import type { LearnerModel } from "@/lib/engine/learning/learner-model";
import { learnerModel, MODEL_VERSION, type Fit } from "@/lib/engine/learning/model";
import { seededRandom } from "@/lib/engine/random";
import { failure } from "@/lib/errors";
import { loadVersion } from "../../catalogs/versions";
import type { JobContext } from "../../jobs/job";
import { currentFitId, loadModel } from "../store/models";
import { readEvents } from "../store/queries";
import { ENOUGH_TO_FIT, type FitInput } from "./queue-fits";

export interface FitReport {
  isAdopted: boolean;
  heldOutLearners: number;
  /** On the held-out learners: the model that was in use, and the new one. */
  before: Metrics;
  after: Metrics;
}

/** The most recently active learners are used, up to about this many events. */
const MOST_EVENTS = 400_000;
const HELD_OUT_SHARE = 0.2;
const LEAST_HELD_OUT_ANSWERS = 100;
/** In log loss. Less is not worth every learner's state being rebuilt. */
const LEAST_GAIN = 0.002;

/** A learner is on the same side at every fit, so that the fit in use is never judged on learners that it has seen. */
const isHeldOut = (userId: string) => seededRandom(`held out ${userId}`)() < HELD_OUT_SHARE;

const recentLearners = sql(
  `select id, user_id as "userId" from (
     select *, sum(event_count) over (order by last_event_at desc, id) - event_count as earlier
     from ogive.enrolments where catalog_id = $catalogRowId and not is_preview and event_count > 0) e
   where earlier < ${MOST_EVENTS} order by user_id`,
  { id: z.string(), userId: z.string() },
);

async function readLearners({ input, report }: JobContext<FitInput>) {
  const rows = await recentLearners.all(prisma(), { catalogRowId: input.catalogRowId });
  const train: History[] = [];
  const heldOut: History[] = [];
  for (const [at, { id, userId }] of rows.entries()) {
    report((0.2 * at) / rows.length, "Reading the answers");
    (isHeldOut(userId) ? heldOut : train).push(inTimeOrder(await readEvents(prisma(), id)));
  }
  return { train, heldOut };
}

const judge = (model: LearnerModel, learners: readonly History[], bank: Bank): Metrics =>
  metricsOf(learners.flatMap((history) => predictHistory(model, history, bank).flatMap((made) => made ?? [])));

/** The fit before it stays, for any request that has just read its id. */
const adopt = (catalogRowId: string, fit: Fit) =>
  transaction(async (db) => {
    await db.modelFit.deleteMany({ where: { catalogRowId, isCurrent: false } });
    await db.modelFit.updateMany({ where: { catalogRowId }, data: { isCurrent: false } });
    await db.modelFit.create({
      data: { catalogRowId, modelVersion: MODEL_VERSION, fit: JSON.stringify(fit), isCurrent: true },
      select: { id: true },
    });
  });

/** Fits the learner model to most of a catalog's learners, and adopts the fit if it predicts the rest better. */
export async function fitCatalogModel(context: JobContext<FitInput>): Promise<FitReport> {
  const { input, report } = context;
  const version = await loadVersion(input.versionId);
  const { bank } = version;
  const { train, heldOut } = await readLearners(context);
  const before = judge(await loadModel(version, await currentFitId(input.catalogRowId)), heldOut, bank);
  const isEnough = train.length + heldOut.length >= ENOUGH_TO_FIT.learners && before.answers >= LEAST_HELD_OUT_ANSWERS;
  const fit = isEnough && fitModel(train, bank, (share) => report(0.3 + 0.6 * share, "Fitting the model"));
  if (!fit) throw failure("bad_request", "too_little_to_fit", ENOUGH_TO_FIT);
  report(0.9, "Trying it on learners that it has not seen");
  const after = judge(learnerModel(bank, fit), heldOut, bank);
  const isAdopted = after.logLoss < before.logLoss - LEAST_GAIN;
  if (isAdopted) await adopt(input.catalogRowId, fit);
  return { isAdopted, heldOutLearners: heldOut.length, before, after };
}
