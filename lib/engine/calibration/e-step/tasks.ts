/* What can be asked of a shard, on this thread or another. Tasks and results are plain data. */
import { JointShard, type JointPatterns } from "../../joint/joint-shard";
import type { Rule } from "../../joint/rules";
import type { Patterns } from "./patterns";
import { pairProducts, personProducts, type ScoreTable } from "./score-products";
import { Shard } from "./shard";

/** Patterns for a grid that everyone shares, or for points that follow each posterior. */
export type ShardSource = Patterns | JointPatterns;

/** `counts` sets the table, which the tasks after it go on using. */
type GridTask =
  | { type: "counts"; table: Float64Array }
  | { type: "expectations"; values: Float64Array }
  | { type: "person_products"; table: ScoreTable; isWhole: boolean }
  | { type: "pair_products"; table: ScoreTable };

/** Points stay where they were last moved to, by `gradient` or by `moments`. */
type JointTask =
  | { type: "gradient"; table: Float64Array; rule: Rule; moves?: "roughly" | "closely" }
  | { type: "shifted_gradients"; tables: Float64Array; rule: Rule }
  | { type: "term_products"; table: Float64Array; rule: Rule; isCovariance: boolean; band: number }
  | { type: "moments"; table: Float64Array; rule?: Rule };

export type Task = GridTask | JointTask | { type: "reweigh"; weights: Float64Array };

function onGrid(shard: Shard, task: Task): Float64Array {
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
    default:
      throw new TypeError(`A shard on a grid has no task ${task.type}`);
  }
}

function jointly(shard: JointShard, task: Task): Float64Array {
  switch (task.type) {
    case "gradient":
      if (task.moves) shard.fitFrames(task.table, task.moves === "closely");
      return shard.gradient(task.table, task.rule);
    case "shifted_gradients":
      return shard.shiftedGradients(task.tables, task.rule);
    case "term_products":
      return shard.termProducts(task.table, task.rule, task.isCovariance, task.band);
    case "moments":
      return shard.moments(task.table, task.rule);
    default:
      throw new TypeError(`A joint shard has no task ${task.type}`);
  }
}

/** Takes patterns into a kernel of their own, and gives the function that performs tasks on them. */
export function openShard(source: ShardSource): (task: Task) => Float64Array {
  const shard = "model" in source ? new JointShard(source) : new Shard(source);
  return (task) => {
    if (task.type !== "reweigh") return shard instanceof Shard ? onGrid(shard, task) : jointly(shard, task);
    shard.setWeights(task.weights);
    return new Float64Array();
  };
}

/** A shard somewhere else. It is given one task at a time. */
export interface RemoteShard {
  perform(task: Task): Promise<Float64Array>;
  close(): void;
}

/** The seam for threads: how many there may be besides the caller's, and how to start one. */
export interface Threads {
  most: number;
  start(source: ShardSource): RemoteShard;
}
