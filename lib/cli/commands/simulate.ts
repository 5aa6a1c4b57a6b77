import { simulatedExaminees, type Examinee } from "@/lib/engine/simulation/examinees";
import { simulate as run, type Simulation, type Usage } from "@/lib/engine/simulation/simulate";
import { findExposureParameters } from "@/lib/engine/simulation/sympson-hetter";
import type { Accuracy } from "@/lib/engine/simulation/tally";
import type { Attempt } from "@/lib/engine/testing/attempt";
import { blueprintFaults } from "@/lib/engine/testing/prepare";
import type { TestResult } from "@/lib/engine/testing/result";
import type { Solver } from "@/lib/engine/testing/situation";
import type { Test } from "@/lib/engine/testing/test";
import { failure, invalidInput } from "@/lib/errors";
import { populationIn } from "@/lib/formats/bank-details";
import type { TableOptions } from "../load-data";
import { describePrior, testForGroup } from "../scoring";
import { checkEnding, writeRecords } from "../table-files";
import { loadBank, loadDesign } from "../test-files";
import { listedExaminees } from "./listed-examinees";
import { decimals, note, oneOrMany, print, progress, table } from "../output";

export interface SimulateOptions extends TableOptions {
  abilities?: string;
  population?: string;
  out?: string;
  design?: string;
  examinees?: number;
  responses?: string;
  seed: string;
  mean?: number;
  sd?: number;
  scaling?: number;
  traces?: boolean;
  json?: boolean;
}

const TUNING_EXAMINEES = 2000;

async function solverFor(test: Test): Promise<Solver | undefined> {
  if (!test.design.constraints?.shadow) return undefined;
  const solve = await (await import("@/lib/services/jobs/solver")).loadSolver();
  const problems = blueprintFaults(test, solve);
  if (problems.length > 0) throw invalidInput("The design, on this bank,", problems);
  return solve;
}

/** A Sympson-Hetter design that has no parameters yet gets them first. */
function tuned(
  test: Test,
  { seed, mean, sd }: Pick<SimulateOptions, "seed" | "mean" | "sd">,
  solve: Solver | undefined,
): { test: Test; parameters?: Record<string, number> } {
  const control = test.design.select?.exposure;
  if (control?.type !== "sympson_hetter" || Object.keys(control.parameters).length > 0) return { test };
  note("Finding the Sympson-Hetter parameters...");
  const parameters = findExposureParameters(test, control.max_rate, { count: TUNING_EXAMINEES, seed, mean, sd }, solve);
  return {
    parameters,
    test: {
      ...test,
      design: { ...test.design, select: { ...test.design.select, exposure: { ...control, parameters } } },
    },
  };
}

const figures = (of: Accuracy & Usage) => ({
  examinees: of.examinees,
  bias: of.bias,
  mse: of.mse,
  rmse: of.rmse,
  mean_se: of.meanSe,
  mean_length: of.meanLength,
  max_exposure: of.maxExposure,
  overlap: of.overlap,
  classification_accuracy: of.classificationAccuracy,
});

function traceOf({ id, truth }: Examinee, { answers, stopped }: Attempt, { scales }: TestResult) {
  return {
    id,
    true_theta: oneOrMany([...truth]),
    items: answers.map(({ itemId }) => itemId),
    scores: answers.map(({ score }) => score),
    theta: answers.map(({ theta }) => oneOrMany(theta)),
    se: answers.map(({ se }) => oneOrMany(se)),
    stopped,
    final_theta: oneOrMany(scales.map(({ theta }) => theta)),
    final_se: oneOrMany(scales.map(({ se }) => se)),
  };
}

function readable({ summary, byAbility }: Simulation, sessions: readonly Trace[]): string {
  const row = (label: string, of: Accuracy & Usage) => [
    label,
    String(of.examinees),
    ...[of.bias, of.rmse, of.meanSe].map((value) => decimals(value)),
    decimals(of.meanLength, 1),
    decimals(of.maxExposure),
    decimals(of.overlap),
    of.classificationAccuracy === undefined ? "" : decimals(of.classificationAccuracy),
  ];
  const header = [
    "Ability",
    "Examinees",
    "Bias",
    "RMSE",
    "Mean SE",
    "Length",
    "Max exposure",
    "Overlap",
    summary.classificationAccuracy === undefined ? "" : "Classified right",
  ];
  const reasons = Object.entries(summary.stopReasons).map(([reason, count]) => `${reason} ${count}`);
  const steps = sessions.flatMap(({ id, items, theta, se }) =>
    items.map((item, at) => [
      id,
      item,
      ...[theta[at], se[at]].map((value) =>
        [value ?? []]
          .flat()
          .map((v) => decimals(v))
          .join(" "),
      ),
    ]),
  );
  return [
    table(header, [row("All", summary), ...byAbility.map((band) => row(decimals(band.theta, 1), band))]),
    `Stopped by: ${reasons.join(", ")}. Items never used: ${summary.unusedItems}.`,
    ...(steps.length > 0 ? [table(["Examinee", "Item", "Theta", "SE"], steps)] : []),
  ].join("\n\n");
}

type Trace = ReturnType<typeof traceOf>;

function resultRow({ id, true_theta, final_theta, final_se, items, stopped }: Trace) {
  return { id, true_theta, theta: final_theta, se: final_se, length: items.length, stopped: stopped?.join(" ") };
}

function answerRows({ id, true_theta, items, scores, theta, se }: Trace) {
  return items.map((item, at) => ({
    id,
    true_theta,
    step: at + 1,
    item,
    score: scores[at],
    theta: theta[at],
    se: se[at],
  }));
}

export async function simulate(bankPath: string, options: SimulateOptions): Promise<void> {
  const { examinees: count, seed } = options;
  if ([count, options.responses, options.abilities].filter((source) => source !== undefined).length !== 1)
    throw failure("bad_request", "examinees_or_responses");
  checkEnding(options.out, ".csv");
  const bank = loadBank(bankPath, options.scaling);
  const { test: given, prior } = testForGroup(bank, loadDesign(options.design), options.population);
  // Examinees of several dimensions are drawn from the prior itself.
  const population = given.joint ? undefined : populationIn(bank, options.population);
  const { mean = population?.mean, sd = population?.sd } = options;
  if (given.scales.length === 0) throw failure("bad_request", "survey_not_simulated");
  const solve = await solverFor(given);
  const { test, parameters } = tuned(given, { seed, mean, sd }, solve);

  const examinees = listedExaminees(test, bank, options);
  const sessions: Trace[] = [];
  const results: ReturnType<typeof resultRow>[] = [];
  const advance = progress("Simulating", examinees?.length ?? count ?? 0);
  const simulation = run(test, examinees ?? simulatedExaminees(test, { count: count ?? 0, seed, mean, sd }), {
    seed,
    solve,
    onSession(...session) {
      if (options.traces) sessions.push(traceOf(...session));
      else if (options.out !== undefined) results.push(resultRow(traceOf(...session)));
      advance();
    },
  });

  const { summary, byAbility, exposure } = simulation;
  const result = {
    summary: { ...figures(summary), unused_items: summary.unusedItems, stop_reasons: summary.stopReasons },
    by_ability: byAbility.map((band) => ({ theta: band.theta, ...figures(band) })),
    exposure: test.items.map(({ id, index }) => ({ id, rate: exposure[index] })),
    exposure_parameters: parameters,
    priors: [prior],
    sessions: options.traces ? sessions : undefined,
  };
  if (options.out !== undefined) writeRecords(options.out, options.traces ? sessions.flatMap(answerRows) : results);
  print(
    options,
    result,
    () => `${readable(simulation, options.out === undefined ? sessions : [])}\n\n${describePrior(prior)}`,
  );
}
