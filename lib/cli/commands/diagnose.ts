import { groupNames, personCount } from "@/lib/engine/calibration/response-data";
import { classicalStatistics } from "@/lib/engine/diagnostics/classical";
import { withCohorts } from "@/lib/engine/diagnostics/cohort";
import { itemDif } from "@/lib/engine/diagnostics/dif";
import { itemFit } from "@/lib/engine/diagnostics/item-fit";
import { observedPoints } from "@/lib/engine/diagnostics/observed-points";
import { Posteriors } from "@/lib/engine/diagnostics/posteriors";
import { testDistractors } from "@/lib/engine/diagnostics/test-distractors";
import { failure } from "@/lib/errors";
import { someOf } from "@/lib/formats/responses/notes";
import { loadData, type TableOptions } from "../load-data";
import { loadScale, noteCohorts, plainIds, type ScaleOptions } from "../parameter-files";
import { print, warn } from "../output";
import { describeDiagnosis } from "./describe-diagnosis";

export interface DiagnoseOptions extends TableOptions, ScaleOptions {
  bank?: string;
  reference?: string;
  json?: boolean;
}

/** With less than this share of its cells filled, a table is taken for an adaptive test's. */
const SPARSE = 0.7;

export function diagnose(path: string, options: DiagnoseOptions): void {
  const bank = options.bank === undefined ? undefined : loadScale(options.bank, options);
  const items = options.items ?? (bank && plainIds(bank.scale, options.bank ?? ""));
  const { data, chosen, options: offered } = loadData(path, { ...options, items }, bank);
  const placed = bank && !bank.isGiven ? withCohorts(data, bank.scale) : undefined;
  noteCohorts(placed?.cohorts ?? []);
  const scale = placed?.scale ?? bank?.scale;
  const { reference } = options;
  if (reference !== undefined && !groupNames(data).includes(reference))
    throw failure("bad_request", "unknown_reference_group", { groups: someOf(groupNames(data)) });
  const isSparse = data.items.length < SPARSE * personCount(data) * data.itemIds.length;
  if (isSparse)
    warn([
      `Many answers are missing. If the test was adaptive, total scores say little${scale ? "" : "; give --bank"}.`,
    ]);

  const abilities = scale && isSparse && data.groups ? new Posteriors(data, scale).scores().theta : undefined;
  const found = {
    classical: classicalStatistics(data),
    distractors: chosen && offered && testDistractors(data, chosen, offered, scale),
    fit: scale && itemFit(data, scale),
    dif: data.groups && itemDif(data, { reference, abilities }),
  };
  print(options, { ...found, observed: scale && observedPoints(data, scale) }, () => describeDiagnosis(found));
}
