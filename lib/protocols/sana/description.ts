import { z } from "zod";
import { catalogSchema } from "@/lib/catalog/schema";
import { errorSchema } from "../http/failure";
import type { Described, Protocol } from "../openapi/described";
import * as requests from "./schemas";

const status = z.object({ progress: z.number(), proficiency: z.number() });

const step = z.object({
  recommendation: z
    .object({
      item_id: z.string(),
      topic_id: z.string(),
      recommendation_context: z.string(),
      reason: z.object({ keyword: z.string(), description: z.string() }),
    })
    .nullable(),
  user_status: status,
  session_status: z.object({
    stop_session: z.boolean(),
    satisfied_stopping_condition_keys: z.array(z.string()),
    interaction_count: z.int(),
    duration_ms: z.number(),
  }),
});

function post(name: string, summary: string, body?: z.ZodType, data: z.ZodType = z.object({})): Described {
  return { id: `sana-${name}`, method: "POST", path: `/v2/${name}`, summary, body, reply: z.object({ data }) };
}

export const sanaDescription: Protocol = {
  name: "Sana Learn",
  description: "Version 2. The client shows and marks the items, and reports events.",
  security: ["sanaKey"],
  error: errorSchema,
  operations: [
    post("upsert-catalog", "Publish a catalog", catalogSchema),
    post("query-catalog", "Read a catalog", requests.catalogRequest, catalogSchema),
    post("query-catalog-ids", "List the catalogs", undefined, z.object({ catalog_ids: z.array(z.string()) })),
    post("delete-catalog", "Delete a catalog", requests.catalogRequest),
    post("upsert-catalog-annotation", "Annotate items", requests.annotationRequest),
    post(
      "create-adaptive-session",
      "Start a session",
      requests.createSessionRequest,
      z.object({ session_context: z.string() }),
    ),
    post("adaptive-engine", "Send events, and get the next item", requests.engineRequest, step),
    post(
      "user-status",
      "Read a learner's status",
      requests.userStatusRequest,
      z.object({ user_status_list: z.array(status) }),
    ),
    post("upsert-events", "Send events outside a session", requests.upsertEventsRequest),
  ],
};
