/* A model of several dimensions as the kernel takes it (assembly/joint/state.ts). */
import { cholesky, solve } from "../calibration/algebra";
import { sum } from "../math";

export interface ItemForm {
  /** `guessing` is right or wrong with a lower asymptote. */
  family: "graded" | "guessing" | "partialCredit";
  categories: number;
  /** Those on which it has a slope. */
  dimensions: readonly number[];
}

/** What a thread needs of a layout. It is plain data. */
export interface KernelModel {
  dimensions: number;
  general: number;
  leaves: Uint32Array;
  loadings: Uint32Array;
  /** How many parameters the table has before its constants. */
  size: number;
  mostSteps: number;
  /** The most parameters that an item has, and that a group has. */
  itemSize: number;
  groupSize: number;
}

export interface NormalPopulation {
  mean: readonly number[];
  covariance: readonly (readonly number[])[];
}

const FAMILY_CODES = { graded: 0, guessing: 1, partialCredit: 2 };
const CONSTANTS = 3;

export const tableLength = ({ size, leaves }: KernelModel): number => size + (CONSTANTS * leaves.length) / 6;

/** The first leaves are the groups, and then come the items' categories. */
export class JointLayout {
  readonly model: KernelModel;
  /** The dimensions in the kernel's order: the general ones first. */
  readonly order: number[];
  /** For each item, where its slopes, step intercepts and any guessing are in the table. */
  readonly places: number[][] = [];
  readonly firstLeaves: number[] = [];

  constructor(
    private readonly items: readonly ItemForm[],
    dimensions: number,
    specific: readonly number[],
    groups = 1,
  ) {
    const all = Array.from({ length: dimensions }, (_, at) => at);
    this.order = [...all.filter((at) => !specific.includes(at)), ...specific];
    const general = dimensions - specific.length;
    const groupSize = 1 + sum(all.map((at) => 2 + Math.min(at, general)));
    const leaves = Array.from({ length: groups }, (_, group) => [0, 0, 0, group * groupSize, 0, 0]).flat();
    const loadings: number[] = [];
    let size = groups * groupSize;
    for (const { family, categories, dimensions: own } of items) {
      const loaded = own.map((at) => this.order.indexOf(at));
      const sorted = loaded.toSorted((one, other) => one - other);
      const others = Array.from({ length: family === "guessing" ? 2 : categories - 1 }, (_, at) => own.length + at);
      this.places.push([...loaded.map((at) => sorted.indexOf(at)), ...others].map((at) => size + at));
      this.firstLeaves.push(leaves.length / 6);
      for (let k = 0; k < categories; k++)
        leaves.push(FAMILY_CODES[family], k, categories - 1, size, own.length, loadings.length);
      loadings.push(...sorted);
      size += own.length + others.length;
    }
    this.model = {
      dimensions,
      general,
      leaves: Uint32Array.from(leaves),
      loadings: Uint32Array.from(loadings),
      size,
      mostSteps: items.reduce((most, { categories }) => Math.max(most, categories - 1), 1),
      itemSize: this.places.reduce((most, { length }) => Math.max(most, length), 0),
      groupSize,
    };
  }

  newTable(): Float64Array {
    return new Float64Array(tableLength(this.model));
  }

  /** `own` has the item's slopes, step intercepts and any guessing. */
  writeItem(table: Float64Array, item: number, own: ArrayLike<number>): void {
    const { family, categories = 0, dimensions = [] } = this.items[item] ?? {};
    this.places[item]?.forEach((place, at) => (table[place] = own[at] ?? 0));
    const first = this.model.size + CONSTANTS * (this.firstLeaves[item] ?? 0);
    if (family === "guessing") {
      const rest = 1 - (own[dimensions.length + 1] ?? 0);
      table.set([0, Math.log(rest), -1 / rest], first);
    }
    for (let k = 1; family === "graded" && k < categories - 1; k++) {
      const gap = (own[dimensions.length + k - 1] ?? 0) - (own[dimensions.length + k] ?? 0);
      table.set([Math.exp(-gap), Math.log(-Math.expm1(-gap)), 1 / Math.expm1(gap)], first + CONSTANTS * k);
    }
  }

  /** The coefficients of a normal log density: for each dimension, of it, its products and its square; and the constant. */
  groupParameters({ mean, covariance }: NormalPopulation): Float64Array {
    const { order } = this;
    const { dimensions, general, groupSize } = this.model;
    const ordered = Float64Array.from(order.flatMap((i) => order.map((j) => covariance[i]?.[j] ?? 0)));
    const lower = cholesky(ordered, dimensions);
    if (!lower) throw new RangeError("A covariance matrix is not positive definite");
    const centre = Float64Array.from(order, (at) => mean[at] ?? 0);
    const pull = solve(lower, centre.slice());
    const parameters = new Float64Array(groupSize);
    let place = 0;
    let constant = (-dimensions / 2) * Math.log(2 * Math.PI);
    for (let i = 0; i < dimensions; i++) {
      const precision = solve(
        lower,
        centre.map((_, j) => Number(i === j)),
      );
      parameters[place++] = pull[i] ?? 0;
      for (let j = 0; j < Math.min(i, general); j++) parameters[place++] = -(precision[j] ?? 0);
      parameters[place++] = -(precision[i] ?? 0) / 2;
      constant -= Math.log(lower[i * (dimensions + 1)] ?? 1) + ((pull[i] ?? 0) * (centre[i] ?? 0)) / 2;
    }
    parameters[place] = constant;
    return parameters;
  }

  writeGroup(table: Float64Array, group: number, population: NormalPopulation): void {
    table.set(this.groupParameters(population), group * this.model.groupSize);
  }

  /** From a shard's `moments`: a list for each dimension, and one of log likelihoods, with an entry for each pattern. */
  scoresFrom(moments: Float64Array): { theta: Float64Array[]; se: Float64Array[]; logLikelihoods: Float64Array } {
    const width = 2 * this.order.length + 1;
    const column = (at: number) =>
      new Float64Array(moments.length / width).map((_, row) => moments[row * width + at] ?? 0);
    const places = this.order.map((_, dimension) => 2 * this.order.indexOf(dimension));
    return { theta: places.map(column), se: places.map((at) => column(at + 1)), logLikelihoods: column(width - 1) };
  }
}
