/* A thread that holds a share of a calibration's patterns. It is built as dist/shard.mjs. */
import { parentPort, workerData } from "node:worker_threads";
import type { Patterns } from "@/lib/engine/calibration/e-step/patterns";
import { Shard } from "@/lib/engine/calibration/e-step/shard";
import { perform, type Task } from "@/lib/engine/calibration/e-step/tasks";

const shard = new Shard(workerData as Patterns);
parentPort?.on("message", (task: Task) => parentPort?.postMessage(perform(shard, task)));
