/* The ways in which a calibration could have moved the model, as its items' models and its population show them. */
import { inverse, Matrix } from "ml-matrix";
import type { ItemRecord } from "../../calibration/result";
import { isMultidimensional } from "../../irt/item-model";
import { chancesOn, loaded, weightedTotal, type AnsweredItem, type Latent } from "../latent";
import type { Rows } from "./moment-model";

/** One of an item's fields, and the places in it that move together. */
export interface Move {
  field: "a" | "b" | "c" | "d";
  places: number[];
}

const valuesOf = (record: ItemRecord, field: Move["field"]): number[] =>
  [(record as Partial<Record<Move["field"], number | readonly number[]>>)[field] ?? []].flat();

const each = (
  record: ItemRecord,
  field: Move["field"],
  isFree: (value: number, place: number) => boolean = () => true,
) =>
  valuesOf(record, field).flatMap((value, place): Move | [] =>
    isFree(value, place) ? { field, places: [place] } : [],
  );

/** An asymptote nearer than this to 0 or 1 is at its bound. */
const AT_BOUND = 1e-4;

/** Whether every item loads on every dimension, but for the few zeros that fix a rotation. */
export const isExploratory = (items: readonly AnsweredItem[]): boolean =>
  items.filter(({ slopes }) => slopes.includes(0)).length < (items[0]?.slopes.length ?? 0);

/** By item. A slope that all items share moves with the population's SD, and guessing that all share is taken as fixed. */
export function itemMoves(items: readonly AnsweredItem[]): Move[][] {
  const guessing = items.flatMap(({ record }) => valuesOf(record, "c").filter(Boolean));
  const isGuessingFixed = guessing.length > 1 && guessing.every((c) => c === guessing[0]);
  const isRotated = items.every(({ slopes }) => !slopes.includes(0));
  return items.map(({ record }, order) => {
    const { model } = record;
    const lower = each(record, "c", (c) => c > AT_BOUND && !isGuessingFixed);
    if (isMultidimensional(record))
      return [...each(record, "a", (a, axis) => (isRotated ? axis <= order : a !== 0)), ...each(record, "d"), ...lower];
    if (model === "NRM") return (["a", "d"] as const).flatMap((field) => each(record, field, (_, k) => k > 0));
    if (model === "RSM") return [{ field: "b", places: [...valuesOf(record, "b").keys()] }];
    const slope = model === "1PL" || model === "PCM" ? [] : each(record, "a");
    return [...slope, ...each(record, "b"), ...lower, ...each(record, "d", (d) => d < 1 - AT_BOUND)];
  });
}

/** Those of the steps that rating-scale items share: for each step, the items that have it. */
export function sharedMoves(items: readonly AnsweredItem[]): { move: Move; orders: number[] }[] {
  const stepsOf = ({ record, model }: AnsweredItem) => (record.model === "RSM" ? model.categories - 1 : 0);
  return [...new Set(items.map(stepsOf))].flatMap((steps) => {
    const orders = items.flatMap((item, order) => (stepsOf(item) === steps ? order : []));
    return Array.from({ length: steps }, (_, step) => ({ move: { field: "b" as const, places: [step] }, orders }));
  });
}

const STEP = 1e-5;

/** The rate at which a move changes an item's probabilities, by central differences. */
export function ratesOf(record: ItemRecord, { field, places }: Move, scaling: number, { theta }: Latent): Rows {
  const values = valuesOf(record, field);
  const first = Math.abs(values[places[0] ?? 0] ?? 0);
  const step = field === "a" && first > 0 ? STEP * Math.max(first, 0.01) : STEP;
  const isList = Array.isArray((record as Partial<Record<Move["field"], unknown>>)[field]);
  const [below = [], above = []] = [-step, step].map((by) => {
    const moved = values.map((value, place) => (places.includes(place) ? value + by : value));
    return chancesOn(loaded({ ...record, [field]: isList ? moved : moved[0] }, scaling), theta);
  });
  return above.map((row, k) => row.map((p, q) => (p - (below[k]?.[q] ?? 0)) / (2 * step)));
}

/** How each point moves, by dimension, when a mean, an SD or a correlation does. `pairs` says which correlations are free. */
export function populationMoves(
  { theta }: Latent,
  { means, covariance }: { means: number[]; covariance: number[][] },
  pairs: "none" | "correlated" | "all",
): Float64Array[][] {
  const centred = theta.map((values, axis) => values.map((value) => value - (means[axis] ?? 0)));
  const along = (moves: [number, Float64Array][]) =>
    theta.map((values, axis) => new Map(moves).get(axis) ?? new Float64Array(values.length));
  const precision = inverse(new Matrix(covariance));
  const whitened = theta.map((_, axis) => weightedTotal(precision.getRow(axis), centred));
  return centred.flatMap((values, axis) => [
    along([[axis, values.map(() => 1)]]),
    along([[axis, values]]),
    ...whitened.slice(0, axis).flatMap((other, earlier) => {
      const isFree = pairs === "all" || (pairs === "correlated" && covariance[axis]?.[earlier] !== 0);
      return isFree
        ? [
            along([
              [axis, other],
              [earlier, whitened[axis] ?? other],
            ]),
          ]
        : [];
    }),
  ]);
}
