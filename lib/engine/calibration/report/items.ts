import { sum } from "../../math";
import type { Fit } from "../estimate/maximise";
import { ownValues, type Slot } from "../model/model";
import type { Setting } from "../plan/setting";
import { hasDimensions, modelTraits, type ItemPlan } from "../plan/item-plan";
import type { CalibratedItem, ItemProblemCode, ItemRecord, StandardErrors } from "../result";

/** In logits for an SD of ability. Real items, even of clinical scales, stay well under the first. */
const STEEP = 10;
const FLAT = 0.1;

export const orNull = (value: number | undefined): number | null => (Number.isFinite(value) ? (value ?? null) : null);

/** What its estimated slopes say of an item. */
export function slopeProblems(plan: ItemPlan, slot: Slot, values: Float64Array, setting: Setting): ItemProblemCode[] {
  const isNominal = plan.model === "NRM";
  const count = isNominal ? plan.counts.length - 1 : (setting.slopesOf(plan.item)?.size ?? 1);
  if (!slot.free.some((at) => at < count)) return [];
  const slopes = ownValues(slot, values).subarray(0, count);
  const size = isNominal ? Math.max(0, ...slopes) - Math.min(0, ...slopes) : Math.hypot(...slopes);
  const length = size * (isNominal ? 1 : (setting.options.scaling ?? 1)) * setting.sd;
  if (length > STEEP * (isNominal ? count : 1)) return ["steep_slope"];
  const isNegative = !hasDimensions(plan.model) && !isNominal && (slopes[0] ?? 0) < 0;
  return [...(isNegative ? ["negative_slope" as const] : []), ...(length < FLAT ? ["flat_slope" as const] : [])];
}

function recordOf(
  { id, model, item, counts }: ItemPlan,
  values: Float64Array,
  errors: Float64Array | undefined,
  setting: Setting,
): ItemRecord & { se: StandardErrors } {
  const se = Array.from(values, (_, at) => orNull(errors?.[at]));
  const [a = 0, b = 0, c = 0, d = 1] = values;
  if (hasDimensions(model)) {
    const loaded = [...(setting.slopesOf(item)?.keys() ?? [])];
    const places = setting.grid.theta.map((_, dimension) => loaded.indexOf(dimension));
    const slopes = places.map((at) => values[at] ?? 0);
    const slopeErrors = places.map((at) => se[at] ?? null);
    if (model === "M2PL") return { id, model, a: slopes, d: values.at(-1) ?? 0, se: { a: slopeErrors, d: se.at(-1) } };
    if (model === "M3PL") {
      const [intercept = 0, guessing = 0] = values.slice(-2);
      return { id, model, a: slopes, d: intercept, c: guessing, se: { a: slopeErrors, d: se.at(-2), c: se.at(-1) } };
    }
    return {
      id,
      model,
      a: slopes,
      d: [...values.slice(loaded.length)],
      se: { a: slopeErrors, d: se.slice(loaded.length) },
    };
  }
  if (model === "NRM") {
    const half = counts.length - 1;
    return {
      id,
      model,
      a: [0, ...values.slice(0, half)],
      d: [0, ...values.slice(half)],
      se: { a: [null, ...se.slice(0, half)], d: [null, ...se.slice(half)] },
    };
  }
  if (model === "GRM" || model === "GPCM" || model === "PCM" || model === "RSM")
    return { id, model, a, b: [...values.slice(1, counts.length)], se: { a: se[0], b: se.slice(1) } };
  const names = ["a", "b", "c", "d"].slice(0, 2 + modelTraits[model].asymptotes);
  return {
    id,
    model: model === "Rasch" ? "1PL" : model,
    a,
    b,
    c,
    d,
    se: Object.fromEntries(names.map((name, at) => [name, se[at]])),
  };
}

export function reportItem(
  plan: ItemPlan,
  slot: Slot,
  fit: Fit,
  errors: Float64Array | undefined,
  setting: Setting,
): CalibratedItem {
  const isAtBound = slot.places.some((place) => fit.ascent.isHeld[place]);
  const problems = [
    ...plan.problems,
    ...slopeProblems(plan, slot, fit.values, setting),
    ...(isAtBound ? ["at_bound" as const] : []),
  ];
  return {
    ...recordOf(plan, slot.part.report(ownValues(slot, fit.values)), errors, setting),
    n: sum(plan.counts),
    fixed: slot.free.length === 0,
    problems: [...new Set(problems)],
  };
}
