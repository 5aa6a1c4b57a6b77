/*
 * A step of a shadow test waits for a solver's thread, and one under a live cap for its test's counts. Each holds a
 * connection meanwhile, so a class on such a test would leave none for anyone else. They take turns instead.
 */
import { inTransaction, pool, type Queryable } from "@/lib/db/pool";
import { perProcess } from "@/lib/per-process";
import { settings } from "@/lib/settings";

/** Apart, so that a quick step never queues behind a slow solver. */
type Wait = "solver" | "exposure";

interface Queue {
  free: number;
  waiting: (() => void)[];
}

/** For each of the two. */
const SHARE_OF_POOL = 0.2;

const queues = perProcess("step-turns", (): Record<Wait, Queue> => {
  const free = Math.max(1, Math.floor(SHARE_OF_POOL * settings().connections));
  return { solver: { free, waiting: [] }, exposure: { free, waiting: [] } };
});

export interface StepTransaction extends Queryable {
  /** Keeps a turn until the transaction ends. If none is free, it ends the transaction, to be run again with one. */
  takeTurn: (wait: Wait) => void;
}

class NoTurn extends Error {
  constructor(readonly queue: Queue) {
    super("No turn is free");
  }
}

/** A transaction in which a test may take steps. `work` may run twice, so it must have no effect outside it. */
export async function inStepTransaction<T>(work: (db: StepTransaction) => Promise<T>): Promise<T> {
  let held: Queue | undefined;
  function takeTurn(wait: Wait): void {
    if (held) return;
    const queue = queues()[wait];
    if (queue.free === 0) throw new NoTurn(queue);
    queue.free -= 1;
    held = queue;
  }
  const run = () => inTransaction(pool(), (db) => work({ query: db.query.bind(db), takeTurn }));

  try {
    return await run().catch(async (error: unknown) => {
      if (!(error instanceof NoTurn)) throw error;
      const { queue } = error;
      // One may have come free during the rollback.
      if (queue.free > 0) queue.free -= 1;
      else await new Promise<void>((resolve) => queue.waiting.push(resolve));
      held = queue;
      return run();
    });
  } finally {
    const next = held?.waiting.shift();
    if (next) next();
    else if (held) held.free += 1;
  }
}
