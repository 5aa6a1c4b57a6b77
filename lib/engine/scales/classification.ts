/* How often a fixed form puts people at their true level, and how often two attempts at it agree. */
import { groupOn, modelsOf, pointsOf, weightsOf, type Scale } from "../diagnostics/scale";
import { dot, sum } from "../math";
import { logNormalCdf } from "../normal";
import { scoreDistribution } from "../scoring/sum-score";
import { abilityAt, type Abilities, type Form } from "./sum-scores";

/** Increasing. A level begins at its cut: an ability, or the least sum score that reaches it. */
export type Cuts = { theta: readonly number[] } | { sum_score: readonly number[] };

interface Agreement {
  accuracy: number;
  consistency: number;
  /** Consistency beyond chance; null if everyone has one level. */
  kappa: number | null;
}

export interface ClassificationAccuracy extends Agreement {
  /** Rudner (2005) for cuts on ability, and Lee (2010) for cuts on the sum score. */
  method: "rudner" | "lee";
  /** The share of people by true level, and then by the level that they are given. */
  table: number[][];
  /** For each cut alone. A false positive is placed above it, and truly below. */
  cuts: (Agreement & { cut: number; false_positive: number; false_negative: number })[];
}

const REACH = 6;
const POINTS_AN_SD = 50;

/** A normal population at the middles of narrow bands, none of which lies across a cut. */
function abilitiesOf(scale: Scale, cuts: readonly number[]): Abilities {
  const { mean, sd, weights: own } = groupOn(scale);
  if (own && groupOn(scale).histogram) return { points: [...pointsOf(scale)], weights: [...weightsOf(scale)] };
  const even = Array.from({ length: 2 * REACH * POINTS_AN_SD + 1 }, (_, at) => at / POINTS_AN_SD - REACH);
  const edges = [...even, ...cuts.map((cut) => (cut - mean) / sd).filter((z) => Math.abs(z) < REACH)].sort(
    (a, b) => a - b,
  );
  const bands = edges.slice(1).map((high, at) => ({ low: edges[at] ?? 0, high }));
  const areas = bands.map(({ low, high }) => Math.exp(logNormalCdf(high)) - Math.exp(logNormalCdf(low)));
  const total = sum(areas);
  return {
    points: bands.map(({ low, high }) => mean + (sd * (low + high)) / 2),
    weights: areas.map((area) => area / total),
  };
}

/** For each cut, the chance that someone of this ability is placed below it. */
function chancesBelow(form: Form, cuts: Cuts, theta: number): number[] {
  if ("theta" in cuts) {
    const precision = Math.sqrt(sum(form.map((item) => item.information(theta))));
    return cuts.theta.map((cut) => Math.exp(logNormalCdf((cut - theta) * precision)));
  }
  const shares = scoreDistribution(form, theta);
  return cuts.sum_score.map((cut) => sum([...shares.subarray(0, Math.ceil(cut))]));
}

interface Person {
  weight: number;
  /** By cut. */
  isAbove: boolean[];
  below: number[];
}

function agreementOf(people: readonly Person[], places: readonly number[]): Agreement & { table: number[][] } {
  const table = Array.from({ length: places.length + 1 }, () => Array<number>(places.length + 1).fill(0));
  let consistency = 0;
  for (const { weight, isAbove, below } of people) {
    const edges = [0, ...places.map((place) => below[place] ?? 0), 1];
    const chances = edges.slice(1).map((edge, level) => edge - (edges[level] ?? 0));
    const row = table[places.filter((place) => isAbove[place]).length] ?? [];
    chances.forEach((chance, level) => (row[level] = (row[level] ?? 0) + weight * chance));
    consistency += weight * dot(chances, chances);
  }
  const given = table.map((_, level) => sum(table.map((row) => row[level] ?? 0)));
  const byChance = dot(given, given);
  const accuracy = sum(table.map((row, level) => row[level] ?? 0));
  return {
    accuracy,
    consistency,
    kappa: byChance < 1 - 1e-9 ? (consistency - byChance) / (1 - byChance) : null,
    table,
  };
}

/** For the scale's first group, each answering all its items of one dimension. */
export function classificationAccuracy(scale: Scale, cuts: Cuts): ClassificationAccuracy {
  const form = [...modelsOf(scale).values()];
  const given = "theta" in cuts ? cuts.theta : cuts.sum_score;
  if (given.length === 0 || !given.every((cut, at) => cut > (given[at - 1] ?? -Infinity)))
    throw new RangeError("There must be cuts, and they must increase");
  const thetas = "theta" in cuts ? cuts.theta : given.map((score) => abilityAt(form, score));
  const { points, weights } = abilitiesOf(scale, thetas);
  const people = points.map((theta, q) => ({
    weight: weights[q] ?? 0,
    isAbove: thetas.map((cut) => theta >= cut),
    below: chancesBelow(form, cuts, theta),
  }));
  return {
    method: "theta" in cuts ? "rudner" : "lee",
    ...agreementOf(people, [...given.keys()]),
    cuts: given.map((cut, place) => {
      const { table, ...agreement } = agreementOf(people, [place]);
      return { cut, ...agreement, false_positive: table[0]?.[1] ?? 0, false_negative: table[1]?.[0] ?? 0 };
    }),
  };
}
