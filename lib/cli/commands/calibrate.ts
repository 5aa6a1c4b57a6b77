import { calibrate as run } from "@/lib/engine/calibration/calibrate";
import { findLink } from "@/lib/engine/calibration/link";
import { rescaleCalibration, rescaleScores } from "@/lib/engine/calibration/rescale";
import { personCount, personId, type ResponseData } from "@/lib/engine/calibration/response-data";
import type { CalibrationProblem, PersonScores } from "@/lib/engine/calibration/result";
import { failure, invalidInput } from "@/lib/errors";
import { writeTable } from "@/lib/formats/write-table";
import { writeOutput } from "../files";
import { loadData } from "../load-data";
import { print, progressBar, warn } from "../output";
import { shardThreads } from "../shard-threads";
import { settingsOf, withAnchors, type CalibrateOptions } from "./calibrate-options";
import { describeCalibration } from "./describe-calibration";

/** A million rows at once would take more memory than their calibration. */
const ROWS_AT_ONCE = 10_000;

function scoreTable(data: ResponseData, { theta, se }: PersonScores): string {
  const names = (name: string) => theta.map((_, at) => (theta.length > 1 ? `${name}${at + 1}` : name));
  const header = ["id", ...names("theta"), ...names("se")];
  const columns = [...theta, ...se];
  const parts = Array<string>();
  for (let first = 0; first < personCount(data); first += ROWS_AT_ONCE) {
    const people = Array.from({ length: Math.min(ROWS_AT_ONCE, personCount(data) - first) }, (_, at) => first + at);
    const text = writeTable(
      header,
      people.map((person) => [personId(data, person), ...columns.map((values) => values[person])]),
    );
    parts.push(first === 0 ? text : text.slice(text.indexOf("\n") + 1));
  }
  return parts.join("");
}

export async function calibrate(path: string, given: CalibrateOptions): Promise<void> {
  const own = await settingsOf(given);
  const bankPath = given.anchors ?? given.link;
  // The readers of banks take as long to load as a small calibration does to run.
  const files = (given.out ?? bankPath) === undefined ? undefined : await import("../parameter-files");
  const write = given.out === undefined ? undefined : files?.parameterWriter(given.out);
  const bank = bankPath === undefined ? undefined : files?.loadScale(bankPath, { scaling: own.scaling });
  const settings = { ...own, scaling: bank?.scaling ?? own.scaling };
  const inBank = bank && files?.categoriesOn(bank);
  const categoriesOf = (id: string) => own.items?.[id]?.categories ?? inBank?.(id);
  const { data, codedFromOne = [] } = loadData(path, { ...given, categoriesOf });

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
  print(given, { ...calibration, link, coded_from_one: codedFromOne }, () => describeCalibration(calibration, link));
  write?.(calibration);
  if (given.scores)
    writeOutput(given.scores, scoreTable(data, link ? rescaleScores(result.scores, link) : result.scores));
}
