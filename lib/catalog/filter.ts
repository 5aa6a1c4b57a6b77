import { z } from "zod";
import { id, text } from "./fields";

const listOf = (entry: typeof id, title: string, suggest?: string) =>
  z.array(entry).min(1).optional().meta({ title, suggest });

/** Strict, because a misspelt condition would otherwise widen the filter without a word. */
export const filterSchema = z.strictObject({
  include_topic_ids: listOf(id, "Only these topics", "topics"),
  include_tags: listOf(id, "Only these tags", "tags"),
  include_content_types: listOf(text, "Only these content types"),
  include_item_ids: listOf(id, "Only these items", "items"),
  exclude_topic_ids: listOf(id, "Not these topics", "topics"),
  exclude_tags: listOf(id, "Not these tags", "tags"),
  exclude_content_types: listOf(text, "Not these content types"),
  exclude_item_ids: listOf(id, "Not these items", "items"),
});

export type Filter = z.infer<typeof filterSchema>;
