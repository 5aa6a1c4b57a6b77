import { calibrate } from "@/lib/engine/calibration/calibrate";
import { modelWords } from "@/lib/engine/calibration/names";
import type { CalibrationModel, CalibrationOptions } from "@/lib/engine/calibration/options";
import { compareModels } from "@/lib/engine/diagnostics/compare-models";
import { best } from "@/lib/engine/math";
import { failure, invalidInput } from "@/lib/errors";
import { say } from "@/lib/formats/measurement-words";
import { quote } from "@/lib/validation";
import { shardThreads } from "@/lib/services/jobs/shard-threads";
import { loadData, type TableOptions } from "../load-data";
import { figure, print, progressBar, table, warn } from "../output";
import { loadOptions } from "./calibrate-options";

export interface CompareOptions extends TableOptions {
  priors: boolean;
  threads?: number;
  json?: boolean;
}

async function settingsFor(name: string): Promise<CalibrationOptions> {
  if (name.toLowerCase().endsWith(".json")) return loadOptions(name);
  const models = Object.keys(modelWords) as CalibrationModel[];
  const model = models.find((known) => known.toLowerCase() === name.toLowerCase());
  if (!model) throw failure("bad_request", "unknown_model", { name: quote(name), models: models.join(", ") });
  return { model };
}

export async function compare(path: string, names: readonly string[], options: CompareOptions): Promise<void> {
  if (names.length < 2) throw failure("bad_request", "too_few_models");
  const all = await Promise.all(names.map(settingsFor));
  const { data } = loadData(path, options);
  const show = progressBar("Comparing");
  const fits = [];
  for (const [at, own] of all.entries()) {
    const name = names[at] ?? "";
    const settings = { ...own, default_priors: options.priors && own.default_priors, standard_errors: "none" as const };
    const onProgress = ({ share }: { share: number }) => show((at + share) / all.length, name);
    const outcome = await calibrate(data, settings, { threads: shardThreads(options.threads), onProgress });
    if (!outcome.ok) throw invalidInput(name, outcome.problems);
    const fatal = outcome.value.problems.find(({ code }) => code === "nothing_to_fit");
    if (fatal) throw failure("bad_request", "nothing_to_calibrate", { detail: fatal.message });
    fits.push({ name, calibration: outcome.value });
  }
  show(1);
  warn(fits.flatMap(({ name, calibration }) => calibration.problems.map(({ message }) => `${name}: ${message}`)));

  const models = compareModels(fits);
  const preferred = {
    aic: best(models, ({ aic }) => -aic)?.name ?? "",
    bic: best(models, ({ bic }) => -bic)?.name ?? "",
  };
  print(options, { models, preferred }, () => {
    const rows = models.map(({ name, against, ...own }) => [
      name,
      ...[own.log_likelihood, own.aic, own.bic, own.sabic].map((value) => figure(value, 1)),
      String(own.parameters),
      against?.name ?? "",
      figure(against?.chi_square, 2),
      figure(against?.df, 0),
      figure(against?.p),
      own.converged ? "" : "NOT CONVERGED",
    ]);
    const header = [
      "Model",
      "Log likelihood",
      "AIC",
      "BIC",
      "SABIC",
      "Parameters",
      "Against",
      "Chi-square",
      "df",
      "p",
      "",
    ];
    return `${table(header, rows)}\n\n${say("preferred_models", preferred)}`;
  });
}
