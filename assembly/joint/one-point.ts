/* A pattern's posterior at a single point, for finding its mode. */
import {
  categoryOf,
  constantOf,
  dimensionOf,
  dimensions,
  familyOf,
  firstLeaf,
  firstOf,
  GRADED,
  GUESSING,
  parameter,
  partnersOf,
  slopesOf,
  stepsOf,
} from "./state";
import { odds, splat } from "./vectors";

export const MOST_DIMENSIONS = 20;
const MOST_STEPS = 100;

/** The gradient of the log posterior, and the lower triangle of its bend: minus its second derivatives, or near them. */
export const gradient = memory.data(8 * MOST_DIMENSIONS);
export const bend = memory.data(8 * MOST_DIMENSIONS * MOST_DIMENSIONS);
const terms = memory.data(8 * (MOST_STEPS + 1));

export function get(list: usize, at: usize): f64 {
  return load<f64>(list + (at << 3));
}
export function set(list: usize, at: usize, value: f64): void {
  store<f64>(list + (at << 3), value);
}
export function add(list: usize, at: usize, value: f64): void {
  set(list, at, get(list, at) + value);
}

/** Of the log of the chance that `chanceAt` last gave, along eta. */
let slope: f64 = 0;
let curve: f64 = 0;

function oddsAt(logit: f64): f64 {
  return f64(f32x4.extract_lane(inline.always(odds(splat(logit))), 0));
}

function partialCreditAt(first: usize, steps: usize, category: usize, eta: f64): f64 {
  let peak: f64 = 0;
  set(terms, 0, 0);
  for (let k: usize = 1; k <= steps; k++) {
    set(terms, k, get(terms, k - 1) + eta + parameter(first + k - 1));
    peak = max(peak, get(terms, k));
  }
  let total: f64 = 0;
  let mean: f64 = 0;
  let square: f64 = 0;
  for (let k: usize = 0; k <= steps; k++) {
    const term = oddsAt(get(terms, k) - peak);
    set(terms, k, term);
    total += term;
    mean += f64(k) * term;
    square += f64(k * k) * term;
  }
  mean /= total;
  slope = f64(category) - mean;
  curve = max<f64>(0, square / total - mean * mean);
  return get(terms, category) / total;
}

/** Up to a constant. */
function chanceAt(leaf: usize, eta: f64): f64 {
  const family = familyOf(leaf);
  const first = firstOf(leaf) + slopesOf(leaf);
  const category = categoryOf(leaf);
  if (family != GRADED && family != GUESSING) return partialCreditAt(first, stepsOf(leaf), category, eta);
  const sign: f64 = category == 0 ? -1 : 1;
  const ratio = oddsAt(sign * (eta + parameter(category == 0 ? first : first + category - 1)));
  const falling = 1 / (1 + ratio);
  if (family == GUESSING && category == 1) {
    const guessing = parameter(first + 1);
    const chance = guessing + (1 - guessing) * ratio * falling;
    slope = ((1 - guessing) * ratio * falling * falling) / chance;
    curve = slope * (slope - 1 + 2 * ratio * falling);
    return chance;
  }
  const above = family == GRADED ? ratio * constantOf(leaf, 0) : 0;
  const staying = 1 / (1 + above);
  slope = sign * (falling - above * staying);
  curve = ratio * falling * falling + above * staying * staying;
  return ratio * falling * staying;
}

/** A group's log density is a sum: for each dimension, of it, its products with its partners and its square, each times a parameter. */
function logPrior(group: usize, theta: usize, withDerivatives: bool): f64 {
  let total: f64 = 0;
  let at = firstOf(group);
  for (let i: usize = 0; i < dimensions; i++) {
    let rate = parameter(at++);
    for (let j: usize = 0; j < partnersOf(i); j++) {
      const product = parameter(at++);
      rate += product * get(theta, j);
      if (!withDerivatives) continue;
      add(gradient, j, product * get(theta, i));
      set(bend, i * dimensions + j, -product);
    }
    const square = parameter(at++);
    total += get(theta, i) * (rate + square * get(theta, i));
    if (!withDerivatives) continue;
    set(gradient, i, rate + 2 * square * get(theta, i));
    set(bend, i * dimensions + i, -2 * square);
  }
  return total;
}

/** Up to a constant. Where guessing makes an answer's log convex, it adds nothing to the bend, which so stays positive definite. */
export function logPosterior(pattern: usize, theta: usize, withDerivatives: bool): f64 {
  const first = firstLeaf(pattern);
  const end = firstLeaf(pattern + 1);
  if (withDerivatives) memory.fill(bend, 0, (dimensions * dimensions) << 3);
  let total = logPrior(load<u32>(first), theta, withDerivatives);
  let product: f64 = 1;
  for (let at = first + 4; at < end; at += 4) {
    const leaf: usize = load<u32>(at);
    const slopes = slopesOf(leaf);
    const own = firstOf(leaf);
    let eta: f64 = 0;
    for (let i: usize = 0; i < slopes; i++) eta += parameter(own + i) * get(theta, dimensionOf(leaf, i));
    product *= chanceAt(leaf, eta);
    if (product < 1e-100) {
      total += Math.log(product);
      product = 1;
    }
    for (let i: usize = 0; withDerivatives && i < slopes; i++) {
      const dimension = dimensionOf(leaf, i);
      add(gradient, dimension, slope * parameter(own + i));
      const along = max<f64>(0, curve) * parameter(own + i);
      for (let j: usize = 0; j <= i; j++)
        add(bend, dimension * dimensions + dimensionOf(leaf, j), along * parameter(own + j));
    }
  }
  return total + Math.log(product);
}
