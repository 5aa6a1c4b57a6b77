/* Standard points for the kernel, which carries them to each posterior. */
import { logNormalDensity, normalQuantile } from "../normal";
import { gaussHermite } from "../scoring/gauss-hermite";
import type { KernelModel } from "./layout";

/** Points on a line, and the logs of the weights that sum any function over it. */
export interface LineRule {
  points: readonly number[];
  logWeights: readonly number[];
}

/** Gauss-Hermite points along each general and each specific dimension; or scattered ones in all; or a fixed line. */
export type Rule = { general: number; specific: number } | { scattered: number; specific: number } | { line: LineRule };

export function hermiteLine(count: number): LineRule {
  const { points, weights } = gaussHermite(count);
  return { points, logWeights: points.map((z, at) => Math.log(weights[at] ?? 0) - logNormalDensity(z)) };
}

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];

/** A row of standard normal points for each dimension, in opposite pairs: multiples of the roots of primes (Richtmyer, 1951). */
export function scatteredPoints(count: number, dimensions: number): Float64Array[] {
  return PRIMES.slice(0, dimensions).map((prime) => {
    const row = new Float64Array(count);
    for (let pair = 0; 2 * pair < count; pair++) {
      const z = normalQuantile(((pair + 1) * Math.sqrt(prime)) % 1);
      row.set([z, -z], 2 * pair);
    }
    return row;
  });
}

/** Scattered points are spread this much wider than the posterior seems, so that its tails are not missed. */
const WIDER = 1.1;

/** A row for each dimension, and then one of the logs of the weights. */
export function scatteredRows(count: number, dimensions: number): Float64Array[] {
  const rows = scatteredPoints(count, dimensions);
  const logWeights = new Float64Array(count).map((_, at) =>
    rows.reduce((total, row) => total + Math.log(WIDER) - logNormalDensity(row[at] ?? 0), -Math.log(count)),
  );
  return [...rows.map((row) => row.map((z) => WIDER * z)), logWeights];
}

/** The same for every combination of the lines' points, of which the first line's change fastest. */
export function productRows(lines: readonly LineRule[]): Float64Array[] {
  const size = lines.reduce((product, { points }) => product * points.length, 1);
  const logs = new Float64Array(size);
  let run = 1;
  const rows = lines.map(({ points, logWeights }) => {
    const row = new Float64Array(size);
    for (let at = 0; at < size; at++) {
      const place = Math.floor(at / run) % points.length;
      row[at] = points[place] ?? 0;
      logs[at] = (logs[at] ?? 0) + (logWeights[place] ?? 0);
    }
    run *= points.length;
    return row;
  });
  return [...rows, logs];
}

/** The kernel takes points four at a time. */
const inFours = (count: number) => 4 * Math.ceil(count / 4);

/** The first line is filled up to a multiple of four where that costs little, since the kernel can then repeat it. */
function linesOf(rule: Rule, general: number): LineRule[] {
  if ("scattered" in rule) return [];
  if ("line" in rule) return Array<LineRule>(general).fill(rule.line);
  const first = rule.general > 5 ? inFours(rule.general) : rule.general;
  return Array.from({ length: general }, (_, at) => hermiteLine(at === 0 ? first : rule.general));
}

export interface RuleNumbers {
  /** How many general points there are, filled up to a multiple of four with some that weigh nothing. */
  points: number;
  /** For each general dimension, after how many its points repeat. */
  clusterPoints: Uint32Array;
  general: Float32Array;
  specific: Float32Array;
}

export function numbersOf(rule: Rule, { dimensions, general }: KernelModel): RuleNumbers {
  const lines = linesOf(rule, general);
  const rows = "scattered" in rule ? scatteredRows(rule.scattered, general) : productRows(lines);
  const points = inFours(rows[0]?.length ?? 0);
  let product = 1;
  const runs = lines.map((line) => (product *= line.points.length));
  const clusterPoints = new Uint32Array(general).map((_, at) => runs.slice(at).find((run) => run % 4 === 0) ?? points);
  const numbers = new Float32Array(rows.length * points).fill(-1e6, general * points);
  rows.forEach((row, at) => numbers.set(row, at * points));
  const line = "line" in rule ? rule.line : hermiteLine(rule.specific);
  const pairs = general === dimensions ? [0, 0] : line.points.flatMap((z, at) => [z, line.logWeights[at] ?? 0]);
  return { points, clusterPoints, general: numbers, specific: Float32Array.from(pairs) };
}

const MOST_POINTS = 130_000;
/** Above this many general dimensions, a product of lines has too many points. */
const MOST_FOR_PRODUCTS = 7;
const SPECIFIC_POINTS = [7, 10, 16, 28];

/** Ever finer rules, for scores that are refined until they settle. The second is no coarser than `least`. */
export function finerRules({ dimensions, general }: KernelModel, least?: Rule): Rule[] {
  if (general > MOST_FOR_PRODUCTS) return [2048, 8192, 32_768].map((scattered) => ({ scattered, specific: 7 }));
  const counts = [
    [8, 12, 20, 32, 56],
    [8, 12, 20, 32, 56],
    [4, 6, 8, 12, 20, 32],
    [4, 5, 7, 10, 14, 18],
  ][general - 1];
  const rules = (counts ?? [3, 4, 5, 6, 7, 8, 10]).map((count, at) => ({
    general: count,
    specific: general === dimensions ? 1 : (SPECIFIC_POINTS[at] ?? 40),
  }));
  const fewest = least && "general" in least ? least.general : 0;
  return rules
    .slice(
      Math.max(
        0,
        rules.findLastIndex((rule) => rule.general < fewest),
      ),
    )
    .filter((rule, at) => at < 2 || rule.general ** general * rule.specific <= MOST_POINTS);
}
