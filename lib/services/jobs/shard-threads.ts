import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Threads } from "@/lib/engine/calibration/e-step/tasks";

/** Beyond this the M-step, which has one thread, takes most of the time. */
const USUAL_MOST = 8;

/** Threads for the E-step, `count` with the caller's own. Each keeps its share, which a pool's threads could not. */
export const shardThreads = (count = Math.min(USUAL_MOST, availableParallelism())): Threads => ({
  most: count - 1,
  start(patterns) {
    const own = [patterns.patterns.starts, patterns.patterns.entries, patterns.weights];
    const transferList = own.map(({ buffer }) => buffer as ArrayBuffer);
    const worker = new Worker(new URL("shard.mjs", import.meta.url), {
      workerData: patterns,
      transferList,
      execArgv: [],
    });
    const failure = new Promise<never>((_, reject) => worker.once("error", reject));
    return {
      perform(task) {
        worker.postMessage(task);
        return Promise.race([failure, new Promise<Float64Array>((resolve) => worker.once("message", resolve))]);
      },
      close: () => void worker.terminate(),
    };
  },
});
