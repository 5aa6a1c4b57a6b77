import type { CalibrationModel, CalibrationOptions } from "@/lib/engine/calibration/options";
import { groupNames } from "@/lib/engine/calibration/response-data";
import type { DiagnosisOptions } from "@/lib/engine/diagnostics/diagnosis";
import { modelsOf } from "@/lib/engine/diagnostics/scale";
import { failure } from "@/lib/errors";
import { someOf } from "@/lib/formats/responses/notes";
import { loadData, type TableOptions } from "../load-data";
import { loadScale, type ScaleOptions } from "../parameter-files";

/** What `diagnose` and `report` share. */
export interface CheckOptions extends TableOptions, ScaleOptions {
  bank?: string;
  reference?: string;
  purify?: boolean;
  model?: CalibrationModel;
  options?: string;
  threads?: number;
  json?: boolean;
}

export function loadForChecks(path: string, options: CheckOptions, settings: CalibrationOptions = {}) {
  const loaded = options.bank === undefined ? undefined : loadScale(options.bank, options);
  const plain = loaded ? [...modelsOf(loaded.scale).keys()] : [];
  const items = options.items ?? (plain.length > 0 ? plain : loaded?.scale.items.map(({ id }) => id));
  const categoriesOf = (id: string) => settings.items?.[id]?.categories;
  const { data, notes, chosen, options: offered } = loadData(path, { ...options, items, categoriesOf }, loaded);
  const { reference, purify } = options;
  if (reference !== undefined && !groupNames(data).includes(reference))
    throw failure("bad_request", "unknown_reference_group", { groups: someOf(groupNames(data)) });
  if (purify && groupNames(data).length < 2)
    throw failure("bad_request", "option_needs_groups", { option: "--purify" });
  const checks: DiagnosisOptions = { reference, purify, chosen, options: offered, keepPopulation: loaded?.isGiven };
  return { data, notes, bank: loaded?.scale, checks };
}
