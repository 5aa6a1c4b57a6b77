import type { Rule } from "../../joint/rules";
import { logAdd } from "../../math";
import { logNormalDensity } from "../../normal";
import { MOST_HERMITE_POINTS } from "../../scoring/gauss-hermite";
import { DEFAULT_GRID_RANGE, isNamed } from "../../scoring/quadrature";
import { axisOf, gridOn, sampleGrid, type Axis, type Grid } from "../grid";
import type { CalibrationOptions } from "../options";
import type { OptionFault } from "../result";
import type { Structure } from "./structure";

export interface GridPlan {
  /**
   * - `fixed`: on the grid, as it is.
   * - `refined`: on the grid, which is made finer or longer until it suits the posteriors.
   * - `joint`: by the joint kernel, on points that follow each posterior or else on `fixedRule`.
   */
  integration: "fixed" | "refined" | "joint";
  grid: Grid;
  fixedRule?: Rule;
}

interface Moments {
  mean: number;
  sd: number;
}

/** The scores of the standard errors take about five times this many numbers. */
export const MOST_CELLS = 2 ** 23;

/** From -6 to 6, unless that would cut the population off or be too coarse for it. */
function firstAxis({ mean, sd }: Moments): Axis {
  const [low, high] = DEFAULT_GRID_RANGE;
  const isUsual = Math.abs(mean) + 4 * sd <= high && sd >= 0.5;
  return axisOf(1, isUsual ? {} : { range: [mean + sd * low, mean + sd * high] });
}

/** Weighted so that the population's density sums to 1 over it. */
function ruleOn({ points, logRule }: Axis, { mean, sd }: Moments): Rule {
  const logs = points.map((theta, at) => (logRule?.[at] ?? 0) + logNormalDensity((theta - mean) / sd) - Math.log(sd));
  const total = logs.reduce(logAdd);
  return { line: { points, logWeights: points.map((_, at) => (logRule?.[at] ?? 0) - total) } };
}

export function planGrid(
  { latent, quadrature }: CalibrationOptions,
  { names: { length: dimensions }, specific }: Structure,
  moments: Moments,
  leaves: number,
  faults: OptionFault[],
): GridPlan | undefined {
  const { mean, sd } = moments;
  if (!isNamed(quadrature) && (latent?.type ?? "normal") === "normal") {
    const axis = firstAxis(moments);
    if (dimensions === 1) return { integration: "refined", grid: gridOn(axis) };
    return { integration: "joint", grid: sampleGrid(axis.points, dimensions, mean, sd) };
  }
  if (quadrature?.rule === "gauss_hermite" && (quadrature.points ?? 0) > MOST_HERMITE_POINTS) {
    faults.push({
      path: "quadrature.points",
      message: `must be at most ${MOST_HERMITE_POINTS} for Gauss-Hermite points`,
    });
    return undefined;
  }
  const together = specific.length > 0 ? dimensions - specific.length + 1 : dimensions;
  const axis = latent?.type === "weights" ? latent : axisOf(together, quadrature, moments);
  const size = axis.points.length ** together;
  if (leaves * size > MOST_CELLS) {
    faults.push({ path: "quadrature.points", message: `${size} points in all are too many for so many items` });
    return undefined;
  }
  if (specific.length === 0) return { integration: "fixed", grid: gridOn(axis, dimensions) };
  return {
    integration: "joint",
    grid: sampleGrid(axis.points, dimensions, mean, sd),
    fixedRule: ruleOn(axis, moments),
  };
}
