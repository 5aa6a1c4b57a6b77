/*
 * Learnosity's self-hosted adaptive protocol, for Ogive both as the engine and as the caller.
 *
 * The vendor's names for the members of `current_items`, and for the whole response but `custom_state`, could not be
 * obtained. Those are Ogive's choice, unverified, and are spelt in this file alone.
 */
import { z } from "zod";
import type { Scored } from "@/lib/engine/testing/resume";

export const SCOPE = "selfhosted-adaptive";
export const VERSION = { major: 1, minor: 0, text: "v1.0.1" };

const reference = z.string().min(1).max(1000);
const anyId = z.string().min(1).max(1000);

const currentItem = z
  .object({
    reference: reference.describe("The item's `reference`, or its `item_id`."),
    score: z.number().min(0).nullable().describe("Null leaves the item out of the estimate."),
    max_score: z.number().gt(0).default(1),
  })
  .refine(({ score, max_score }) => (score ?? 0) <= max_score, { path: ["score"], error: "is more than max_score" });

export const nextItemsRequest = z.object({
  api_version: z.string(),
  request_uuid: anyId.nullish(),
  session_id: anyId,
  activity_id: anyId.nullish(),
  user_id: anyId.nullish(),
  adaptive_activity: z.looseObject({}),
  current_items: z.array(currentItem).max(2000).describe("Every item so far, in order. Unverified member names."),
  custom_state: z.unknown().optional().describe("As the last response gave it."),
});

export const nextItemsResponse = z.object({
  api_version: z.string().nullish(),
  request_uuid: z.string().nullish(),
  next_items: z.array(z.object({ reference })).max(2000).describe("Empty once the test is over. Unverified name."),
  custom_state: z.unknown().optional(),
});

type CurrentItem = z.infer<typeof currentItem>;
type NextItems = Pick<z.infer<typeof nextItemsResponse>, "next_items">;

/* In these four, `itemId` holds the name that the other side uses. */

export const toCurrentItem = ({ itemId, score }: Scored): CurrentItem => ({ reference: itemId, score, max_score: 1 });

export const fromCurrentItem = ({ reference: itemId, score, max_score }: CurrentItem): Scored => ({
  itemId,
  score: score === null ? null : score / max_score,
});

export const toNextItems = (names: readonly string[]): NextItems => ({
  next_items: names.map((name) => ({ reference: name })),
});

export const fromNextItems = ({ next_items }: NextItems): string[] => next_items.map((item) => item.reference);

/** What Ogive's engine reports in `custom_state`, and what its caller reads there if another engine does too. */
export const reportedState = z.object({
  theta: z.number().nullish(),
  se: z.number().min(0).nullish(),
  stop_reason: z.string().nullish(),
});
