/* Everything that a technical report says, as numbers. */
import { calibrate, type Hooks } from "@/lib/engine/calibration/calibrate";
import { axisFor } from "@/lib/engine/calibration/grid";
import type { CalibrationOptions } from "@/lib/engine/calibration/options";
import { empiricalReliability } from "@/lib/engine/calibration/report/people";
import { personCount, type ResponseData } from "@/lib/engine/calibration/response-data";
import type { Calibration, PersonScores } from "@/lib/engine/calibration/result";
import { curves, type Curves } from "@/lib/engine/diagnostics/curves";
import { diagnosisOf, isSparse, type Diagnosis, type DiagnosisOptions } from "@/lib/engine/diagnostics/diagnosis";
import { itemDrift, type ItemDrift } from "@/lib/engine/diagnostics/drift";
import { groupOn, modelsOf, type Scale } from "@/lib/engine/diagnostics/scale";
import { classificationAccuracy, type ClassificationAccuracy, type Cuts } from "@/lib/engine/scales/classification";
import { forPopulation, populationsOf } from "@/lib/engine/scales/population";
import type { ReportedScale } from "@/lib/engine/scales/scale-score";
import { scoreTable, type ScoreRow } from "@/lib/engine/scales/score-table";
import { assembleTest } from "@/lib/engine/testing/test";
import { invalidInput } from "@/lib/errors";

export interface ReportOptions extends DiagnosisOptions {
  title: string;
  /** The parameters that scores rest on. Without them, the items are calibrated from the answers. */
  bank?: Scale;
  calibration?: CalibrationOptions;
  cuts?: Cuts;
  /** T scores without it. */
  reported?: ReportedScale;
  /** By id, what to call an item. */
  names?: ReadonlyMap<string, string>;
  /** For a caller who knows the options chosen in some items only. */
  distractorsOn?: (scale: Scale) => Diagnosis["distractors"];
  /** What the reader should know of how the answers were read. */
  notes?: readonly string[];
  hooks?: Hooks;
}

export interface Study extends Diagnosis {
  options: ReportOptions;
  data: ResponseData;
  isSparse: boolean;
  calibration?: Calibration;
  /** The rest are absent if no item could be calibrated. */
  scale?: Scale;
  scores?: PersonScores;
  reliability?: number[];
  /** The rest are for one dimension, and the last two for a test of which everyone took about the whole. */
  curves?: Curves;
  drift?: ItemDrift[];
  classification?: ClassificationAccuracy;
  table?: ScoreRow[];
}

const T_SCORES = { mean: 50, sd: 10 };
/** In the population's SDs. */
const PLOTTED = { points: 57, range: [-3.5, 3.5] as [number, number] };

async function calibrated(data: ResponseData, { calibration, reference, hooks }: ReportOptions): Promise<Calibration> {
  const outcome = await calibrate(data, { reference_group: reference, ...calibration }, hooks);
  if (!outcome.ok) throw invalidInput("The calibration", outcome.problems);
  return outcome.value;
}

/** Scores are issued under the population that the parameters came with, whoever took the test this time. */
function tableOf(scale: Scale, reported: ReportedScale): ScoreRow[] {
  const ids = modelsOf(scale);
  const items = scale.items.filter(({ id }) => ids.has(id)).map((parameters) => ({ id: parameters.id, parameters }));
  const { bank, design } = forPopulation(
    { scaling: scale.scaling, items },
    { form: { type: "fixed" } },
    populationsOf(scale)[0],
  );
  return scoreTable(assembleTest(bank, design), reported);
}

export async function study(data: ResponseData, options: ReportOptions): Promise<Study> {
  const { bank, cuts, reported = T_SCORES } = options;
  const calibration = bank ? undefined : await calibrated(data, options);
  const whole = bank ?? calibration;
  const items = whole?.items.filter(({ id }) => data.itemIds.includes(id)) ?? [];
  const stated = whole && items.length > 0 ? { ...whole, items } : undefined;
  const keepPopulation = options.keepPopulation ?? !bank;
  const { diagnosis, scale, scores } = diagnosisOf(data, stated, { ...options, keepPopulation });
  const found: Study = { ...diagnosis, options, data, calibration, scale, scores, isSparse: isSparse(data) };
  if (!stated || !scale || !scores) return found;

  found.reliability = empiricalReliability(scores, data.weights ?? new Float64Array(personCount(data)).fill(1));
  if (modelsOf(scale).size === 0) return found;
  const { mean, sd } = groupOn(scale);
  found.curves = curves({ ...scale, points: axisFor(1, PLOTTED).map((z) => mean + sd * z) });
  found.distractors ??= options.distractorsOn?.(scale);
  found.drift = bank && itemDrift(data, stated, { purify: true, keepPopulation }).items;
  if (found.isSparse) return found;
  return { ...found, classification: cuts && classificationAccuracy(scale, cuts), table: tableOf(stated, reported) };
}
