import { assessmentCenterDesign as usual } from "@/lib/catalog/tests/presets";
import type { DesignInput } from "@/lib/engine/testing/design";
import { soundId } from "../import/ids";
import { numberIn, type Calibration } from "./saved";

/** The engine that a calibration's properties describe, on its usable items. What they leave out is as in the preset. */
export function readDesign(
  calibration: Calibration,
  usable: readonly string[],
): { design: DesignInput; scaling: number } {
  const properties = new Map(calibration.Properties.flatMap((property) => Object.entries(property)));
  const number = (name: string, otherwise: number) => {
    const value = numberIn(properties.get(name));
    return Number.isFinite(value) ? value : otherwise;
  };
  const low = number("MinTheta", -4);
  const high = number("MaxTheta", 4);
  const estimate = {
    method: usual.estimate.method,
    prior: { type: "normal" as const, mean: number("DistMean", 0), sd: number("DistStdDev", 1) || 1 },
    quadrature: {
      points: Math.round((high - low) / (number("ThetaIncrement", 0) || 0.1)) + 1,
      range: [low, high] as [number, number],
    },
  };
  const least = number("MinNumItems", 0) || usual.stop.min_items;
  const scaling = number("LogisticScaling", 1) || 1;
  if (usable.length === 0) return { scaling, design: { form: { type: "survey" } } };
  // A short form is a calibration whose least length is all of it.
  if (least >= usable.length) return { scaling, design: { form: { type: "fixed" }, estimate } };

  const first = calibration.Items.find(
    ({ FormItemOID }) => FormItemOID?.toUpperCase() === properties.get("FirstItem")?.toUpperCase(),
  );
  const size = number("SelectionGroupSize", 1);
  const design = {
    estimate,
    start: first && usable.includes(first.ID) ? { items: [soundId(first.ID)] } : undefined,
    select: { ...usual.select, exposure: size > 1 ? { type: "randomesque" as const, size } : undefined },
    stop: {
      min_items: least,
      max_items: Math.max(least, number("MaxNumItems", 0) || usual.stop.max_items),
      max_se: number("MaxStdErr", usual.stop.max_se) || undefined,
    },
  };
  return { scaling, design };
}
