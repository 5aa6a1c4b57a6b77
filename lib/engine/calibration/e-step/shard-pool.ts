import { addAt } from "../algebra";
import { slicePatterns, type Patterns } from "./patterns";
import { Shard } from "./shard";
import { perform, type RemoteShard, type Task, type Threads } from "./tasks";

/** With fewer multiplications than this in its share of an E-step, a thread costs more to start than it saves. */
const WORK_A_THREAD = 1.5e7;

/** The patterns, shared out between the caller's thread and any others. */
export class ShardPool {
  private readonly own: Shard;
  private readonly others: RemoteShard[] = [];
  private readonly cuts: number[];

  constructor(patterns: Patterns, threads?: Threads) {
    const work = patterns.patterns.entries.length * patterns.points;
    const size = Math.max(1, Math.min((threads?.most ?? 0) + 1, Math.floor(work / WORK_A_THREAD)));
    this.cuts = Array.from({ length: size + 1 }, (_, at) => Math.round((patterns.weights.length * at) / size));
    const share = (at: number) => slicePatterns(patterns, this.cuts[at] ?? 0, this.cuts[at + 1] ?? 0);
    this.own = new Shard(size === 1 ? patterns : share(0));
    for (let at = 1; threads && at < size; at++) this.others.push(threads.start(share(at)));
  }

  private each(taskFor: (member: number) => Task): Promise<Float64Array[]> {
    const asked = this.others.map((shard, at) => shard.perform(taskFor(at + 1)));
    return Promise.all([Promise.resolve().then(() => perform(this.own, taskFor(0))), ...asked]);
  }

  async sum(task: Task): Promise<Float64Array> {
    const [total = new Float64Array(), ...rest] = await this.each(() => task);
    for (const part of rest) for (let at = 0; at < part.length; at++) addAt(total, at, part[at] ?? 0);
    return total;
  }

  /** For each pattern in turn, the posterior mean of each row of values. */
  async expectations(values: Float64Array): Promise<Float64Array> {
    const parts = await this.each(() => ({ type: "expectations", values }));
    const count = values.length / this.own.source.points;
    const all = new Float64Array(count * (this.cuts.at(-1) ?? 0));
    parts.forEach((part, at) => all.set(part, count * (this.cuts[at] ?? 0)));
    return all;
  }

  async reweigh(weights: Float64Array): Promise<void> {
    await this.each((at) => ({ type: "reweigh", weights: weights.slice(this.cuts[at], this.cuts[at + 1]) }));
  }

  close(): void {
    for (const shard of this.others) shard.close();
  }
}
