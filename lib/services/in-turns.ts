import { setImmediate } from "node:timers/promises";
import type { Stages } from "@/lib/engine/stages";

/** A waiting request loses this much at each of its few trips to the database. */
const TURN_MS = 5;

/** Runs long work on the request thread, and lets other requests in between its stages. */
export async function inTurns<T>(stages: Stages<T>): Promise<T> {
  let turnEnds = performance.now() + TURN_MS;
  for (let stage = stages.next(); ; stage = stages.next()) {
    if (stage.done) return stage.value;
    if (performance.now() < turnEnds) continue;
    await setImmediate();
    turnEnds = performance.now() + TURN_MS;
  }
}
