import { MessageChannel, type MessagePort } from "node:worker_threads";
import { Piscina } from "piscina";
import type { Solver } from "@/lib/engine/testing/situation";
import { perProcess } from "@/lib/per-process";
import type { Outcome, Progress } from "./job";

const worker = perProcess<{ filename?: string }>("worker", () => ({}));

/** Says where the built worker is, which Next's bundles cannot tell for themselves. */
export function locateWorker(filename: string): void {
  worker().filename = filename;
}

const IDLE_MS = 60_000;

const newPool = (maxThreads: number) =>
  new Piscina({ filename: worker().filename, minThreads: 0, maxThreads, idleTimeout: IDLE_MS });

export const JOBS_AT_ONCE = 2;

/** Apart, so that a learner's next item never waits for an author's job. */
const solverPool = perProcess("solver-threads", () => newPool(2));
const jobPool = perProcess("job-threads", () => newPool(JOBS_AT_ONCE));
const exportPool = perProcess("export-threads", () => newPool(1));

/** Runs one of the exports of `worker/thread.ts` that write a file. */
export const runOnExportThread = (name: string, order: object): Promise<unknown> => exportPool().run(order, { name });

export interface JobOrder {
  id: string;
  port: MessagePort;
  filename: string;
}

/** The signal ends the thread where it stands, which also rolls back a transaction that it has open. */
export async function runJobOnThread(
  id: string,
  onProgress: (progress: Progress) => void,
  signal: AbortSignal,
): Promise<Outcome> {
  const { port1, port2 } = new MessageChannel();
  port1.on("message", onProgress);
  const order: JobOrder = { id, port: port2, filename: worker().filename ?? "" };
  try {
    return (await jobPool().run(order, { name: "job", signal, transferList: [port2] })) as Outcome;
  } finally {
    port1.close();
  }
}

class Unsolved extends Error {
  constructor(readonly program: string) {
    super("A program is still to be solved");
  }
}

/**
 * Runs pure engine code that may call a solver, with the solving done on another thread. The code is stopped at each
 * program that has no solution yet, and run again once it has.
 */
export async function withSolver<T>(work: (solve: Solver) => T): Promise<T> {
  const solved = new Map<string, ReturnType<Solver>>();
  for (;;) {
    try {
      return work((program) => {
        if (!solved.has(program)) throw new Unsolved(program);
        return solved.get(program);
      });
    } catch (error) {
      if (!(error instanceof Unsolved)) throw error;
      solved.set(error.program, (await solverPool().run(error.program, { name: "solve" })) as ReturnType<Solver>);
    }
  }
}
