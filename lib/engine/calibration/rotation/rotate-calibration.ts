import { Matrix } from "ml-matrix";
import { splitByGroup } from "../../diagnostics/subset";
import { compositeModel, isMultidimensional } from "../../irt/item-model";
import type { NormalPopulation } from "../../joint/layout";
import { dot } from "../../math";
import { scoreJointlyInThreads } from "../../scoring/everyone";
import type { Threads } from "../e-step/tasks";
import { itemsIn } from "../report/exact-scores";
import { empiricalReliability, meanPosteriors, normalShares } from "../report/people";
import { personCount, type ResponseData } from "../response-data";
import type { CalibratedGroup, CalibratedItem, Calibration, PersonScores } from "../result";
import { loadingsOn, rotatedAxes, type RotationMethod } from "./rotate";

/** The SD of a logistic variable, as nearly as a normal one can stand for it. */
const LOGISTIC_SPREAD = 1.702;

const slopesOf = ({ a }: CalibratedItem) => [a].flat();

/** The people who answered nothing count for nothing. */
const weightsOf = (data: ResponseData) =>
  new Float64Array(personCount(data)).map((_, at) =>
    data.starts[at] === data.starts[at + 1] ? 0 : (data.weights?.[at] ?? 1),
  );

function populationOn(axes: Matrix, { dimensions }: CalibratedGroup): NormalPopulation {
  const { means = [], sds = [], correlations = [] } = dimensions ?? {};
  const covariance = new Matrix(correlations).mulRowVector(sds).mulColumnVector(sds);
  const turned = axes.transpose().mmul(covariance).mmul(axes);
  // Exactly symmetric, and exactly 0 between factors at right angles.
  const entry = (i: number, j: number) => Math.round(1e12 * turned.get(Math.max(i, j), Math.min(i, j))) / 1e12 + 0;
  return {
    mean: axes
      .transpose()
      .to2DArray()
      .map((axis) => dot(axis, means)),
    covariance: sds.map((_, i) => sds.map((__, j) => entry(i, j))),
  };
}

function groupWith(
  group: CalibratedGroup,
  { mean, covariance }: NormalPopulation,
  points: number[],
  posteriors: number[][],
): CalibratedGroup {
  const sds = covariance.map((row, at) => Math.sqrt(row[at] ?? 1));
  const [first = 0] = mean;
  const [sd = 1] = sds;
  return {
    ...group,
    mean: first,
    sd,
    se: { mean: null, sd: null },
    weights: [...normalShares(points, first, sd)],
    posterior: posteriors[0] ?? [],
    dimensions: {
      names: group.dimensions?.names ?? [],
      means: [...mean],
      sds,
      correlations: covariance.map((row, i) =>
        row.map((value, j) => (i === j ? 1 : value / ((sds[i] ?? 1) * (sds[j] ?? 1)))),
      ),
      correlation_se: sds.map(() => sds.map(() => null)),
      posteriors,
    },
  };
}

/** The same fit on rotated dimensions, and everyone's scores on those. Rotated slopes have no standard errors. */
export async function rotateCalibration(
  calibration: Calibration,
  data: ResponseData,
  method: RotationMethod,
  threads?: Threads,
): Promise<{ value: Calibration; scores: PersonScores }> {
  const { points } = calibration;
  const unit = calibration.groups[0]?.sd ?? 1;
  const standardised = calibration.items.map((item) => {
    const slopes = slopesOf(item).map((slope) => unit * slope);
    return slopes.map((slope) => slope / Math.hypot(LOGISTIC_SPREAD, ...slopes));
  });
  const axes = rotatedAxes(new Matrix(standardised), method);
  const turn = (row: number[]) => loadingsOn(axes, Matrix.rowVector(row)).getRow(0);
  const turned = (item: CalibratedItem): CalibratedItem =>
    isMultidimensional(item)
      ? { ...item, a: turn(slopesOf(item)), se: { ...item.se, a: item.a.map(() => null) } }
      : item;
  const rotated = { ...calibration, items: calibration.items.map(turned) };

  const everyone = () => Array.from({ length: axes.columns }, () => new Float64Array(personCount(data)));
  const scores = { theta: everyone(), se: everyone() };
  const parts = new Map(splitByGroup(data).map((part) => [part.name, part]));
  const groups: CalibratedGroup[] = [];
  for (const before of calibration.groups) {
    const { people = [], data: own = data } = parts.get(before.name) ?? {};
    const group = before.items ? { ...before, items: before.items.map(turned) } : before;
    const population = populationOn(axes, group);
    const items = itemsIn(data, rotated, group).map((item) =>
      item && isMultidimensional(item) ? compositeModel(item) : undefined,
    );
    const found = await scoreJointlyInThreads(own, items, population, threads);
    for (const field of ["theta", "se"] as const)
      scores[field].forEach((all, dimension) =>
        people.forEach((person, at) => (all[person] = found[field][dimension]?.[at] ?? 0)),
      );
    groups.push(groupWith(group, population, points, meanPosteriors(found, weightsOf(own), points)));
  }

  const loadings = calibration.items.map(({ id }, at) => {
    const own = standardised[at] ?? [];
    return { id, loadings: turn(own), communality: dot(own, own) };
  });
  const reliability = { marginal: null, empirical: empiricalReliability(scores, weightsOf(data)) };
  return { value: { ...rotated, groups, reliability, rotation: { method, loadings } }, scores };
}
