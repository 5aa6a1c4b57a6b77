import { addAt } from "../calibration/algebra";
import { Kernel } from "../calibration/e-step/kernel";
import type { Lists } from "../calibration/e-step/lists";
import { tableLength, type KernelModel } from "./layout";
import { finerRules, numbersOf, type Rule } from "./rules";

/** Answers under a model of several dimensions. Each pattern lists its group's leaf, and then its answers' in order. */
export interface JointPatterns {
  model: KernelModel;
  patterns: Lists;
  weights: Float64Array;
}

/** The kernel is called for this many patterns at a time, since only a new call gets its optimised code. */
const BATCH = 64;
const TERM_BYTES = 32;
/** A score is refined until a finer rule moves it and its error by less than this. */
const SETTLED = 0.003;
/** The fields of a frame (assembly/joint/frame.ts) before its shares; and those that are 1 if it moves no point. */
const FRAME_FIELDS = 4;
const UNIT_FIELDS = [1, 3];

interface StoredRule {
  generalAt: number;
  pointsAt: number;
  points: number;
  specificAt: number;
  each: number;
}

/** Some patterns in a kernel's memory, each with a frame that carries standard points to its posterior. */
export class JointShard {
  private readonly kernel = new Kernel();
  private readonly rooms = new Map<string, { at: number; bytes: number }>();
  private readonly rules = new Map<string, StoredRule>();
  private model: KernelModel;
  private size = 0;
  private longest = 0;
  private framesAt = 0;

  constructor(source: JointPatterns) {
    this.model = source.model;
    this.load(source);
  }

  /** Takes other patterns in place of those that it has. */
  load({ model, patterns: { starts, entries }, weights }: JointPatterns): void {
    const { run } = this.kernel;
    this.model = model;
    this.size = weights.length;
    this.longest = weights.reduce((most, _, at) => Math.max(most, (starts[at + 1] ?? 0) - (starts[at] ?? 0)), 0);
    run.locateModel(
      model.dimensions,
      model.general,
      this.put("leaves", model.leaves),
      this.put("loadings", model.loadings),
      model.size,
    );
    run.locateAnswers(this.put("starts", starts), this.put("entries", entries), this.put("weights", weights));
    run.locateTerms(this.room("terms", TERM_BYTES * this.mostTerms));
    this.framesAt = this.room("frames", this.size * this.frameBytes);
    const fields = this.kernel.singles(this.framesAt, (this.size * this.frameBytes) / 4).fill(0);
    for (let at = 0; at < fields.length; at += FRAME_FIELDS + model.general)
      for (const field of UNIT_FIELDS) fields[at + field] = 1;
  }

  setWeights(weights: Float64Array): void {
    this.put("weights", weights);
  }

  /** Moves each pattern's points to its posterior under this table, and if `isStretched`, fits them to its skew. */
  fitFrames(table: Float64Array, isStretched: boolean): void {
    this.kernel.run.locateTable(this.put("table", table));
    this.inBatches((from, to) => this.kernel.run.fitFrames(from, to, this.framesAt, isStretched));
  }

  /** The gradient of the log likelihood by the table's parameters, and after it the log likelihood. */
  gradient(table: Float64Array, rule: Rule): Float64Array {
    const { size } = this.model;
    return this.summed(table, rule, 0, size + 1, (from, to, out) => {
      const logLikelihood = this.kernel.run.addGradient(from, to, this.framesAt, out);
      addAt(this.kernel.numbers(out, size + 1), size, logLikelihood);
    });
  }

  /** The gradient under each table after the first, with the first one's posteriors. Each is as long as a table. */
  shiftedGradients(tables: Float64Array, rule: Rule): Float64Array {
    const length = tableLength(this.model);
    const count = tables.length / length - 1;
    return this.summed(tables, rule, 0, count * length, (from, to, out) =>
      this.kernel.run.addShiftedGradients(from, to, this.framesAt, count, 8 * length, out),
    );
  }

  /** Sums of people's posterior covariances of their scores, or of the products of those scores' means. Row i has `band` cells, for the parameters i, i - 1 and so on. */
  termProducts(table: Float64Array, rule: Rule, isCovariance: boolean, band: number): Float64Array {
    return this.summed(table, rule, 2 * this.mostTerms + 2, this.model.size * band, (from, to, out) =>
      this.kernel.run.addTermProducts(from, to, this.framesAt, isCovariance, band, out),
    );
  }

  /** For each pattern in turn, its posterior mean and SD along each dimension and its log likelihood: by ever finer rules, which come to `least` at least; or by that alone if it is a fixed line. */
  moments(table: Float64Array, least?: Rule): Float64Array {
    const fixed = least && "line" in least ? least : undefined;
    const width = 2 * this.model.dimensions + 1;
    const moments = new Float64Array(width * this.size).fill(Infinity);
    const out = this.room("out", 8 * width);
    if (fixed) this.kernel.run.locateTable(this.put("table", table));
    else this.fitFrames(table, true);
    let unsettled = Array.from({ length: this.size }, (_, pattern) => pattern);
    for (const rule of fixed ? [fixed] : finerRules(this.model, least)) {
      if (unsettled.length === 0) break;
      this.useRule(rule, 0);
      const found = this.kernel.numbers(out, width);
      unsettled = unsettled.filter((pattern) => {
        this.kernel.run.writeMoments(pattern, this.framesAt + pattern * this.frameBytes, out);
        const isSettled = found.every((value, at) => Math.abs(value - (moments[pattern * width + at] ?? 0)) < SETTLED);
        moments.set(found, pattern * width);
        return !isSettled;
      });
    }
    return moments;
  }

  private get frameBytes(): number {
    return 4 * this.model.dimensions * (FRAME_FIELDS + this.model.general);
  }

  private get mostTerms(): number {
    return Math.min(this.model.size, this.model.groupSize + this.longest * this.model.itemSize);
  }

  /** The address of at least so many bytes, which is the same for a name until more are asked for. */
  private room(name: string, bytes: number): number {
    const known = this.rooms.get(name);
    if (known && known.bytes >= bytes) return known.at;
    const more = Math.max(bytes, 2 * (known?.bytes ?? 0));
    const at = this.kernel.allocate(more);
    this.rooms.set(name, { at, bytes: more });
    return at;
  }

  private put(name: string, values: Uint32Array | Float64Array): number {
    const at = this.room(name, values.byteLength);
    this.kernel.write(at, values);
    return at;
  }

  private useRule(rule: Rule, termRows: number): void {
    const { kernel, model } = this;
    const key = JSON.stringify([rule, model.general, model.general === model.dimensions]);
    let stored = this.rules.get(key);
    if (!stored) {
      const { points, clusterPoints, general, specific } = numbersOf(rule, model);
      stored = {
        generalAt: kernel.store(general),
        pointsAt: kernel.store(clusterPoints),
        points,
        specificAt: kernel.store(specific),
        each: specific.length / 2,
      };
      this.rules.set(key, stored);
    }
    const { generalAt, pointsAt, points, specificAt, each } = stored;
    const rows = 4 + 6 * model.dimensions + model.mostSteps + 1 + termRows;
    const workAt = this.room("work", 4 * points * each * rows);
    kernel.singles(workAt, points * each).fill(1);
    kernel.run.locateRule(generalAt, pointsAt, specificAt, each, workAt);
  }

  private summed(
    table: Float64Array,
    rule: Rule,
    moreRows: number,
    length: number,
    add: (from: number, to: number, out: number) => void,
  ): Float64Array {
    this.kernel.run.locateTable(this.put("table", table));
    // An answer's terms have no more rows than its item has parameters.
    this.useRule(rule, this.mostTerms + moreRows);
    const out = this.room("out", 8 * length);
    this.kernel.numbers(out, length).fill(0);
    this.inBatches((from, to) => add(from, to, out));
    return this.kernel.numbers(out, length).slice();
  }

  private inBatches(work: (from: number, to: number) => void): void {
    for (let from = 0; from < this.size; from += BATCH) work(from, Math.min(this.size, from + BATCH));
  }
}
