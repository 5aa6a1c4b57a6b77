import type { Calibration } from "../calibration/result";
import { chiSquareTail } from "../chi-square";

export interface ComparedModel {
  name: string;
  log_likelihood: number;
  parameters: number;
  aic: number;
  bic: number;
  /** BIC adjusted for the sample's size (Sclove, 1987). */
  sabic: number;
  converged: boolean;
  /** The likelihood ratio against the largest of the other models that is a special case of this one. */
  against?: { name: string; chi_square: number; df: number; p: number };
}

/** For each item model, those that have it as a special case. */
const widerModels: Record<string, readonly string[]> = {
  "1PL": ["2PL", "PCM"],
  "2PL": ["3PL", "GRM", "GPCM", "M2PL"],
  "3PL": ["4PL", "M3PL"],
  RSM: ["PCM"],
  PCM: ["GPCM"],
  GPCM: ["NRM", "MGPCM"],
  GRM: ["MGRM"],
  M2PL: ["M3PL", "MGRM", "MGPCM"],
};

const isWithin = (model: string, other: string): boolean =>
  model === other || (widerModels[model] ?? []).some((wider) => isWithin(wider, other));

const loadings = (item: Calibration["items"][number]) => (/^M/.test(item.model) ? [item.a].flat() : undefined);

/** By the items' models and, for two of several dimensions, the slopes that are fixed at 0. Other constraints are not seen. */
function isSpecialCase(smaller: Calibration, larger: Calibration): boolean {
  const wider = new Map(larger.items.map((item) => [item.id, item]));
  const zeros = larger.items.filter((item) => loadings(item)?.includes(0)).length;
  return (
    smaller.parameters < larger.parameters &&
    smaller.items.every((item) => {
      const other = wider.get(item.id);
      if (!other || !isWithin(item.model, other.model)) return false;
      const own = loadings(item) ?? [];
      const theirs = loadings(other) ?? [];
      const isExploratory = zeros < theirs.length && theirs.length >= own.length;
      return isExploratory || own.every((slope, axis) => slope === 0 || (theirs[axis] ?? 0) !== 0);
    })
  );
}

/** Calibrations of the same answers, side by side. Lower AIC and BIC are better. */
export function compareModels(fits: readonly { name: string; calibration: Calibration }[]): ComparedModel[] {
  const basis = ({ items, n }: Calibration) => JSON.stringify([n, items.map(({ id }) => id).sort()]);
  if (new Set(fits.map(({ calibration }) => basis(calibration))).size > 1)
    throw new RangeError("The models must be of the same people and items");
  return fits.map(({ name, calibration }) => {
    const { log_likelihood, parameters, aic, bic, converged, n } = calibration;
    const [special] = fits
      .filter((other) => isSpecialCase(other.calibration, calibration))
      .sort((one, other) => other.calibration.parameters - one.calibration.parameters);
    const statistic = Math.max(0, 2 * (log_likelihood - (special?.calibration.log_likelihood ?? 0)));
    const df = parameters - (special?.calibration.parameters ?? 0);
    return {
      name,
      log_likelihood,
      parameters,
      aic,
      bic,
      sabic: parameters * Math.log((n + 2) / 24) - 2 * log_likelihood,
      converged,
      against: special && { name: special.name, chi_square: statistic, df, p: chiSquareTail(statistic, df) },
    };
  });
}
