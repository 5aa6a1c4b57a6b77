import { z } from "zod";
import { text } from "@/lib/catalog/fields";
import { settings } from "@/lib/settings";
import { timestamp } from "../http/timestamp";

const hostSuffix = () => `.${new URL(settings().publicUrl).hostname}`;

export const withHost = (itemId: string): string => itemId + hostSuffix();

const name = text.min(1).max(400);

/** With or without the host name. */
const itemId = name.transform((id) =>
  id.toLowerCase().endsWith(hostSuffix()) ? id.slice(0, -hostSuffix().length) : id,
);

export const joinRequest = z.object({
  learnapi: z
    .string()
    .regex(/^1(\.|$)/, "must be a version 1, such as 1.0.0-rfc-1")
    .optional(),
  items: z.array(z.object({ userId: name.optional(), itemId })).max(200),
});

const LIMIT_RULE = "must be a whole number from 1 to 1000";

/** Strict, because a misspelt filter would otherwise return every learner without a word. */
export const stateQuery = z.strictObject({
  userId: name.optional(),
  itemId: itemId.optional(),
  // A plus sign that was not escaped arrives as a space.
  since: z
    .string()
    .transform((value) => value.replace(/ (?=\d\d:?\d\d$)(?<=:\d\d\S* )/, "+"))
    .pipe(timestamp)
    .optional(),
  after: z.guid("must come from a Link header").optional(),
  limit: z.coerce.number({ error: LIMIT_RULE }).int(LIMIT_RULE).min(1, LIMIT_RULE).max(1000, LIMIT_RULE).default(100),
});
