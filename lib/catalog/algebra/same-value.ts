import { difference, estimate, isOutOfRange, isUndefined, type Estimate } from "./estimate";
import { isOpaque, residueOf } from "./exact";
import { samplesFor, type Domain } from "./samples";
import { allNodes, operation, refuse, type Node } from "./tree";

/** Allows for the error bound being only of the first order. */
const SAFETY = 4;
/** A point at which rounding leaves fewer than about nine digits says too little. */
const BLURRED = 1e-9;
const ENOUGH_POINTS = 3;
/** A decimal with more digits could pass for an irrational number in double precision. */
const MOST_TRUSTED_DIGITS = 12;

export const isLongDecimal = (node: Node) =>
  node.kind === "number" &&
  node.value.bottom > 1n &&
  node.digits.replace(/^[0.]+|\./g, "").length > MOST_TRUSTED_DIGITS;

const isAbsolute = (node: Node) => node.kind === "call" && node.name === "abs";

function isSharp(a: Estimate, gap: Estimate): boolean {
  return gap.error <= BLURRED * Math.abs(a.value) || (gap.error < BLURRED && Math.abs(a.value) <= SAFETY * gap.error);
}

/**
 * They must agree wherever both have a value, so ln(ab) is ln a + ln b. An absolute value is written to widen where there
 * is one, so then they must also have one in the same places: ln x is not ln|x|.
 */
function agreeAtSamples(first: Node, second: Node, domain: Domain): boolean {
  const samples = samplesFor([first, second], domain);
  const needsSameDomain = allNodes(first, second).some(isAbsolute);
  let agreeing = 0;
  let unclear = 0;
  for (const { point, isWhole } of samples) {
    const a = estimate(first, point);
    const b = estimate(second, point);
    if (isOutOfRange(a) || isOutOfRange(b)) {
      unclear += 1;
    } else if (isUndefined(a) || isUndefined(b)) {
      if (needsSameDomain && !isWhole && isUndefined(a) !== isUndefined(b) && !isNearHole(first, second, point))
        return false;
    } else {
      const gap = difference(a, b);
      if (Math.abs(gap.value) > SAFETY * gap.error) return false;
      if (isSharp(a, gap)) agreeing += 1;
      else unclear += 1;
    }
  }
  if (agreeing >= Math.min(ENOUGH_POINTS, samples.length)) return true;
  return unclear > 0 ? refuse("cannot_compare") : false;
}

/** At a very large or small point a divisor may be lost in rounding, which says nothing of where there is a value. */
function isNearHole(first: Node, second: Node, point: Parameters<typeof estimate>[1]): boolean {
  return allNodes(first, second).some((node) => {
    const { value, error } = estimate(node, point);
    return error > 0 && Math.abs(value) <= error;
  });
}

/** Whether two expressions are equal for all values of their letters. Refuses to guess where it cannot tell. */
export function haveSameValue(first: Node, second: Node, domain: Domain): boolean {
  const gap = operation("-", first, second);
  const residue = residueOf(gap, { letters: 1, opaque: 1 });
  if (residue === 0n && residueOf(gap, { letters: 2, opaque: 2 }) === 0n) return true;
  const nodes = allNodes(gap);
  if (!nodes.some(isOpaque) || nodes.some(isLongDecimal)) return false;
  // The roots and functions cancel, and what is left, however small, is not nothing.
  if (residue === residueOf(gap, { letters: 1, opaque: 2 })) return false;
  return agreeAtSamples(first, second, domain);
}

/** False for 1/0, or the root of a number that is always negative. */
export function hasValue(node: Node, domain: Domain): boolean {
  residueOf(node, { letters: 1, opaque: 1 });
  if (!allNodes(node).some(isOpaque)) return true;
  return samplesFor([node], domain).some(({ point }) => !isUndefined(estimate(node, point)));
}
