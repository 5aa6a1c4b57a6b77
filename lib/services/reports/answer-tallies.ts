import { z } from "zod";
import { markedBy } from "@/lib/catalog/questions";
import type { CatalogItem } from "@/lib/catalog/schema";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import { COURSE_LEARNERS, whose, type Audience } from "./course-learners";

/** Answers are added up over this many of the most recently active learners. */
export const LEARNERS_COUNTED = 1000;

/** A low rating is no wrong answer. An item with no content is a rating if its parameters are those of graded responses. */
export const canBeWrong = ({ scorable, content, irt }: CatalogItem): boolean =>
  scorable && (content ? markedBy(content) !== "scale" : irt?.model !== "GRM");

export interface Tally {
  answers: number;
  /** The mean mark, from 0 to 1. */
  success: number;
}

const byItem = sql(
  `select item_id as "itemId", count(*)::int as answers, avg(mark) as success from ogive.responses
   where catalog_id = $rowId and not is_preview and mark is not null and user_id = any(array(
     select "userId" from ${COURSE_LEARNERS} l order by "lastActiveAt" desc nulls last limit ${LEARNERS_COUNTED}))
   group by item_id`,
  { itemId: z.string(), answers: z.int(), success: z.number() },
);

/** By item, in lessons and tests alike. It checks no rights. */
export async function tallyAnswers(audience: Audience): Promise<Map<string, Tally>> {
  const rows = await byItem.all(prisma(), whose(audience));
  return new Map(rows.map(({ itemId, ...tally }) => [itemId, tally]));
}
