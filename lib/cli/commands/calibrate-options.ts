import type { LinkMethod } from "@/lib/engine/calibration/link";
import type { CalibrationModel, CalibrationOptions } from "@/lib/engine/calibration/options";
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import type { Scale } from "@/lib/engine/diagnostics/scale";
import type { Method } from "@/lib/engine/scoring/options";
import { failure } from "@/lib/errors";
import { parseInput } from "@/lib/validation";
import type { TableOptions } from "../load-data";
import { loadJson } from "../files";

export interface CalibrateOptions extends TableOptions {
  model?: CalibrationModel;
  ratingModel?: CalibrationModel;
  priors: boolean;
  tolerance?: number;
  maxCycles?: number;
  scaling?: number;
  reference?: string;
  dimensions?: number;
  rotate?: CalibrationOptions["rotation"];
  points?: number;
  histogram?: boolean;
  se?: CalibrationOptions["standard_errors"];
  options?: string;
  anchors?: string;
  link?: string;
  linkMethod?: LinkMethod;
  out?: string;
  scores?: string;
  scoreMethod?: Method[];
  threads?: number;
  json?: boolean;
}

export async function loadOptions(path: string): Promise<CalibrationOptions> {
  const { calibrationSchema } = await import("@/lib/engine/calibration/options");
  return parseInput(calibrationSchema, loadJson(path), path);
}

/** The command line's options over the file's. */
export async function settingsOf(given: CalibrateOptions): Promise<CalibrationOptions> {
  const file = given.options ? await loadOptions(given.options) : {};
  return {
    ...file,
    model: given.model ?? file.model,
    rating_model: given.ratingModel ?? file.rating_model,
    default_priors: given.priors && file.default_priors,
    tolerance: given.tolerance ?? file.tolerance,
    max_cycles: given.maxCycles ?? file.max_cycles,
    scaling: given.scaling ?? file.scaling,
    reference_group: given.reference ?? file.reference_group,
    dimensions: given.dimensions ?? file.dimensions,
    rotation: given.rotate ?? file.rotation,
    quadrature: given.points === undefined ? file.quadrature : { ...file.quadrature, points: given.points },
    latent: given.histogram ? { type: "histogram" } : file.latent,
    standard_errors: given.se ?? file.standard_errors,
  };
}

/** Fixes the bank's items that the answers have, except those that the options say something of. */
export function withAnchors(settings: CalibrationOptions, bank: Scale, { itemIds }: ResponseData): CalibrationOptions {
  const answered = new Set(itemIds);
  const anchors = bank.items.flatMap(({ id, ...start }) =>
    answered.has(id) ? [[id, { start, fixed: true }] as const] : [],
  );
  if (anchors.length === 0) throw failure("bad_request", "no_anchors_answered");
  return { ...settings, items: { ...Object.fromEntries(anchors), ...settings.items } };
}
