import { isMultidimensional } from "../irt/item-model";
import type { ItemParameters } from "../irt/parameters";
import type { CalibratedItem, Calibration, PersonScores, StandardErrors } from "./result";

/** A change of scale: the new theta is `slope` times the old, plus `intercept`. */
export interface Transformation {
  slope: number;
  intercept: number;
}

/** The same response function on the new scale. A PCM or RSM item whose slope is no longer 1 becomes a GPCM item. */
export function rescaleParameters<Item extends ItemParameters>(item: Item, change: Transformation): Item {
  const { slope, intercept } = change;
  const own: ItemParameters = item;
  if (own.model === "NRM") {
    const a = own.a.map((value) => value / slope);
    return { ...item, a, d: own.d.map((value, k) => value - (a[k] ?? 0) * intercept) };
  }
  const moved = (b: number) => slope * b + intercept;
  return {
    ...item,
    model: (own.model === "PCM" || own.model === "RSM") && slope !== 1 ? "GPCM" : own.model,
    a: own.a / slope,
    b: typeof own.b === "number" ? moved(own.b) : own.b.map(moved),
  };
}

const times = (se: number | null, factor: number) => (se === null ? null : se * factor);

const allTimes = (se: StandardErrors["a"] = null, factor: number) =>
  Array.isArray(se) ? se.map((one) => times(one, factor)) : times(se, factor);

/** For one dimension. The standard errors take the transformation as known. */
export function rescaleCalibration(calibration: Calibration, change: Transformation): Calibration {
  const { slope, intercept } = change;
  function rescaled(item: CalibratedItem): CalibratedItem {
    if (isMultidimensional(item)) return item;
    const { se } = item;
    // A shifted intercept's error depends on its covariance with the slope, which is not kept.
    const locations =
      item.model === "NRM" ? { d: intercept === 0 ? se.d : item.d.map(() => null) } : { b: allTimes(se.b, slope) };
    return { ...rescaleParameters(item, change), se: { ...se, a: allTimes(se.a, 1 / slope), ...locations } };
  }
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
