import { z } from "zod";
import { id, text } from "./fields";

const ids = z.array(id).min(1).optional();
const contentTypes = z.array(text).min(1).optional();

/** Strict, because a misspelt condition would otherwise widen the filter without a word. */
export const filterSchema = z.strictObject({
  include_topic_ids: ids,
  include_tags: ids,
  include_content_types: contentTypes,
  include_item_ids: ids,
  exclude_topic_ids: ids,
  exclude_tags: ids,
  exclude_content_types: contentTypes,
  exclude_item_ids: ids,
});

export type Filter = z.infer<typeof filterSchema>;
