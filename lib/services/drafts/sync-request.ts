import { z } from "zod";
import { id, text } from "@/lib/catalog/fields";
import { DETAILS, keyOf, type Part } from "@/lib/catalog/parts/parts";
import { isRecord } from "@/lib/validation";

const refs = (field: string) => z.array(z.object({ [field]: id })).optional();

/** A part may be unfinished, but other authors' editors must be able to list it. Each gives the key that it must have. */
const keyOfPart = z.union([
  z
    .object({
      item_id: id,
      display_name: z.string(),
      scorable: z.boolean(),
      tags: z.array(id).optional(),
      theory_item_refs: refs("item_id"),
      content: z.object({ type: z.string(), prompt: z.string() }).optional(),
    })
    .transform(({ item_id }) => keyOf("item", item_id)),
  z
    .object({
      topic_id: z.string(),
      display_name: z.string(),
      item_refs: refs("item_id"),
      child_topic_refs: refs("topic_id"),
      prerequisite_topic_refs: refs("topic_id"),
    })
    .transform(({ topic_id }) => keyOf("topic", topic_id)),
  z.object({ catalog_id: id, display_name: z.string(), description: z.string().optional() }).transform(() => DETAILS),
]);

const part = z.custom<Part>(isRecord, "must be an object").optional();

const changeSchema = z
  .object({
    key: z
      .string()
      .regex(/^(details|topic:[\w-]{0,36}|item:[\w-]{1,36})$/, "must name the details, a topic or an item"),
    /** The part as the editor had it before, and as it is now. Absent where there is none. */
    from: part,
    to: part,
    /** The clashes that the author has decided, as `clashId` names them. */
    settles: z.array(z.string()).optional(),
  })
  .refine(({ key, to }) => (to ? keyOfPart.safeParse(to).data === key : key !== DETAILS), {
    path: ["to"],
    error: "is not the part that its key names",
  });

export const syncSchema = z.object({
  /** How much of the draft the editor has. Without it, the reply has everything. */
  known: z.object({ epoch: z.string(), revision: z.int32() }).optional(),
  place: text.max(100).default(""),
  changes: z
    .array(changeSchema)
    .refine((changes) => new Set(changes.map(({ key }) => key)).size === changes.length, "must each have their own key")
    .default([]),
});

export type SyncRequest = z.input<typeof syncSchema>;
export type Change = z.infer<typeof changeSchema>;
