import { z } from "zod";
import { id, language, share, text } from "./fields";
import { categoriesIn, irtSchema, scaleIrtSchema } from "./irt-schema";
import { categoriesOf, contentSchema, isQuestion } from "./questions";
import { points, testSchema } from "./tests/schema";

const itemRef = z.object({ item_id: id });
const topicRef = z.object({ topic_id: id });

export const itemSchema = z
  .object({
    item_id: id,
    display_name: text,
    scorable: z.boolean(),
    difficulty: share.optional(),
    theory_item_refs: z.array(itemRef).optional(),
    content_type: text.optional(),
    tags: z.array(id).optional(),
    content: contentSchema.optional(),
    irt: irtSchema.optional(),
    irt_by_scale: z.record(text, scaleIrtSchema).optional(),
    points: points.optional(),
    test_only: z.boolean().optional(),
    attributes: z.record(text, z.array(text)).optional(),
    reference: text.optional(),
  })
  .superRefine(({ content, scorable }, context) => {
    if (!content || scorable === isQuestion(content)) return;
    const message = scorable ? "must be false for a theory card" : `must be true for a ${content.type} question`;
    context.addIssue({ code: "custom", path: ["scorable"], message });
  })
  .superRefine(({ content, irt, irt_by_scale = {} }, context) => {
    const counts = [...(irt ? [irt] : []), ...Object.values(irt_by_scale)].map(categoriesIn);
    const needed = categoriesOf(content)?.count ?? counts[0];
    const wrong = counts.findIndex((count) => count !== needed);
    if (wrong < 0) return;
    const message = `describes ${counts[wrong] ?? 0} categories, but the item has ${needed ?? 0}, which takes ${(needed ?? 0) - 1} thresholds`;
    context.addIssue({ code: "custom", path: [irt && wrong === 0 ? "irt" : "irt_by_scale"], message });
  });

export const topicSchema = z.object({
  topic_id: id,
  display_name: text,
  item_refs: z.array(itemRef).optional(),
  child_topic_refs: z.array(topicRef).optional(),
  prerequisite_topic_refs: z.array(topicRef).optional(),
  child_topic_refs_specify_prerequisite_order: z.boolean().optional(),
  /** The same flag, as the prose of Sana's specification spells it. */
  topic_refs_specify_prerequisite_order: z.boolean().optional(),
});

/** The fields that Ogive reads. Others are kept in the stored document and come back as sent. */
export const catalogSchema = z.object({
  catalog_id: id,
  display_name: text,
  description: text.optional(),
  /** Decides how typed numbers and capitals are read. One that is not a language tag is passed over, as it once was. */
  language: language.optional().catch(undefined),
  scaling: z.number().min(0.1).max(10).optional(),
  items: z.array(itemSchema).min(1),
  topics: z.array(topicSchema).min(1),
  tests: z.array(testSchema).optional(),
});

export type Catalog = z.infer<typeof catalogSchema>;
export type CatalogItem = z.infer<typeof itemSchema>;
export type CatalogTopic = z.infer<typeof topicSchema>;
