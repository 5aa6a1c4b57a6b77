/* A thread that holds a share of a calibration's patterns. It is built as dist/shard.mjs. */
import { parentPort, workerData } from "node:worker_threads";
import { openShard, type ShardSource, type Task } from "@/lib/engine/calibration/e-step/tasks";

const perform = openShard(workerData as ShardSource);
parentPort?.on("message", (task: Task) => parentPort?.postMessage(perform(task)));
