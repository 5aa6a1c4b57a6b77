import { clamp } from "../math";
import { compilePatterns } from "./e-step/patterns";
import type { Threads } from "./e-step/tasks";
import { ShardPool } from "./e-step/shard-pool";
import { bootstrapErrors } from "./estimate/bootstrap";
import { estimate } from "./estimate/estimate";
import { iterate, maximise } from "./estimate/maximise";
import { standardErrors, type Errors } from "./estimate/standard-errors";
import type { CalibrationOptions } from "./options";
import { planCalibration, type Plan } from "./plan/plan";
import { byPerson, momentRows, scoresFrom } from "./report/people";
import { report } from "./report/report";
import { rescaleCalibration, rescaleScores } from "./rescale";
import type { ResponseData } from "./response-data";
import type { Calibration, OptionFault, PersonScores, Progress } from "./result";

export interface Hooks {
  /** Called after every cycle. If it throws, the run ends with that error. */
  onProgress?: (progress: Progress) => void;
  threads?: Threads;
}

export type Calibrated =
  { ok: true; value: Calibration; scores: PersonScores } | { ok: false; problems: OptionFault[] };

/** How much of a run the estimates take. */
const estimatingShare = { none: 1, observed: 0.6, cross_product: 0.8, bootstrap: 0.05 };
const BOOTSTRAP_SAMPLES = 200;
/** Far below any standard error. */
const BOOTSTRAP_TOLERANCE = 1e-4;

async function run(first: Plan, pool: ShardPool, weights: Float64Array, { onProgress }: Hooks) {
  const { options, grid } = first.setting;
  const hasHistogram = options.latent?.type === "histogram";
  const {
    tolerance = hasHistogram ? 1e-4 : 1e-6,
    max_cycles: cycles = 1000,
    standard_errors: kind = "observed",
  } = options;
  let progress: Progress = { stage: "estimating", share: 0, cycle: 0, largestChange: 1 };
  const tell = (news: Partial<Progress>, share: number) => {
    progress = { ...progress, ...news, share: Math.max(progress.share, share) };
    onProgress?.(progress);
  };

  const { plan, model, fit } = await estimate(first, pool, {
    tolerance,
    cycles,
    onCycle(cycle, largestChange) {
      const closeness = Math.log(largestChange) / Math.log(tolerance) || 0;
      tell({ cycle, largestChange }, estimatingShare[kind] * clamp(Math.max(closeness, cycle / cycles), 0, 1));
    },
  });
  const scores = scoresFrom(await pool.expectations(momentRows(grid.theta)), grid.theta.length);

  const tellErrors = (done: number) => tell({ stage: "standard_errors" }, 1 - (1 - done) * (1 - estimatingShare[kind]));
  let errors: Errors | undefined;
  if (kind !== "none") tellErrors(0);
  if (kind === "bootstrap") {
    const { samples = BOOTSTRAP_SAMPLES, seed = "1" } = options.bootstrap ?? {};
    const limits = { tolerance: Math.max(tolerance, BOOTSTRAP_TOLERANCE), cycles };
    const refit = () => (hasHistogram ? iterate : maximise)(model, pool, fit.values, limits);
    const onSample = (done: number) => tellErrors(done / samples);
    errors = {
      bySlot: await bootstrapErrors(model, pool, fit, { samples, seed, weights, refit, onSample }),
      isWhole: true,
      isDefinite: true,
    };
  } else if (kind !== "none") errors = await standardErrors(model, pool, fit, kind);
  tell({}, 1);
  return {
    value: report(plan, { model, fit, tolerance, errors, scores, weights }),
    scores,
  };
}

/**
 * Estimates item parameters by marginal maximum likelihood (Bock and Aitkin, 1981), or their posterior mode where there
 * are priors. It fails only on options that do not suit the data; trouble with items is in the result's `problems`.
 */
export async function calibrate(
  data: ResponseData,
  options: CalibrationOptions = {},
  hooks: Hooks = {},
): Promise<Calibrated> {
  const problems: OptionFault[] = [];
  const plan = planCalibration(data, options, problems);
  if (!plan || problems.length > 0) return { ok: false, problems };
  const { patternOf, ...patterns } = compilePatterns(data, plan.leafMap, plan.setting.grid.size);
  const pool = new ShardPool(patterns, hooks.threads);
  const found = await run(plan, pool, patterns.weights, hooks).finally(() => pool.close());

  const value = found.value;
  const scores = byPerson(found.scores, patternOf);
  const [reference] = value.groups;
  if (!options.rescale || !reference) return { ok: true, value, scores };
  const slope = options.rescale.sd / reference.sd;
  const change = { slope, intercept: options.rescale.mean - slope * reference.mean };
  return { ok: true, value: rescaleCalibration(value, change), scores: rescaleScores(scores, change) };
}
