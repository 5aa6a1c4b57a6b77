/* Finds where a function of one number is zero, changes sign or ceases to have a value. */
import { isOutOfRange, isUndefined, mayBeZero, type Estimate } from "./estimate";

export type Curve = (x: number) => Estimate;

/** A boundary lies within `error` of `value`. */
export type Boundary = Estimate;

const HALVINGS = 110;
const GOLDEN_STEPS = 80;
const GOLDEN = (3 - Math.sqrt(5)) / 2;

const sideOf = (y: Estimate) => (isUndefined(y) ? "none" : Math.sign(y.value));

function bisect(curve: Curve, from: number, to: number): number {
  const side = sideOf(curve(from));
  let inside = from;
  let outside = to;
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (sideOf(curve(middle)) === side) inside = middle;
    else outside = middle;
  }
  return outside;
}

/** Where a curve that keeps to one side of zero comes nearest to it, by golden-section search. */
function lowest(curve: Curve, side: number, from: number, to: number): number {
  let low = from;
  let high = to;
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    const left = low + GOLDEN * (high - low);
    const right = high - GOLDEN * (high - low);
    if (side * curve(left).value < side * curve(right).value) high = right;
    else low = left;
  }
  return (low + high) / 2;
}

const WIDEST = 1e-5;

/** Widens a place until the curve is clear of zero on both sides, since rounding hides where between them the zero is. */
function widened(curve: Curve, x: number): Boundary {
  const isClear = (y: Estimate) => !isOutOfRange(y) && (isUndefined(y) || !mayBeZero(y));
  const scale = Math.max(Math.abs(x), 1);
  for (let error = Math.max(2 * Number.EPSILON * Math.abs(x), 1e-30); error < WIDEST * scale; error *= 4) {
    if (isClear(curve(x - error)) && isClear(curve(x + error))) return { value: x, error };
  }
  return { value: x, error: 0 };
}

/** `grid` is in rising order. Between its points this finds a crossing, a touch, or two crossings close together. */
export function boundariesOf(curve: Curve, grid: readonly number[]): Boundary[] {
  const stops = grid.map((x) => ({ x, y: curve(x) })).filter(({ y }) => !isOutOfRange(y));
  const places: number[] = [];
  for (const [at, { x, y }] of stops.entries()) {
    const before = stops[at - 1];
    const after = stops[at + 1];
    if (mayBeZero(y)) places.push(x);
    if (before && sideOf(before.y) !== sideOf(y)) places.push(bisect(curve, before.x, x));
    const side = sideOf(y);
    if (!before || !after || side === "none" || side === 0) continue;
    const isDip = [before, after].every((stop) => side * (stop.y.value - y.value) > stop.y.error + y.error);
    if (!isDip) continue;
    const dip = lowest(curve, side, before.x, after.x);
    places.push(dip);
    if (sideOf(curve(dip)) !== side) places.push(bisect(curve, before.x, dip), bisect(curve, dip, after.x));
  }
  return [...new Set(places)].map((x) => widened(curve, x));
}
