/* The observed information by Louis's (1982) identity, or the cross-product of people's scores, on the joint kernel's points. */
import { tableLength } from "../../joint/layout";
import type { Rule } from "../../joint/rules";
import { addAt, addScaled, shifted } from "../algebra";
import type { ShardPool } from "../e-step/shard-pool";
import { curvatureOf, widthFor } from "../estimate/information";
import type { InformationKind } from "../estimate/likelihood";
import { ownValues, type Slot } from "../model/model";
import { type Rates, type Translation } from "./translation";

export interface Request {
  translation: Translation;
  pool: ShardPool;
  rule: Rule;
  values: Float64Array;
  /** By the kernel's parameters. */
  gradient: Float64Array;
  kind: InformationKind;
}

/** Differences of the kernel's gradients are taken this far apart, as it has single precision. */
const ITEM_WIDTH = 4e-3;
const GROUP_WIDTH = 1e-4;

/** Each slot's square of minus the second derivatives of its expected log likelihood: central differences of its gradient. */
async function curvatures({ translation, pool, rule, values, gradient }: Request): Promise<Float64Array[]> {
  const { slots } = translation.model;
  const isItem = (slot: Slot) => translation.itemOf(slot) >= 0;
  const widthOf = (slot: Slot, own: Float64Array, at: number) =>
    widthFor(slot, own, at, isItem(slot) ? ITEM_WIDTH : GROUP_WIDTH);
  // An item's curvature does not depend on the others, so all are shifted at once.
  const most = slots.filter(isItem).reduce((longest, { free }) => Math.max(longest, free.length), 0);
  const length = tableLength(translation.layout.model);
  const tables = new Float64Array((1 + 2 * most) * length);
  tables.set(translation.table(values));
  for (let shift = 0; shift < 2 * most; shift++) {
    const table = translation.table(values, (slot, own) => {
      const at = slot.free[shift >> 1];
      return at === undefined ? own : shifted(own, at, (shift % 2 ? -1 : 1) * widthOf(slot, own, at));
    });
    tables.set(table, (1 + shift) * length);
  }
  const gradients = await pool.sum({ type: "shifted_gradients", tables, rule });

  return slots.map((slot) => {
    const own = ownValues(slot, values);
    const square = new Float64Array(slot.free.length ** 2);
    slot.free.forEach((at, i) => {
      const width = widthOf(slot, own, at);
      [1, -1].forEach((sign, side) => {
        const there = isItem(slot) ? gradients.subarray((2 * i + side) * length) : gradient;
        const slopes = translation.gradientOf(slot, shifted(own, at, sign * width), there);
        addScaled(square.subarray(i * slot.free.length), slopes, -sign / (2 * width));
      });
    });
    return square;
  });
}

/** Each slot's own square of the information, and what lies between any two parameters within `band` of each other. */
async function piecesOf(request: Request, band: number) {
  const { translation, pool, rule, values, kind } = request;
  const { slots, points } = translation.model;
  const isCovariance = kind === "observed";
  const products = await pool.sum({
    type: "term_products",
    table: translation.table(values),
    rule,
    isCovariance,
    band,
  });

  function between(one: Rates, other: Rates): number {
    let total = 0;
    for (let i = 0; i < one.rates.length; i++) {
      for (let j = 0; j < other.rates.length; j++) {
        const row = Math.max(one.first + i, other.first + j);
        const cell = row * band + Math.abs(one.first + i - other.first - j);
        total += (one.rates[i] ?? 0) * (other.rates[j] ?? 0) * (products[cell] ?? 0);
      }
    }
    return isCovariance ? -total : total;
  }

  const squares = isCovariance ? await curvatures(request) : [];
  const pieces = slots.map((slot, at) => {
    const own = ownValues(slot, values);
    const rates = translation.ratesOf(slot, own);
    const square = squares[at] ?? new Float64Array(rates.length ** 2);
    if (slot.part.pseudoCounts) addScaled(square, curvatureOf(slot, own, slot.part.pseudoCounts, points), 1);
    rates.forEach((one, i) => rates.forEach((other, j) => addAt(square, i * rates.length + j, between(one, other))));
    return { rates, square };
  });
  return { pieces, between };
}

export async function wholeJointInformation(request: Request): Promise<{ matrix: Float64Array; side: number }> {
  const { pieces, between } = await piecesOf(request, request.translation.layout.model.size);
  const all = pieces.flatMap(({ rates }) => rates);
  const side = all.length;
  const matrix = new Float64Array(side * side);
  let first = 0;
  for (const { rates, square } of pieces) {
    rates.forEach((one, i) => {
      const row = (first + i) * side;
      all.slice(0, first).forEach((other, j) => (matrix[row + j] = between(one, other)));
      matrix.set(square.subarray(i * rates.length, i * rates.length + i + 1), row + first);
    });
    first += rates.length;
  }
  return { matrix, side };
}

export async function jointInformationBySlot(request: Request): Promise<Float64Array[]> {
  const { itemSize, groupSize } = request.translation.layout.model;
  const { pieces } = await piecesOf(request, Math.max(itemSize, groupSize));
  return pieces.map(({ square }) => square);
}
