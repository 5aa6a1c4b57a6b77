/*
 * A step of a shadow test waits for a solver's thread, and one under a live cap for its test's counts. Each holds a
 * connection meanwhile, so a class on such a test would leave none for anyone else. They take turns instead.
 */
import { Semaphore } from "async-mutex";
import { transaction, type Transaction } from "@/lib/db/prisma";
import { perProcess } from "@/lib/per-process";
import { settings } from "@/lib/settings";

/** Apart, so that a quick step never queues behind a slow solver. */
type Wait = "solver" | "exposure";

/** For each of the two. */
const SHARE_OF_POOL = 0.2;

const semaphores = perProcess("step-turns", (): Record<Wait, Semaphore> => {
  const turns = Math.max(1, Math.floor(SHARE_OF_POOL * settings().connections));
  return { solver: new Semaphore(turns), exposure: new Semaphore(turns) };
});

export interface Step {
  db: Transaction;
  /** Keeps a turn until the transaction ends. If none is free, it ends the transaction, to be run again with one. */
  takeTurn: (wait: Wait) => Promise<void>;
}

class NoTurn extends Error {
  constructor(readonly semaphore: Semaphore) {
    super("No turn is free");
  }
}

/** A transaction in which a test may take steps. `work` may run twice, so it must have no effect outside it. */
export async function inStepTransaction<T>(work: (step: Step) => Promise<T>): Promise<T> {
  let release: (() => void) | undefined;
  async function takeTurn(wait: Wait): Promise<void> {
    if (release) return;
    const semaphore = semaphores()[wait];
    if (semaphore.isLocked()) throw new NoTurn(semaphore);
    [, release] = await semaphore.acquire();
  }
  const run = () => transaction((db) => work({ db, takeTurn }));

  try {
    return await run();
  } catch (error) {
    if (!(error instanceof NoTurn)) throw error;
    return await error.semaphore.runExclusive(() =>
      transaction((db) => work({ db, takeTurn: () => Promise.resolve() })),
    );
  } finally {
    release?.();
  }
}
