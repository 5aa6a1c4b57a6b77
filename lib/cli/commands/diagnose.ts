import type { CalibrationOptions } from "@/lib/engine/calibration/options";
import { groupNames, type ResponseData } from "@/lib/engine/calibration/response-data";
import { diagnose as run, isSparse } from "@/lib/engine/diagnostics/diagnosis";
import { likelihoodRatioDif, type RatioDif } from "@/lib/engine/diagnostics/likelihood-ratio-dif";
import type { Scale } from "@/lib/engine/diagnostics/scale";
import { failure, invalidInput } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { shardThreads } from "@/lib/services/jobs/shard-threads";
import { print, progressBar, warn } from "../output";
import { noteCohorts } from "../parameter-files";
import { settingsOf } from "./calibrate-options";
import { describeDiagnosis } from "./describe-diagnosis";
import { loadForChecks, type CheckOptions } from "./load-for-checks";

export interface DiagnoseOptions extends CheckOptions {
  lrDif?: boolean;
  anchorItems?: string[];
}

/** Where no model is named, each item has the bank's. */
function withModelsOf(bank: Scale | undefined, data: ResponseData, settings: CalibrationOptions): CalibrationOptions {
  if (!bank || settings.model) return settings;
  const models = bank.items
    .filter(({ id }) => data.itemIds.includes(id))
    .map(
      ({ id, model, a }) =>
        [id, { model: model === "1PL" && a === 1 ? "Rasch" : model, ...settings.items?.[id] }] as const,
    );
  return { ...settings, items: { ...settings.items, ...Object.fromEntries(models) } };
}

async function ratioDif(
  data: ResponseData,
  calibration: CalibrationOptions,
  options: DiagnoseOptions,
): Promise<RatioDif[]> {
  if (groupNames(data).length < 2) throw failure("bad_request", "option_needs_groups", { option: "--lr-dif" });
  const { anchorItems: anchors, purify } = options;
  const unknown = anchors?.find((id) => !data.itemIds.includes(id));
  if (unknown !== undefined) throw failure("bad_request", "anchor_not_answered", { item: quote(unknown) });
  const onProgress = progressBar("Testing for DIF");
  const found = await likelihoodRatioDif(data, {
    calibration,
    anchors,
    purify,
    onProgress,
    threads: shardThreads(options.threads),
  });
  onProgress(1);
  if (!found.ok) throw invalidInput("The calibration", found.problems);
  return found.value;
}

export async function diagnose(path: string, options: DiagnoseOptions): Promise<void> {
  const settings = await settingsOf({ ...options, priors: true });
  const { data, bank, checks } = loadForChecks(path, options, settings);
  if (isSparse(data))
    warn([
      `Many answers are missing. If the test was adaptive, total scores say little${bank ? "" : "; give --bank"}.`,
    ]);
  const ratios = options.lrDif ? await ratioDif(data, withModelsOf(bank, data, settings), options) : undefined;
  const found = { ...run(data, bank, checks), lr_dif: ratios };
  noteCohorts(found.population ?? []);
  print(options, found, () => describeDiagnosis(found));
}
