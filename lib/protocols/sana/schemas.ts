import { z } from "zod";
import { id, share, text } from "@/lib/catalog/fields";
import { filterSchema } from "@/lib/catalog/filter";
import { modes } from "@/lib/engine/learning/trail";
import { quote } from "@/lib/validation";

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:[.,](\d+))?(?:Z|([+-]\d\d):?(\d\d)?)?$/i;

/** Milliseconds since 1970, or NaN. With no offset the time is UTC, so it never depends on the server's zone. */
function parseTimestamp(value: string): number {
  const [, date, time, seconds = ":00", fraction = "", hours = "+00", minutes = "00"] = TIMESTAMP.exec(value) ?? [];
  // Date.parse would take 30 February for a day in March.
  if (!z.iso.date().safeParse(date).success) return NaN;
  const at = Date.parse(`${date}T${time}${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}${hours}:${minutes}`);
  const year = new Date(at).getUTCFullYear();
  return year >= 1000 && year <= 9999 ? at : NaN;
}

const timestamp = z.string().transform((value, context) => {
  const at = parseTimestamp(value);
  if (Number.isNaN(at)) {
    context.addIssue({
      code: "custom",
      message: `${quote(value)} is not an ISO 8601 time such as 2019-10-08T11:28:04.029Z`,
    });
  }
  return at;
});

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
