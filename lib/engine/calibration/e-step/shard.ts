import { CHUNK, Kernel, LEAST_PROBABILITY } from "./kernel";
import type { Patterns } from "./patterns";

/** The kernel is called for this many patterns at a time, since only a new call gets its optimised code. */
const BATCH = 1024;

/** Some patterns in a kernel's memory. Tables come and go with a row of `points` numbers for each leaf. */
export class Shard {
  readonly kernel = new Kernel();
  /** The numbers in one of the kernel's rows. */
  readonly width: number;
  readonly size: number;
  readonly rowCount: number;
  private readonly at: Record<"table" | "counts" | "touched" | "weights", number>;

  constructor(readonly source: Patterns) {
    const { kernel } = this;
    const { points, rows, patterns, weights } = source;
    this.width = Math.ceil(points / CHUNK) * CHUNK;
    this.size = weights.length;
    this.rowCount = rows.starts.length - 1;
    const stride = 8 * this.width;
    const table = kernel.allocate(stride * this.rowCount);
    const counts = kernel.allocate(stride * this.rowCount);
    const touched = kernel.allocate(this.rowCount);
    this.at = { table, counts, touched, weights: kernel.store(weights) };
    kernel.run.locateRows(stride, table, counts, touched, kernel.store(rows.starts), kernel.store(rows.entries));
    const work = kernel.allocate(stride);
    const sums = kernel.allocate(stride / CHUNK);
    kernel.run.locatePatterns(
      kernel.store(patterns.starts),
      kernel.store(patterns.entries),
      this.at.weights,
      work,
      sums,
    );
  }

  /** Copies rows of `points` numbers into rows of the kernel's width. */
  private write(rows: Float64Array, address: number, least = -Infinity): void {
    const { points } = this.source;
    const target = this.kernel.numbers(address, (rows.length / points) * this.width);
    for (let row = 0; row * points < rows.length; row++)
      for (let q = 0; q < points; q++) target[row * this.width + q] = Math.max(least, rows[row * points + q] ?? 0);
  }

  storeRows(rows: Float64Array): number {
    const address = this.kernel.allocate((8 * this.width * rows.length) / this.source.points);
    this.write(rows, address);
    return address;
  }

  setTable(table: Float64Array): void {
    this.write(table, this.at.table, LEAST_PROBABILITY);
    this.kernel.run.multiplyLeaves(this.source.leaves, this.rowCount);
  }

  setWeights(weights: Float64Array): void {
    this.kernel.numbers(this.at.weights, this.size).set(weights);
  }

  inBatches(work: (from: number, to: number) => void): void {
    for (let from = 0; from < this.size; from += BATCH) work(from, Math.min(this.size, from + BATCH));
  }

  /** Hands over the counts of each leaf that has any, and clears them. */
  takeCounts(take: (leaf: number, counts: Float64Array) => void): void {
    const { leaves, points } = this.source;
    this.kernel.run.foldCounts(leaves, this.rowCount);
    const touched = this.kernel.bytes(this.at.touched, leaves);
    const all = this.kernel.numbers(this.at.counts, leaves * this.width);
    for (let leaf = 0; leaf < leaves; leaf++) {
      if (!touched[leaf]) continue;
      take(leaf, all.subarray(leaf * this.width, leaf * this.width + points));
      all.fill(0, leaf * this.width, (leaf + 1) * this.width);
      touched[leaf] = 0;
    }
  }

  /** The expected counts under the table that is set, and after them the log likelihood. */
  counts(): Float64Array {
    const { leaves, points } = this.source;
    const result = new Float64Array(leaves * points + 1);
    let logLikelihood = 0;
    this.inBatches((from, to) => (logLikelihood += this.kernel.run.addCounts(from, to)));
    this.takeCounts((leaf, counts) => result.set(counts, leaf * points));
    result[leaves * points] = logLikelihood;
    return result;
  }

  /** For each pattern in turn, the posterior mean of each row of values. */
  expectations(values: Float64Array): Float64Array {
    const count = values.length / this.source.points;
    const valuesAt = this.storeRows(values);
    const outAt = this.kernel.allocate(8 * count * this.size);
    this.inBatches((from, to) => this.kernel.run.writeExpectations(from, to, valuesAt, count, outAt));
    return this.kernel.numbers(outAt, count * this.size).slice();
  }
}
