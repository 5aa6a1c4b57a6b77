import { predictLearners } from "@/lib/engine/learning/fitting/evaluate";
import { metricsOf } from "@/lib/engine/learning/fitting/metrics";
import { withRisingTimes } from "@/lib/engine/learning/fitting/timeline";
import { failure } from "@/lib/errors";
import { byLearner, readLog, type LogRow } from "@/lib/formats/read-log";
import { readInput, writeOutput } from "../files";
import { decimals, note, print, table } from "../output";

export interface EvaluateOptions {
  train: string;
  test: string;
  predictions?: string;
  json?: boolean;
}

const firstOutOfOrder = (rows: readonly LogRow[]) =>
  rows.filter(({ at }) => at !== undefined).find(({ at = 0 }, k, dated) => at < (dated[k - 1]?.at ?? at));

/** Rows are never sorted, since each is to be predicted from those above it alone. */
function historiesIn(path: string) {
  const learners = [...byLearner(readLog(readInput(path), path)).values()];
  const [early] = learners.flatMap((rows) => firstOutOfOrder(rows) ?? []);
  if (early)
    note(
      `Warning: ${path}, line ${early.line} is dated before that learner's row above it. Rows are replayed as they stand, so put them in time order, oldest first.`,
    );
  return learners.map((rows) => withRisingTimes(rows, 0));
}

function writePredictions(path: string, rows: { line: number; chance?: number }[]): void {
  const lines = rows.sort((a, b) => a.line - b.line).map(({ chance }) => chance ?? "NA");
  writeOutput(path, `p\n${lines.join("\n")}\n`);
}

export function evaluate(options: EvaluateOptions): void {
  const train = historiesIn(options.train);
  const test = historiesIn(options.test);
  const trained = new Set(train.map(([first]) => first?.userId));
  const shared = test.filter(([first]) => trained.has(first?.userId)).length;
  if (shared > 0) note(`Warning: ${shared} learner ids are in both logs. Each test learner is taken to be new.`);

  const predictions = predictLearners(train, test).flat();
  if (options.predictions) {
    const rows = test.flat().map(({ line }, at) => ({ line, chance: predictions[at]?.chance }));
    writePredictions(options.predictions, rows);
  }
  const answers = predictions.flatMap((prediction) => prediction ?? []);
  if (answers.length === 0) throw failure("bad_request", "log_has_no_answers", { file: options.test });
  // As published baselines are, the figures are over the answers that were wholly right or wrong.
  const decided = answers.filter(({ score }) => score === 0 || score === 1);
  const { auc, logLoss, rmse, ece, bands, answers: rows } = metricsOf(decided.length > 0 ? decided : answers);
  print(options, { auc, log_loss: logLoss, rmse, ece, rows, learners: test.length, calibration: bands }, () =>
    table(
      ["Learners", "Answers", "AUC", "Log loss", "RMSE", "Calibration error"],
      [
        [
          String(test.length),
          String(rows),
          auc === null ? "-" : decimals(auc),
          ...[logLoss, rmse, ece].map((x) => decimals(x)),
        ],
      ],
    ),
  );
}
