import { reasons } from "@/lib/engine/learning/reasons";
import { invalidInput, type Problem } from "@/lib/errors";
import type { StoredEvent } from "@/lib/services/learning/store/rows";
import { NOT_OURS, type Seal } from "../http/seal";
import type { WireEvent } from "./schemas";

/** An event's recommendation context, if it has one, must be genuine. It tells why the item was recommended. */
export function readEvents(events: readonly WireEvent[], seal: Seal, isOffline = false): StoredEvent[] {
  const problems: Problem[] = [];
  const read = events.map((event, at): StoredEvent => {
    const fields = event.recommendation_context ? seal.open(event.recommendation_context) : [];
    if (!fields) problems.push({ path: `events[${at}].recommendation_context`, message: NOT_OURS });
    const [itemId, reason] = fields ?? [];
    return {
      type: event.type,
      itemId: event.item_id,
      topicId: event.topic_id,
      at: event.timestamp,
      score: event.type === "attempt" ? event.score : undefined,
      timeSpentMs: event.type === "skip" ? undefined : event.time_spent_ms,
      fractionCompleted: event.type === "view_theory" ? event.fraction_completed : undefined,
      isOffline,
      reason: itemId === event.item_id ? reasons.find((known) => known === reason) : undefined,
    };
  });
  if (problems.length > 0) throw invalidInput("The request", problems);
  return read;
}
