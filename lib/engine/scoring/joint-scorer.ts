import { CholeskyDecomposition, inverse, Matrix, solve } from "ml-matrix";
import { derivative, logLikelihood, type CompositeModel } from "../irt/item-model";
import { dot, sum } from "../math";
import { momentsOf, normalise } from "./eap";
import type { EstimateOptions } from "./options";
import { DEFAULT_GRID_RANGE } from "./quadrature";
import type { Score } from "./scorer";

export interface JointResponse {
  item: CompositeModel;
  category: number;
}

/** The default points on each axis, by the number of dimensions; the grid has their product. */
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

/** Scores several correlated abilities at once, under a multivariate normal prior (Segall, 1996). */
export class JointScorer {
  readonly mean: readonly number[];
  readonly covariance: Matrix;
  readonly precision: Matrix;
  private grid?: { points: number[][]; logPrior: Float64Array; axes: Float64Array[] };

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
  }

  score(responses: readonly JointResponse[], method: "MAP" | "EAP"): Score[] {
    const estimates = method === "MAP" ? this.mode(responses) : this.posteriorMean(responses);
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

  /** Newton's method. The posterior is log-concave, so halving a step that overshoots always ends at its one peak. */
  private mode(responses: readonly JointResponse[]) {
    const value = (at: number[]) => this.logPrior(at) + this.logLikelihood(responses, at);
    let theta = [...this.mean];
    const term = (order: "gradient" | "curvature", { item, category }: JointResponse) =>
      derivative(item.model, order, category, dot(item.slopes, theta));
    const observedInformation = () => plusItems(this.precision, responses, (response) => -term("curvature", response));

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
      const step = solve(observedInformation(), Matrix.columnVector(gradient)).getColumn(0);
      const moved = (share: number) => theta.map((at, k) => at + share * (step[k] ?? 0));
      const floor = value(theta) - 1e-10;
      let share = 1;
      while (share > 1e-6 && value(moved(share)) < floor) share /= 2;
      theta = moved(share);
      if (Math.hypot(...step) < 1e-9) break;
    }
    const variances = inverse(observedInformation()).diag();
    return theta.map((at, k) => ({ theta: at, se: Math.sqrt(variances[k] ?? 0) }));
  }

  private posteriorMean(responses: readonly JointResponse[]) {
    const { points, logPrior, axes } = (this.grid ??= this.makeGrid());
    const weights = normalise(logPrior.map((log, at) => log + this.logLikelihood(responses, points[at] ?? [])));
    return axes.map((axis) => momentsOf(axis, weights));
  }

  private makeGrid() {
    const { points: count = pointsPerDimension(this.dimensions), range: [low, high] = DEFAULT_GRID_RANGE } =
      this.options.quadrature ?? {};
    const points = Array.from({ length: count ** this.dimensions }, (_, at) =>
      this.mean.map((__, k) => low + ((high - low) * (Math.floor(at / count ** k) % count)) / (count - 1)),
    );
    return {
      points,
      logPrior: Float64Array.from(points, (point) => this.logPrior(point)),
      axes: this.mean.map((_, k) => Float64Array.from(points, (point) => point[k] ?? 0)),
    };
  }
}
