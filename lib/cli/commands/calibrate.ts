import { calibrate as run } from "@/lib/engine/calibration/calibrate";
import { findLink } from "@/lib/engine/calibration/link";
import { rescaleCalibration, rescaleScores } from "@/lib/engine/calibration/rescale";
import type { CalibrationProblem } from "@/lib/engine/calibration/result";
import { failure, invalidInput } from "@/lib/errors";
import { shardThreads } from "@/lib/services/jobs/shard-threads";
import { loadData } from "../load-data";
import { print, progressBar, warn } from "../output";
import { settingsOf, withAnchors, type CalibrateOptions } from "./calibrate-options";
import { describeCalibration } from "./describe-calibration";

export async function calibrate(path: string, given: CalibrateOptions): Promise<void> {
  const own = await settingsOf(given);
  const bankPath = given.anchors ?? given.link;
  // The readers of banks take as long to load as a small calibration does to run.
  const files = (given.out ?? bankPath) === undefined ? undefined : await import("../parameter-files");
  const write = given.out === undefined ? undefined : files?.parameterWriter(given.out);
  const loaded = bankPath === undefined ? undefined : files?.loadScale(bankPath, { scaling: own.scaling });
  const bank = loaded?.scale;
  const settings = { ...own, scaling: bank?.scaling ?? own.scaling };
  const categoriesOf = (id: string) => own.items?.[id]?.categories;
  const { data, coding, codedFromOne } = loadData(path, { ...given, categoriesOf }, loaded);

  const show = progressBar("Calibrating");
  const result = await run(data, bank && given.anchors ? withAnchors(settings, bank, data) : settings, {
    threads: shardThreads(given.threads),
    onProgress: ({ stage, share, cycle, largestChange }) =>
      show(
        share,
        stage === "estimating" ? `cycle ${cycle}, change ${largestChange.toExponential(1)}` : "standard errors",
      ),
  }).finally(() => show(1));
  if (!result.ok) throw invalidInput("The calibration", result.problems);
  const isFatal = ({ code }: CalibrationProblem) => code === "nothing_to_fit";
  warn(result.value.problems.flatMap((problem) => (isFatal(problem) ? [] : problem.message)));
  const fatal = result.value.problems.find(isFatal);
  if (fatal) throw failure("bad_request", "nothing_to_calibrate", { detail: fatal.message });

  const linked = bank && given.link ? findLink(result.value, bank, { method: given.linkMethod }) : undefined;
  if (linked?.ok === false) throw failure("bad_request", linked.code, linked.values);
  const link = linked?.value;
  const calibration = link ? rescaleCalibration(result.value, link) : result.value;
  print(given, { ...calibration, link, coding, coded_from_one: codedFromOne }, () =>
    describeCalibration(calibration, link),
  );
  write?.({ ...calibration, coding });
  if (given.scores === undefined) return;
  const { scoresBy, writeScores } = await import("./calibration-scores");
  const posteriorMeans = link ? rescaleScores(result.scores, link) : result.scores;
  writeScores(
    given.scores,
    data,
    given.scoreMethod ? await scoresBy(given.scoreMethod, calibration, data) : posteriorMeans,
  );
}
