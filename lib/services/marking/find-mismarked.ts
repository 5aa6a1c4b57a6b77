import { z } from "zod";
import type { QuestionContent } from "@/lib/catalog/questions";
import { prisma } from "@/lib/db/prisma";
import { sql, storedObject } from "@/lib/db/sql";
import { loadVersion, type Version } from "../catalogs/versions";
import { RESPONSE, type StoredResponse } from "../responses/response";
import { markAgain } from "../responses/mark-again";

export interface Mismarked {
  responseId: string;
  isInTest: boolean;
  /** By today's key. */
  mark: number;
  isSameQuestion: boolean;
  content: QuestionContent;
}

/** A mark that somebody gave by hand stands, but the key's is kept up beside it. */
const markedByKey = sql(
  `select id, attempt_id is not null as "isInTest", version_id as "versionId", ${RESPONSE} as response
   from ogive.responses r
   where catalog_id = $catalogRowId and item_id = $itemId and not is_preview
     and entered is not null and mark is not null and (marked_by is null or override is not null)
     and version_id is not null and ($testId::text is null or attempt_id in (
       select a.id from ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id
       where e.catalog_id = $catalogRowId and e.test_id = $testId))`,
  { id: z.string(), isInTest: z.boolean(), versionId: z.string(), response: storedObject<StoredResponse>() },
);

/** The stored answers to an item that today's key marks otherwise, each with its new mark; in one test, or anywhere. */
export async function findMismarked(
  catalogRowId: string,
  version: Version,
  itemId: string,
  testId?: string,
): Promise<Mismarked[]> {
  const found: Mismarked[] = [];
  for (const { id, isInTest, versionId, response } of await markedByKey.all(prisma(), {
    catalogRowId,
    itemId,
    testId,
  })) {
    const marked = markAgain(itemId, response, await loadVersion(versionId), version);
    if (marked && marked.mark !== (response.override?.keyMark ?? response.mark))
      found.push({ ...marked, responseId: id, isInTest });
  }
  return found;
}
