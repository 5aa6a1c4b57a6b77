import { LRUCache } from "lru-cache";
import type { Db } from "@/lib/db/prisma";
import type { LearnerState } from "@/lib/engine/learning/learner-model";
import { perProcess } from "@/lib/per-process";
import { readState } from "./queries";

const CACHED_RECORDS = 500_000;

const states = perProcess(
  "states",
  () =>
    new LRUCache<string, { revision: number; state: LearnerState }>({
      maxSize: CACHED_RECORDS,
      sizeCalculation: ({ state }) => state.size + 1,
    }),
);

/**
 * An enrolment's state at a revision, which never changes, so that a step need not read a long history's records.
 * Taking it removes it: the caller alone holds it, may change it in place, and puts it back only once that is committed.
 */
export async function takeState(db: Db, enrolmentId: string, revision: number): Promise<LearnerState> {
  const cached = states().peek(enrolmentId);
  if (!cached || cached.revision > revision) return readState(db, enrolmentId);
  states().delete(enrolmentId);
  return cached.revision === revision ? cached.state : readState(db, enrolmentId, cached);
}

export function keepState(enrolmentId: string, revision: number, state: LearnerState): void {
  if (revision >= (states().peek(enrolmentId)?.revision ?? 0)) states().set(enrolmentId, { revision, state });
}
