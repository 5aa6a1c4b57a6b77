/* These check nobody's rights; the services that call them do. */
import { pool } from "@/lib/db/pool";
import type { SafeHtml } from "@/lib/formats/markdown";
import { loadVersion } from "../catalogs/versions";
import { render } from "../questions/present";
import { milliseconds } from "../learning/store/queries";

/** An event of an enrolment, by its time and item; or an answer of a test attempt, by its place. */
interface AnswerAddress {
  kind: "event" | "attempt";
  id: string;
  at: number;
  itemId: string;
}

export interface WrittenRow extends AnswerAddress {
  versionId: string;
  testId: string | null;
  userId: string;
  learner: string;
  writtenAt: Date;
  response: string;
  /** From 0 to 1; null until it is marked. */
  mark: number | null;
  comment: string | null;
}

export interface WrittenAnswer extends WrittenRow {
  /** As the learner saw it. */
  prompt: SafeHtml;
  testName?: string;
}

/**
 * Open text is the only typed answer that is stored without a score; once marked it has a comment, if only an empty one.
 * An attempt's answers wait until it is finished.
 */
const written = `(
  select 'event' as kind, e.id, ${milliseconds("at")}::float8 as at, item_id as "itemId", answer->>'versionId' as "versionId",
    null as "testId", user_id as "userId", person_id, at as "writtenAt", answer->>'response' as response,
    (answer->>'mark')::float8 as mark, answer->>'comment' as comment
  from ogive.enrolments e join ogive.events on enrolment_id = e.id
  where catalog_id = $1 and not is_preview and answer ? 'response' and (score is null or answer ? 'comment')
  union all
  select 'attempt', a.id, place - 1, given->>'itemId', version_id::text, test_id, user_id, person_id, finished_at,
    entry->>'response', (given->>'score')::float8, entry->>'comment'
  from ogive.test_enrolments e join ogive.attempts a on enrolment_id = e.id,
    rows from (jsonb_array_elements(state->'answers'), jsonb_array_elements(sitting->'entries'))
      with ordinality as x(given, entry, place)
  where catalog_id = $1 and not is_preview and finished_at is not null
    and (state @> '{"answers": [{"score": null}]}' or sitting @? '$.entries[*].comment')
    and jsonb_typeof(entry->'response') = 'string' and (given->'score' = 'null' or entry ? 'comment')
) w`;

/** `rest` follows the word "where", and its parameters start at 2. */
export async function findWritten(catalogRowId: string, rest: string, values: unknown[]): Promise<WrittenRow[]> {
  const { rows } = await pool().query<WrittenRow>(
    `select kind, w.id, at, "itemId", "versionId", "testId", "userId", "writtenAt", response, mark, comment,
       coalesce(p.name, "userId") as learner
     from ${written} left join ogive.people p on p.id = w.person_id where ${rest}`,
    [catalogRowId, ...values],
  );
  return rows;
}

export async function countWritten(catalogRowId: string): Promise<{ waiting: number; marked: number }> {
  const { rows } = await pool().query<{ waiting: number; marked: number }>(
    `select (count(*) - count(mark))::int as waiting, count(mark)::int as marked from ${written}`,
    [catalogRowId],
  );
  return rows[0] ?? { waiting: 0, marked: 0 };
}

export async function withQuestion(row: WrittenRow): Promise<WrittenAnswer> {
  const { items, catalog } = await loadVersion(row.versionId);
  const testName = catalog.tests?.find(({ test_id }) => test_id === row.testId)?.display_name;
  return { ...row, testName, prompt: render(items.get(row.itemId)?.content?.prompt ?? "") };
}
