import { calibrate as estimate, type Hooks } from "@/lib/engine/calibration/calibrate";
import { calibrationSchema, type CalibrationOptions } from "@/lib/engine/calibration/options";
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import type { Calibration, PersonScores } from "@/lib/engine/calibration/result";
import { invalidInput } from "@/lib/errors";
import { parseInput } from "@/lib/validation";

/** Item parameters, and each person's score. Throws an `OgiveError` if the options do not suit the data. */
export async function calibrate(
  data: ResponseData,
  options: CalibrationOptions = {},
  hooks: Pick<Hooks, "onProgress"> = {},
): Promise<Calibration & { scores: PersonScores }> {
  const outcome = await estimate(data, parseInput(calibrationSchema, options, "The options"), hooks);
  if (!outcome.ok) throw invalidInput("The options", outcome.problems);
  return { ...outcome.value, scores: outcome.scores };
}
