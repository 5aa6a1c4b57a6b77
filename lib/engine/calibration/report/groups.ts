import { momentsOf } from "../../scoring/eap";
import type { Fit } from "../estimate/maximise";
import type { Distribution } from "../estimate/likelihood";
import { ownValues, type Slot } from "../model/model";
import type { Setting } from "../plan/setting";
import type { CalibratedGroup } from "../result";
import { orNull } from "./items";

export function reportGroup(
  name: string,
  { n, weights, posteriors }: Distribution,
  slot: Slot,
  fit: Fit,
  errors: Float64Array | undefined,
  { grid, structure }: Setting,
): CalibratedGroup {
  const size = grid.theta.length;
  const own = ownValues(slot, fit.values);
  const moments = momentsOf(Float64Array.from(grid.axis), Float64Array.from(weights));
  const square = <T>(of: (at: number) => T, diagonal: T) =>
    grid.theta.map((_, i) =>
      grid.theta.map((__, j) =>
        i === j ? diagonal : of(2 * size + (Math.max(i, j) * (Math.max(i, j) - 1)) / 2 + Math.min(i, j)),
      ),
    );
  return {
    name,
    // Posteriors sum to 1 only to within rounding.
    n: Number(n.toPrecision(11)),
    mean: own[0] ?? moments.theta,
    sd: own[size] ?? moments.se,
    se: { mean: orNull(errors?.[0]), sd: orNull(errors?.[size]) },
    weights,
    posterior: posteriors[0] ?? [],
    ...(size > 1 && {
      dimensions: {
        names: structure.names,
        means: [...own.subarray(0, size)],
        sds: [...own.subarray(size, 2 * size)],
        correlations: square((at) => own[at] ?? 0, 1),
        correlation_se: square((at) => orNull(errors?.[at]), null),
        posteriors,
      },
    }),
  };
}
