import { CholeskyDecomposition, inverse, Matrix, solve } from "ml-matrix";
import { cholesky, inner } from "../calibration/algebra";
import { derivative, logLikelihood, type CompositeModel } from "../irt/item-model";
import { JointShard } from "../joint/joint-shard";
import { layOut } from "../joint/known-items";
import type { NormalPopulation } from "../joint/layout";
import { hermiteLine, productRows, scatteredRows } from "../joint/rules";
import { dot, sum } from "../math";
import { momentsOf, normalise, type Estimate } from "./eap";
import type { EstimateOptions } from "./options";
import { DEFAULT_GRID_RANGE, isNamed, namedAxis } from "./quadrature";
import type { Score } from "./scorer";

export interface JointResponse {
  item: CompositeModel;
  category: number;
}

/** The points on each axis of a grid that names only its range or rule, by the number of dimensions; the grid has their product. */
export const pointsPerDimension = (dimensions: number): number => [49, 49, 21, 11, 7, 5][dimensions - 1] ?? 3;

export function isCovariance(rows: readonly number[][], dimensions: number): boolean {
  if (rows.length !== dimensions || rows.some((row) => row.length !== dimensions)) return false;
  const matrix = new Matrix([...rows]);
  return matrix.isSymmetric() && new CholeskyDecomposition(matrix).isPositiveDefinite();
}

/** `base` plus, for each item, its weight times the outer product of its slopes. */
export function plusItems<Entry extends { item: CompositeModel }>(
  base: Matrix,
  entries: readonly Entry[],
  weight: (entry: Entry) => number,
): Matrix {
  const total = base.clone();
  for (const entry of entries) {
    const { slopes } = entry.item;
    const w = weight(entry);
    slopes.forEach((first, row) =>
      slopes.forEach((second, column) => total.set(row, column, total.get(row, column) + w * first * second)),
    );
  }
  return total;
}

/** The kernel works in single precision. Rounding its noise away puts an estimate that is on a cut exactly there. */
export const tidied = (value: number): number => Math.round(value * 1e5) / 1e5 + 0;

/** One kernel serves every scorer, since each takes up much address space. */
let sharedShard: JointShard | undefined;

/** The kernel takes whole categories only. */
const isWhole = ({ category }: JointResponse) => Number.isInteger(category);

/** For answers with partial credit: the points along each dimension, by how many there are. */
const AROUND_MODE = [0, 0, 24, 12, 8, 6, 5];

interface Points {
  points: number[][];
  logRule: number[];
}

/** Scores several correlated abilities at once, under a multivariate normal prior (Segall, 1996). */
export class JointScorer {
  readonly mean: readonly number[];
  readonly covariance: Matrix;
  readonly precision: Matrix;
  readonly population: NormalPopulation;
  private grid?: Points;

  constructor(
    readonly dimensions: number,
    private readonly options: EstimateOptions = {},
  ) {
    const { prior } = options;
    const [centre, variance] = prior?.type === "normal" ? [prior.mean, prior.sd ** 2] : [0, 1];
    const given = prior?.type === "multivariate_normal" ? prior : undefined;
    this.mean = given?.mean ?? Array<number>(dimensions).fill(centre);
    this.covariance = given ? new Matrix(given.covariance) : Matrix.eye(dimensions, dimensions, variance);
    this.precision = inverse(this.covariance);
    this.population = { mean: this.mean, covariance: this.covariance.to2DArray() };
  }

  score(responses: readonly JointResponse[], method: "MAP" | "EAP"): Score[] {
    const estimates = method === "MAP" ? this.posteriorMode(responses) : this.posteriorMean(responses);
    return estimates.map((estimate) => ({
      ...estimate,
      method,
      flag: responses.length === 0 ? "no_answers" : undefined,
    }));
  }

  private logPrior(theta: readonly number[]): number {
    const offset = theta.map((value, at) => value - (this.mean[at] ?? 0));
    return -0.5 * dot(offset, this.pull(offset));
  }

  private pull(offset: number[]): number[] {
    return offset.map((_, row) => dot(this.precision.getRow(row), offset));
  }

  private logLikelihood(responses: readonly JointResponse[], theta: readonly number[]): number {
    return sum(responses.map(({ item, category }) => logLikelihood(item.model, category, dot(item.slopes, theta))));
  }

  /**
   * Newton's method, halving any step that overshoots. Without guessing the posterior is log-concave, and so has one peak;
   * with it, the search starts from the posterior mean.
   */
  private mode(responses: readonly JointResponse[]): { theta: number[]; covariance: Matrix } {
    const value = (at: number[]) => this.logPrior(at) + this.logLikelihood(responses, at);
    const hasOnePeak = responses.every(({ item }) => item.model.isConcave);
    let theta = hasOnePeak ? [...this.mean] : this.byKernel(responses.filter(isWhole)).map((own) => own.theta);
    const term = (order: "gradient" | "curvature", { item, category }: JointResponse) =>
      derivative(item.model, order, category, dot(item.slopes, theta));
    const information = () => {
      const observed = plusItems(this.precision, responses, (response) => -term("curvature", response));
      if (hasOnePeak || cholesky(Float64Array.from(observed.to1DArray()), this.dimensions)) return observed;
      return plusItems(this.precision, responses, ({ item }) => item.model.information(dot(item.slopes, theta)));
    };

    for (let round = 0; round < 100; round++) {
      const gradients = responses.map((response) => term("gradient", response));
      const gradient = this.pull(theta.map((at, k) => (this.mean[k] ?? 0) - at)).map(
        (pull, k) =>
          pull +
          dot(
            gradients,
            responses.map(({ item }) => item.slopes[k] ?? 0),
          ),
      );
      const step = solve(information(), Matrix.columnVector(gradient)).getColumn(0);
      const moved = (share: number) => theta.map((at, k) => at + share * (step[k] ?? 0));
      const floor = value(theta) - 1e-10;
      let share = 1;
      while (share > 1e-6 && value(moved(share)) < floor) share /= 2;
      theta = moved(share);
      if (Math.hypot(...step) < 1e-9) break;
    }
    return { theta, covariance: inverse(information()) };
  }

  private posteriorMode(responses: readonly JointResponse[]): Estimate[] {
    const { theta, covariance } = this.mode(responses);
    return theta.map((at, k) => ({ theta: at, se: Math.sqrt(covariance.get(k, k)) }));
  }

  private posteriorMean(responses: readonly JointResponse[]): Estimate[] {
    if (isNamed(this.options.quadrature)) return this.momentsOn((this.grid ??= this.namedGrid()), responses);
    if (responses.length === 0) return this.posteriorMode(responses);
    return responses.every(isWhole) ? this.byKernel(responses) : this.momentsOn(this.aroundMode(responses), responses);
  }

  private byKernel(responses: readonly JointResponse[]): Estimate[] {
    const { layout, table } = layOut(
      responses.map(({ item }) => item),
      this.population,
    );
    const entries = Uint32Array.of(0, ...responses.map(({ category }, at) => (layout.firstLeaves[at] ?? 0) + category));
    const source = {
      model: layout.model,
      patterns: { starts: Uint32Array.of(0, entries.length), entries },
      weights: Float64Array.of(1),
    };
    sharedShard?.load(source);
    sharedShard ??= new JointShard(source);
    const { theta, se } = layout.scoresFrom(sharedShard.moments(table).map(tidied));
    return theta.map(([mean = 0], at) => ({ theta: mean, se: se[at]?.[0] ?? 0 }));
  }

  private momentsOn({ points, logRule }: Points, responses: readonly JointResponse[]): Estimate[] {
    const logs = Float64Array.from(
      points,
      (point, at) => (logRule[at] ?? 0) + this.logPrior(point) + this.logLikelihood(responses, point),
    );
    const weights = normalise(logs);
    return this.mean.map((_, k) =>
      momentsOf(
        Float64Array.from(points, (point) => point[k] ?? 0),
        weights,
      ),
    );
  }

  private aroundMode(responses: readonly JointResponse[]): Points {
    const { dimensions } = this;
    const { theta, covariance } = this.mode(responses);
    const root = cholesky(Float64Array.from(covariance.to1DArray()), dimensions) ?? new Float64Array();
    const rows =
      dimensions > 6
        ? scatteredRows(8192, dimensions)
        : productRows(theta.map(() => hermiteLine(AROUND_MODE[dimensions] ?? 4)));
    const logRule = [...(rows.pop() ?? [])];
    const points = logRule.map((_, at) => {
      const standard = Float64Array.from(rows, (row) => row[at] ?? 0);
      return theta.map((mode, k) => mode + inner(standard, root, 0, k * dimensions));
    });
    return { points, logRule };
  }

  private namedGrid(): Points {
    const given = this.options.quadrature ?? {};
    const count = given.points ?? pointsPerDimension(this.dimensions);
    const axes = this.mean.map((centre, k) =>
      namedAxis(given, count, given.range ?? DEFAULT_GRID_RANGE, {
        centre,
        scale: Math.sqrt(this.covariance.get(k, k)),
      }),
    );
    const along = (field: "theta" | "logRule") =>
      Array.from({ length: count ** this.dimensions }, (_, at) =>
        axes.map((axis, k) => axis[field][Math.floor(at / count ** k) % count] ?? 0),
      );
    return { points: along("theta"), logRule: along("logRule").map(sum) };
  }
}
