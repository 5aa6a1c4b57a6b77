import { isMultidimensional } from "../irt/item-model";
import type { ItemParameters } from "../irt/parameters";
import type { CalibratedItem, Calibration, PersonScores, StandardErrors } from "./result";

/** A change of scale: the new theta is `slope` times the old, plus `intercept`. */
export interface Transformation {
  slope: number;
  intercept: number;
}

/** The same response function on the new scale. A PCM item whose slope is no longer 1 becomes a GPCM item. */
export function rescaleParameters<Item extends ItemParameters>(item: Item, { slope, intercept }: Transformation): Item {
  const moved = (b: number) => slope * b + intercept;
  return {
    ...item,
    model: item.model === "PCM" && slope !== 1 ? "GPCM" : item.model,
    a: item.a / slope,
    b: typeof item.b === "number" ? moved(item.b) : item.b.map(moved),
  };
}

const times = (se: number | null, factor: number) => (se === null ? null : se * factor);

const allTimes = (se: StandardErrors["a"] = null, factor: number) =>
  Array.isArray(se) ? se.map((one) => times(one, factor)) : times(se, factor);

/** For one dimension. The standard errors take the transformation as known. */
export function rescaleCalibration(calibration: Calibration, change: Transformation): Calibration {
  const { slope, intercept } = change;
  const rescaled = (item: CalibratedItem): CalibratedItem =>
    isMultidimensional(item)
      ? item
      : {
          ...rescaleParameters(item, change),
          se: { ...item.se, a: allTimes(item.se.a, 1 / slope), b: allTimes(item.se.b, slope) },
        };
  return {
    ...calibration,
    items: calibration.items.map(rescaled),
    points: calibration.points.map((theta) => slope * theta + intercept),
    groups: calibration.groups.map((group) => ({
      ...group,
      mean: slope * group.mean + intercept,
      sd: slope * group.sd,
      se: { mean: times(group.se.mean, slope), sd: times(group.se.sd, slope) },
      ...(group.items && { items: group.items.map(rescaled) }),
    })),
  };
}

export const rescaleScores = ({ theta, se }: PersonScores, { slope, intercept }: Transformation): PersonScores => ({
  theta: theta.map((values) => values.map((value) => slope * value + intercept)),
  se: se.map((values) => values.map((value) => slope * value)),
});
