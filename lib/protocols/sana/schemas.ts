import { z } from "zod";
import { id, share, text } from "@/lib/catalog/fields";
import { filterSchema } from "@/lib/catalog/filter";
import { modes } from "@/lib/engine/learning/trail";
import { timestamp } from "../http/timestamp";

const duration = z.number().min(0).max(Number.MAX_SAFE_INTEGER).optional();
const common = { item_id: id, topic_id: id, timestamp, recommendation_context: z.string().optional() };

const events = z.array(
  z.discriminatedUnion("type", [
    z.object({ type: z.literal("attempt"), ...common, score: share.optional(), time_spent_ms: duration }),
    z.object({ type: z.literal("skip"), ...common }),
    z.object({
      type: z.literal("view_theory"),
      ...common,
      time_spent_ms: duration,
      fraction_completed: share.optional(),
    }),
  ]),
);

export type WireEvent = z.infer<typeof events>[number];

export const catalogRequest = z.object({ catalog_id: id });

export const annotationRequest = z.object({
  catalog_id: id,
  item_annotations: z.array(z.object({ item_id: id, text_plain: text.optional() })),
});

export const createSessionRequest = z.object({
  user_id: id,
  catalog_id: id,
  mode: z.object({ type: z.enum(modes) }),
  filter: filterSchema,
  stopping_conditions: z
    .strictObject({
      max_proficiency: share.optional(),
      max_interaction_count: z.int().min(0).optional(),
      max_duration_ms: z.int().min(0).optional(),
    })
    .optional(),
});

export const engineRequest = z.object({ session_context: z.string(), events: events.default([]) });

export const userStatusRequest = z.object({
  user_id: id,
  catalog_id: id,
  filter_list: z.array(filterSchema).max(10_000),
});

export const upsertEventsRequest = z.object({
  user_id: id,
  catalog_id: id,
  events,
  is_offline_events: z.boolean().default(false),
});
