/* The people whom a bank was calibrated on. They are the prior of its scores. */
import { rescaleParameters, type Transformation } from "../calibration/rescale";
import type { ItemRecord } from "../calibration/result";
import { isMultidimensional } from "../irt/item-model";
import { sum } from "../math";
import type { PriorOptions } from "../scoring/options";
import type { Design } from "../testing/design";
import { testItems, type TestBank } from "../testing/test-bank";
import { dimensionsOf } from "../testing/test";

export interface Population {
  name: string;
  /** With several dimensions, of the first. */
  mean: number;
  sd: number;
  /** Set if its shape is not normal. */
  histogram?: { points: number[]; weights: number[] };
  dimensions?: { names?: string[]; means: number[]; sds: number[]; correlations: number[][] };
  /** Its own parameters, for the items that were estimated apart in each group. */
  items?: readonly ItemRecord[];
}

/** A calibration gives every group weights at its points, whether it was taken as normal or not. */
type Described = Omit<Population, "name"> & { name?: string; weights?: readonly number[] };

const ROUNDING = 1e-6;

function histogramOf({ mean, sd, weights, dimensions }: Described, points: readonly number[]): Population["histogram"] {
  if (dimensions || weights?.length !== points.length || weights.filter(Boolean).length < 2) return undefined;
  const densities = points.map((theta) => Math.exp(-0.5 * ((theta - mean) / sd) ** 2));
  const area = sum(densities);
  const isNormal = densities.every((density, at) => Math.abs(density / area - (weights[at] ?? 0)) < ROUNDING);
  return isNormal ? undefined : { points: [...points], weights: [...weights] };
}

/** The reference group comes first. */
export function populationsOf(source: { groups?: readonly Described[]; points?: readonly number[] }): Population[] {
  return (source.groups ?? []).map((group) => {
    const { name = "all", mean, sd, dimensions, items } = group;
    return {
      name,
      mean,
      sd,
      histogram: group.histogram ?? histogramOf(group, source.points ?? []),
      dimensions: dimensions && {
        names: dimensions.names,
        means: dimensions.means,
        sds: dimensions.sds,
        correlations: dimensions.correlations,
      },
      items: items?.length ? items : undefined,
    };
  });
}

/** A group's name may differ in case or in its form of Unicode, as it may from one row of a table to the next. */
export function findPopulation<Group extends { name?: string }>(groups: readonly Group[], name: string) {
  const folded = (text = "") => text.normalize("NFKC").toLowerCase();
  return groups.find((group) => group.name === name) ?? groups.find((group) => folded(group.name) === folded(name));
}

export function covarianceOf({ sds, correlations }: NonNullable<Population["dimensions"]>): number[][] {
  return sds.map((sd, row) =>
    sds.map((other, column) => sd * other * (correlations[Math.max(row, column)]?.[Math.min(row, column)] ?? 0)),
  );
}

function priorFrom({ mean, sd, histogram, dimensions }: Population): PriorOptions {
  if (dimensions) return { type: "multivariate_normal", mean: dimensions.means, covariance: covarianceOf(dimensions) };
  return histogram ? { type: "weights", ...histogram } : { type: "normal", mean, sd };
}

/** The prior that scores rest on, and where it came from: the caller, the bank's `group`, or neither. */
export type UsedPrior = PriorOptions & { source: "given" | "bank" | "default"; group?: string };

export function priorUsed({ estimate }: Design, population: Population | undefined): UsedPrior {
  if (estimate?.prior) return { ...estimate.prior, source: "given" };
  if (population) return { ...priorFrom(population), source: "bank", group: population.name };
  return { type: "normal", mean: 0, sd: 1, source: "default" };
}

const USUAL_REACH = 6;
/** Of the estimates that have bounds, in SDs to either side of the mean. */
const BOUNDS = 5;

/** A scale such as 500 ± 100 lies outside the usual grid and bounds, and a very narrow one between their points. */
export const isOffUsualScale = ({ mean, sd }: Pick<Population, "mean" | "sd">): boolean =>
  Math.abs(mean) + 3 * sd > USUAL_REACH || sd < 0.3;

/** The bank and the design as they are for these people. A prior that the design names stays. */
export function forPopulation(
  bank: TestBank,
  design: Design,
  population: Population | undefined,
): { bank: TestBank; design: Design } {
  if (!population) return { bank, design };
  const own = new Map(population.items?.map(({ id, ...parameters }) => [id, parameters]));
  const items = bank.items.map((item) => ({ ...item, parameters: own.get(item.id) ?? item.parameters }));
  const ownBank = { scaling: bank.scaling, items };
  if (design.estimate?.prior) return { bank: ownBank, design };

  const estimate = { ...design.estimate, prior: priorFrom(population) };
  if (isOffUsualScale(population) && dimensionsOf(testItems(ownBank)) === 0) {
    const { mean, sd } = population;
    const around = (reach: number): [number, number] => [mean - reach * sd, mean + reach * sd];
    estimate.quadrature = { ...estimate.quadrature, range: estimate.quadrature?.range ?? around(USUAL_REACH) };
    estimate.range ??= around(BOUNDS);
  }
  return { bank: ownBank, design: { ...design, estimate } };
}

/** For one dimension. */
export function rescalePopulation(population: Population, change: Transformation): Population {
  const { histogram, items } = population;
  const moved = (theta: number) => change.slope * theta + change.intercept;
  return {
    name: population.name,
    mean: moved(population.mean),
    sd: change.slope * population.sd,
    histogram: histogram && { ...histogram, points: histogram.points.map(moved) },
    items: items?.map((item) => (isMultidimensional(item) ? item : rescaleParameters(item, change))),
  };
}
