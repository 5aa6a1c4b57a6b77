import { z } from "zod";
import { isQuestion } from "@/lib/catalog/questions";
import { shownOf } from "@/lib/catalog/questions/carry-response";
import { describeEntries } from "@/lib/catalog/questions/describe-response";
import { responseSchema } from "@/lib/catalog/questions/question-type";
import { prisma } from "@/lib/db/prisma";
import { sql } from "@/lib/db/sql";
import type { VisibleLearners } from "../accounts/visible-learners";
import { loadVersion } from "../catalogs/versions";
import { answerIdOf } from "../testing/accepted-answers";
import type { PublishedTest } from "../testing/find-test";

export interface WrongAnswer {
  id: string;
  itemId: string;
  /** What was typed, or the texts of what was chosen. */
  text: string;
  /** The Markdown of each thing chosen. */
  chosen: string[];
  count: number;
  /** The share of the marks that the key gives it. */
  keyMark: number;
  /** It was given when the question had other words than it has now. */
  isToEarlierWords: boolean;
}

/** Before those that differ only in spacing or capitals are put together. */
const MOST_SPELLINGS = 100;

const findWrong = sql(
  `select "itemId", "versionId", entered, count, "keyMark" from (
     select r.item_id as "itemId", r.version_id as "versionId", r.entered, count(*)::int as count,
       min(coalesce((r.override->>'keyMark')::float8, r.mark)) as "keyMark", bool_or(r.override is not null) as overridden,
       row_number() over (partition by r.item_id order by count(*) desc, r.entered) as place
     from ogive.responses r join ogive.attempts a on a.id = r.attempt_id join ogive.test_enrolments e on e.id = a.enrolment_id
     where e.catalog_id = $catalogRowId and e.test_id = $testId and not e.is_preview and a.finished_at is not null
       and ($learners::text[] is null or e.user_id = any($learners)) and ($itemId::text is null or r.item_id = $itemId)
       and r.entered is not null and r.variant_values is null and not r.needs_marker
       and (r.mark < 1 or r.override is not null)
     group by r.item_id, r.version_id, r.entered
   ) answers where place <= ${MOST_SPELLINGS} or overridden order by count desc, entered`,
  { itemId: z.string(), versionId: z.string(), entered: responseSchema, count: z.int(), keyMark: z.number() },
);

/** The answers in finished attempts that the key gives less than full marks, commonest first. It checks no rights. */
export async function listWrongAnswers(
  { catalog, version: current, definition, learners }: PublishedTest & { learners: VisibleLearners },
  { onlyItemId, accepted = [] }: { onlyItemId?: string; accepted?: readonly string[] } = {},
): Promise<WrongAnswer[]> {
  const key = { catalogRowId: catalog.rowId, testId: definition.test_id, learners: learners.ids, itemId: onlyItemId };
  const answers = new Map<string, WrongAnswer>();
  for (const { itemId, versionId, entered, count, keyMark } of await findWrong.all(prisma(), key)) {
    const version = await loadVersion(versionId);
    const id = answerIdOf(version, itemId, entered);
    const asked = version.items.get(itemId)?.content;
    if (!id || !isQuestion(asked) || (keyMark === 1 && !accepted.includes(id))) continue;
    const now = current.items.get(itemId)?.content;
    const entries = Array.isArray(entered) ? describeEntries(asked, entered) : [];
    const answer = answers.get(id) ?? {
      id,
      itemId,
      keyMark,
      count: 0,
      text: Array.isArray(entered) ? entries.map(({ text }) => text).join("; ") : entered.trim(),
      chosen: entries.map(({ markdown }) => markdown),
      isToEarlierWords: isQuestion(now) && shownOf(now) !== shownOf(asked),
    };
    answers.set(id, { ...answer, count: answer.count + count });
  }
  return [...answers.values()].sort((one, other) => other.count - one.count);
}
