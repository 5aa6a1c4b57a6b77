/* The observed information by Louis's (1982) identity, or the cross-product of people's scores. Both add the priors'. */
import { addAt, addScaled, shifted } from "../algebra";
import type { ScorePart, ScoreTable } from "../e-step/score-products";
import type { ShardPool } from "../e-step/shard-pool";
import { ownValues, type Model, type Slot } from "../model/model";
import { evaluate, gradientOf, squaresOf, withPseudoCounts } from "./derivatives";
import type { InformationKind, Position } from "./likelihood";

/** How far to shift a parameter for a difference: at most `widest`, and far less than would take it out of its range. */
export function widthFor({ part }: Slot, own: Float64Array, at: number, widest: number): number {
  const { low = 0, high = 0 } = part.parameters[at] ?? {};
  const value = own[at] ?? 0;
  const isValid = (shift: number) => part.isValid(shifted(own, at, shift));
  let width = Math.max(1e-10, Math.min(widest, (value - low) / 100, (high - value) / 100));
  while (width > 1e-10 && !(isValid(100 * width) && isValid(-100 * width))) width /= 4;
  return width;
}

/** Minus the second derivatives of a slot's expected log likelihood: central differences of its exact gradient. */
export function curvatureOf(slot: Slot, own: Float64Array, counts: Float64Array, points: number): Float64Array {
  const size = slot.free.length;
  const curvature = new Float64Array(size * size);
  slot.free.forEach((at, i) => {
    const width = widthFor(slot, own, at, 1e-5);
    for (const sign of [1, -1]) {
      const gradient = gradientOf(slot, evaluate(slot, shifted(own, at, sign * width), points).scores, counts);
      addScaled(curvature.subarray(i * size), gradient, -sign / (2 * width));
    }
  });
  return curvature;
}

function scoreTable(model: Model, values: Float64Array): ScoreTable {
  const { points, slots } = model;
  let first = 0;
  let firstRow = 0;
  let firstCell = 0;
  const parts = slots.map(({ firstLeaf, part: { leaves }, free: { length: size } }): ScorePart => {
    const part = { firstLeaf, leaves, size, first, firstRow, firstCell };
    first = first + size;
    firstRow = firstRow + leaves * size;
    firstCell = firstCell + size * size;
    return part;
  });
  const all = new Float64Array(firstRow * points);
  let row = 0;
  for (const slot of slots.filter(({ free }) => free.length > 0)) {
    const { scores } = evaluate(slot, ownValues(slot, values), points);
    for (let k = 0; k < slot.part.leaves; k++) {
      for (const at of slot.free) {
        const from = (k * slot.places.length + at) * points;
        all.set(scores.subarray(from, from + points), points * row++);
      }
    }
  }
  return { parts, scores: all, side: first + (first % 2), cells: firstCell };
}

/** The share of the information that lies within one slot, besides the products of people's scores. */
function ownShare(model: Model, slot: Slot, { values, counts }: Position, kind: InformationKind): Float64Array {
  const own = ownValues(slot, values);
  const answers = model.rowsOf(slot, counts);
  const { pseudoCounts } = slot.part;
  if (slot.free.length === 0 || kind === "cross_product")
    return pseudoCounts ? curvatureOf(slot, own, pseudoCounts, model.points) : new Float64Array();
  const share = curvatureOf(slot, own, withPseudoCounts(slot, answers), model.points);
  addScaled(share, squaresOf(slot, evaluate(slot, own, model.points).scores, answers), -1);
  return share;
}

/** The lower triangle over the slots' free parameters, end to end; one that is shared appears in each of its slots. */
export async function wholeInformation(model: Model, pool: ShardPool, fit: Position, kind: InformationKind) {
  const table = scoreTable(model, fit.values);
  const matrix = await pool.sum({ type: "person_products", table, isWhole: true });
  if (kind === "observed") addScaled(matrix, await pool.sum({ type: "pair_products", table }), -1);
  model.slots.forEach((slot, at) => {
    const { first = 0, size = 0 } = table.parts[at] ?? {};
    const share = ownShare(model, slot, fit, kind);
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++) addAt(matrix, (first + i) * table.side + first + j, share[i * size + j] ?? 0);
  });
  return { matrix, side: table.side };
}

/** Each slot's own square of the same. */
export async function informationBySlot(
  model: Model,
  pool: ShardPool,
  fit: Position,
  kind: InformationKind,
): Promise<Float64Array[]> {
  const table = scoreTable(model, fit.values);
  const cells = await pool.sum({ type: "person_products", table, isWhole: false });
  return model.slots.map((slot, at) => {
    const { firstCell = 0, size = 0 } = table.parts[at] ?? {};
    const square = cells.slice(firstCell, firstCell + size * size);
    addScaled(square, ownShare(model, slot, fit, kind), 1);
    return square;
  });
}
