/*
 * The derivatives of a pattern's log probabilities by the parameters, at every point. Each term is the product of two
 * rows, times a factor, plus a constant. They are listed in the order of their parameters.
 */
import { firstFreeRow, rowBytes } from "./state";

const TERM_BYTES: usize = 32;

let terms: usize = 0;
export let termCount: usize = 0;
let freeRow: usize = 0;

export function locateTerms(at: usize): void {
  terms = at;
}

export function clearTerms(): void {
  termCount = 0;
  freeRow = firstFreeRow();
}

/** The first of so many rows that no term has yet. */
export function takeRows(count: usize): usize {
  const first = freeRow;
  freeRow += count * rowBytes;
  return first;
}

export function addTerm(parameter: usize, cluster: usize, one: usize, other: usize, factor: f64, constant: f64): void {
  const term = terms + termCount++ * TERM_BYTES;
  store<u32>(term, u32(parameter));
  store<u32>(term, u32(cluster), 4);
  store<u32>(term, u32(one), 8);
  store<u32>(term, u32(other), 12);
  store<f64>(term, factor, 16);
  store<f64>(term, constant, 24);
}

export function parameterOfTerm(at: usize): usize {
  return load<u32>(terms + at * TERM_BYTES);
}
export function clusterOfTerm(at: usize): usize {
  return load<u32>(terms + at * TERM_BYTES, 4);
}
export function rowOfTerm(at: usize): usize {
  return load<u32>(terms + at * TERM_BYTES, 8);
}
export function otherRowOfTerm(at: usize): usize {
  return load<u32>(terms + at * TERM_BYTES, 12);
}
export function factorOfTerm(at: usize): f64 {
  return load<f64>(terms + at * TERM_BYTES, 16);
}
export function constantOfTerm(at: usize): f64 {
  return load<f64>(terms + at * TERM_BYTES, 24);
}
