import { sum } from "../../math";
import { addAt } from "../algebra";
import { slicePatterns } from "./patterns";
import { openShard, type RemoteShard, type ShardSource, type Task, type Threads } from "./tasks";

/** With fewer multiplications than this in its share of a run, a thread costs more to start than it saves. */
const WORK_A_THREAD = 3e8;
const USUAL_CYCLES = 20;

/** What an answer costs in one cycle, in multiplications on a grid. */
const costOf = (source: ShardSource) => ("model" in source ? 400 * 1.8 ** source.model.general : source.points);

/** The patterns, shared out between the caller's thread and any others. */
export class ShardPool {
  private readonly own: (task: Task) => Float64Array;
  private readonly others: RemoteShard[] = [];
  private readonly cuts: number[];

  constructor(source: ShardSource, threads?: Threads, cycles = USUAL_CYCLES) {
    const work = source.patterns.entries.length * costOf(source) * cycles;
    const size = Math.max(1, Math.min((threads?.most ?? 0) + 1, Math.floor(work / WORK_A_THREAD)));
    this.cuts = Array.from({ length: size + 1 }, (_, at) => Math.round((source.weights.length * at) / size));
    const share = (at: number) => slicePatterns(source, this.cuts[at] ?? 0, this.cuts[at + 1] ?? 0);
    this.own = openShard(size === 1 ? source : share(0));
    for (let at = 1; threads && at < size; at++) this.others.push(threads.start(share(at)));
  }

  private each(taskFor: (member: number) => Task): Promise<Float64Array[]> {
    const asked = this.others.map((shard, at) => shard.perform(taskFor(at + 1)));
    return Promise.all([Promise.resolve().then(() => this.own(taskFor(0))), ...asked]);
  }

  async sum(task: Task): Promise<Float64Array> {
    const [total = new Float64Array(), ...rest] = await this.each(() => task);
    for (const part of rest) for (let at = 0; at < part.length; at++) addAt(total, at, part[at] ?? 0);
    return total;
  }

  /** For a task that gives some numbers for each pattern: those of them all, in turn. */
  async gather(task: Task): Promise<Float64Array> {
    const parts = await this.each(() => task);
    const all = new Float64Array(sum(parts.map(({ length }) => length)));
    let filled = 0;
    for (const part of parts) all.set(part, (filled += part.length) - part.length);
    return all;
  }

  async reweigh(weights: Float64Array): Promise<void> {
    await this.each((at) => ({ type: "reweigh", weights: weights.slice(this.cuts[at], this.cuts[at + 1]) }));
  }

  close(): void {
    for (const shard of this.others) shard.close();
  }
}
