import { clamp } from "../math";
import type { Threads } from "./e-step/tasks";
import { bootstrapErrors } from "./estimate/bootstrap";
import { estimate, type Estimate } from "./estimate/estimate";
import { iterate, maximise, type Limits } from "./estimate/maximise";
import { standardErrors, type Errors } from "./estimate/standard-errors";
import { betterGrid, openIntegration, type Integration } from "./integration";
import type { CalibrationOptions } from "./options";
import { planCalibration, planOn, type Plan } from "./plan/plan";
import { makeScoresExact } from "./report/exact-scores";
import { byPerson } from "./report/people";
import { report } from "./report/report";
import { rescaleCalibration, rescaleScores } from "./rescale";
import type { ResponseData } from "./response-data";
import type { Calibration, OptionFault, PersonScores, Progress } from "./result";
import { rotateCalibration } from "./rotation/rotate-calibration";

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

/** The joint kernel has single precision. */
const LEAST_JOINT_TOLERANCE = 1e-5;

function toleranceOf({ integration, setting: { options } }: Plan): number {
  if (integration === "joint") return Math.max(LEAST_JOINT_TOLERANCE, options.tolerance ?? 1e-4);
  return options.tolerance ?? (options.latent?.type === "histogram" ? 1e-4 : 1e-6);
}

/** `onDone` gets the share of the work that has been. */
async function errorsOf(
  { plan, likelihood, fit }: Estimate,
  { pool, weights }: Integration,
  { tolerance, cycles }: Limits,
  onDone: (share: number) => void,
): Promise<Errors | undefined> {
  const { standard_errors: kind = "observed", bootstrap, latent } = plan.setting.options;
  if (kind === "none") return undefined;
  onDone(0);
  if (kind !== "bootstrap") return standardErrors(likelihood, fit, kind);
  const { samples = BOOTSTRAP_SAMPLES, seed = "1" } = bootstrap ?? {};
  const limits = { tolerance: Math.max(tolerance, BOOTSTRAP_TOLERANCE), cycles };
  const refit = () => (latent?.type === "histogram" ? iterate : maximise)(likelihood, fit.values, limits);
  const onSample = (done: number) => onDone(done / samples);
  const bySlot = await bootstrapErrors(likelihood.model, pool, fit, { samples, seed, weights, refit, onSample });
  return { bySlot, isWhole: true, isDefinite: true };
}

async function run(data: ResponseData, first: Plan, { onProgress, threads }: Hooks) {
  const { max_cycles: cycles = 1000, standard_errors: kind = "observed" } = first.setting.options;
  const tolerance = toleranceOf(first);
  let progress: Progress = { stage: "estimating", share: 0, cycle: 0, largestChange: 1 };
  const tell = (news: Partial<Progress>, share: number) => {
    progress = { ...progress, ...news, share: Math.max(progress.share, share) };
    onProgress?.(progress);
  };
  const limits: Limits = {
    tolerance,
    cycles,
    onCycle(cycle, largestChange) {
      const closeness = Math.log(largestChange) / Math.log(tolerance) || 0;
      tell({ cycle, largestChange }, estimatingShare[kind] * clamp(Math.max(closeness, cycle / cycles), 0, 1));
    },
  };
  const tellErrors = (done: number) => tell({ stage: "standard_errors" }, 1 - (1 - done) * (1 - estimatingShare[kind]));

  let plan = first;
  let found: Estimate | undefined;
  for (;;) {
    const integration = openIntegration(data, plan, threads);
    const { pool, weights, patternOf } = integration;
    try {
      found = await estimate(plan, integration.likelihoodOf, limits, found?.fit);
      const { likelihood, fit } = found;
      const people = await likelihood.describe(fit);
      const grid = fit.cycles < cycles ? betterGrid(found, people, weights) : undefined;
      if (grid) {
        plan = planOn(found.plan, grid);
        continue;
      }
      const errors = await errorsOf(found, integration, limits, tellErrors);
      const value = report(found.plan, { model: likelihood.model, fit, tolerance, errors, weights, ...people });
      if (plan.integration === "refined") makeScoresExact(people.scores, patternOf, data, value);
      tell({}, 1);
      return { value, scores: byPerson(people.scores, patternOf) };
    } finally {
      pool.close();
    }
  }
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
  const { value, scores } = await run(data, plan, hooks);
  if (options.rotation && value.items.length > 0)
    return { ok: true, ...(await rotateCalibration(value, data, options.rotation, hooks.threads)) };
  const [reference] = value.groups;
  if (!options.rescale || !reference) return { ok: true, value, scores };
  const slope = options.rescale.sd / reference.sd;
  const change = { slope, intercept: options.rescale.mean - slope * reference.mean };
  return { ok: true, value: rescaleCalibration(value, change), scores: rescaleScores(scores, change) };
}
