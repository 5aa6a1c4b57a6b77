import { Piscina } from "piscina";
import type { Solver } from "@/lib/engine/testing/situation";
import { OgiveError } from "@/lib/errors";
import { perProcess } from "@/lib/per-process";
import type * as tasks from "./worker";

const worker = perProcess<{ filename?: string }>("worker", () => ({}));

/** Says where the built worker is, which Next's bundles cannot tell for themselves. */
export function locateWorker(filename: string): void {
  worker().filename = filename;
}

const IDLE_MS = 60_000;

const newPool = (maxThreads: number) =>
  new Piscina({ filename: worker().filename, minThreads: 0, maxThreads, idleTimeout: IDLE_MS });

/** Apart, so that a learner's next item never waits for an author's simulation. */
const solverPool = perProcess("solver-threads", () => newPool(2));
const studyPool = perProcess("study-threads", () => newPool(1));

const LONGEST_STUDY_MS = 5 * 60_000;

export async function runStudy<Name extends "study" | "tune">(
  name: Name,
  input: Parameters<(typeof tasks)[Name]>[0],
  cancelled?: AbortSignal,
): Promise<Awaited<ReturnType<(typeof tasks)[Name]>>> {
  const timeout = AbortSignal.timeout(LONGEST_STUDY_MS);
  const signal = AbortSignal.any(cancelled ? [cancelled, timeout] : [timeout]);
  try {
    return (await studyPool().run(input, { name, signal })) as Awaited<ReturnType<(typeof tasks)[Name]>>;
  } catch (error) {
    if (!signal.aborted) throw error;
    throw new OgiveError(
      "unavailable",
      "The simulation was stopped before its end. Try fewer learners, or `ogive simulate`.",
    );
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
