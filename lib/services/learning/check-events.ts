import { z } from "zod";
import { holdsItem } from "@/lib/catalog/course";
import type { Db } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { LearningEvent } from "@/lib/engine/learning/events";
import { invalidInput, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Version } from "../catalogs/versions";

/** An event far ahead would make every later one late, and its topic never fall due. */
const FURTHEST_AHEAD_MS = 5 * 365 * 86_400_000;

const placement = ({ itemId, topicId }: Pick<LearningEvent, "itemId" | "topicId">) => `${itemId} ${topicId}`;

const retiredPlacements = sql(
  `select item_id as "itemId", topic_id as "topicId" from ogive.retired_placements
   where catalog_id = $catalogRowId and item_id = any($itemIds)`,
  { itemId: z.string(), topicId: z.string() },
);

async function retiredAmong(db: Db, catalogRowId: string, events: readonly LearningEvent[]): Promise<Set<string>> {
  if (events.length === 0) return new Set();
  const itemIds = events.map(({ itemId }) => itemId);
  const rows = await retiredPlacements.all(db, { catalogRowId, itemIds });
  return new Set(rows.map(placement));
}

function misplaced({ itemId, topicId }: LearningEvent, path: string, version: Version): Problem {
  if (!version.items.has(itemId)) return { path: `${path}.item_id`, message: `no item has the id ${quote(itemId)}` };
  const message = version.outline.has(topicId)
    ? `the topic ${quote(topicId)} does not hold the item ${quote(itemId)}`
    : `no topic has the id ${quote(topicId)}`;
  return { path: `${path}.topic_id`, message };
}

/** Refuses the whole batch unless each event fits the catalog: its current version, or for late events an earlier one. */
export async function checkEvents(
  db: Db,
  catalogRowId: string,
  version: Version,
  events: readonly LearningEvent[],
): Promise<void> {
  const strays = new Set(events.filter(({ itemId, topicId }) => !holdsItem(version, topicId, itemId)));
  const retired = await retiredAmong(db, catalogRowId, [...strays]);
  const problems = events.flatMap((event, at) => {
    const path = `events[${at}]`;
    if (strays.has(event) && !retired.has(placement(event))) return misplaced(event, path, version);
    if (event.at > Date.now() + FURTHEST_AHEAD_MS)
      return { path: `${path}.timestamp`, message: "is years in the future" };
    const unscored = event.type === "attempt" && event.score === undefined && version.items.get(event.itemId)?.scorable;
    return unscored ? { path: `${path}.score`, message: `is required, since ${quote(event.itemId)} is scorable` } : [];
  });
  if (problems.length > 0) throw invalidInput("The request", problems);
}
