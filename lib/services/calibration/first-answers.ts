import { z } from "zod";
import type { Evidence, ItemEvidence } from "@/lib/catalog/calibration/evidence";
import type { VariantValues } from "@/lib/catalog/variables/variant";
import { prisma } from "@/lib/db/prisma";
import { absentIfNull, milliseconds, sql, storedObject } from "@/lib/db/sql";
import { loadVersion, type Version } from "../catalogs/versions";
import { markAgain } from "../responses/mark-again";

/** The most recently active learners are read, a batch at a time, until there are this many answers. */
const MOST_ANSWERS = 3_000_000;
const LEARNERS_AT_ONCE = 500;

/** A question that was skipped or ran out of time is no answer. API clients send a mark with nothing entered. */
const firstAnswers = sql(
  `select distinct on (user_id, item_id) user_id as "userId", item_id as "itemId", ${milliseconds("answered_at")} as at,
     entered, variant_values as "variantValues", mark, hints_shown as hints, version_id as "versionId", marked_by is not null as "isMarkedByHand"
   from ogive.responses
   where catalog_id = $catalogRowId and user_id = any($userIds) and not is_preview and outcome = 'answered' and mark is not null
   order by user_id, item_id, answered_at`,
  {
    userId: z.string(),
    itemId: z.string(),
    at: z.number(),
    entered: absentIfNull(z.union([z.string(), z.array(z.string())])),
    variantValues: absentIfNull(storedObject<VariantValues>()),
    mark: z.number(),
    hints: z.int(),
    versionId: z.string().nullable(),
    isMarkedByHand: z.boolean(),
  },
);

const learners = sql(
  `select user_id as id from (
     select user_id, last_event_at as at from ogive.enrolments where catalog_id = $catalogRowId and event_count > 0
     union all
     select user_id, changed_at from ogive.test_enrolments where catalog_id = $catalogRowId
   ) e group by user_id order by max(at) desc, user_id`,
  { id: z.string() },
);

/**
 * Each learner's first answer to each item, in sessions or tests. Where only the key has changed since, it is marked by
 * the key of `version`. An answer given after a hint counts as wrong.
 */
export async function readFirstAnswers(
  catalogRowId: string,
  version: Version,
  onProgress: (share: number) => void,
): Promise<Evidence> {
  const ids = (await learners.all(prisma(), { catalogRowId })).map(({ id }) => id);
  const places = new Map(ids.map((id, at) => [id, at]));
  const byItem = new Map<
    string,
    { person: number; at: number; score: number; chosen?: string[]; values?: VariantValues }[]
  >();
  let total = 0;
  for (let from = 0; from < ids.length && total < MOST_ANSWERS; from += LEARNERS_AT_ONCE) {
    onProgress(from / ids.length);
    const userIds = ids.slice(from, from + LEARNERS_AT_ONCE);
    const rows = await firstAnswers.all(prisma(), { catalogRowId, userIds });
    total += rows.length;
    for (const { userId, itemId, at, hints, ...stored } of rows) {
      const marked = stored.versionId
        ? markAgain(itemId, stored, await loadVersion(stored.versionId), version)
        : undefined;
      const score = hints ? 0 : marked?.isSameQuestion && !stored.isMarkedByHand ? marked.mark : stored.mark;
      const chosen = marked?.isSameQuestion && Array.isArray(marked.response) ? marked.response : undefined;
      const answer = { person: places.get(userId) ?? 0, at, score, chosen, values: stored.variantValues };
      if (!byItem.get(itemId)?.push(answer)) byItem.set(itemId, [answer]);
    }
  }
  return new Map(
    [...byItem].map(([itemId, answers]): [string, ItemEvidence] => {
      answers.sort((a, b) => a.at - b.at);
      return [
        itemId,
        {
          people: answers.map(({ person }) => person),
          scores: answers.map(({ score }) => score),
          times: answers.map(({ at }) => at),
          choices: answers.map(({ chosen }) => chosen),
          variants: answers.some(({ values }) => values) ? answers.map(({ values }) => values) : undefined,
        },
      ];
    }),
  );
}
