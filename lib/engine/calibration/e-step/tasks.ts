/* What can be asked of a shard, on this thread or another. Tasks and results are plain data. */
import type { Patterns } from "./patterns";
import { pairProducts, personProducts, type ScoreTable } from "./score-products";
import type { Shard } from "./shard";

/** `counts` sets the table, which the tasks after it go on using. */
export type Task =
  | { type: "counts"; table: Float64Array }
  | { type: "expectations"; values: Float64Array }
  | { type: "person_products"; table: ScoreTable; isWhole: boolean }
  | { type: "pair_products"; table: ScoreTable }
  | { type: "reweigh"; weights: Float64Array };

export function perform(shard: Shard, task: Task): Float64Array {
  switch (task.type) {
    case "counts":
      shard.setTable(task.table);
      return shard.counts();
    case "expectations":
      return shard.expectations(task.values);
    case "person_products":
      return personProducts(shard, task.table, task.isWhole);
    case "pair_products":
      return pairProducts(shard, task.table);
    case "reweigh":
      shard.setWeights(task.weights);
      return new Float64Array();
  }
}

/** A shard somewhere else. It is given one task at a time. */
export interface RemoteShard {
  perform(task: Task): Promise<Float64Array>;
  close(): void;
}

/** The seam for threads: how many there may be besides the caller's, and how to start one. */
export interface Threads {
  most: number;
  start(patterns: Patterns): RemoteShard;
}
