import type { QuestionContent } from "@/lib/catalog/questions";
import { pool } from "@/lib/db/pool";
import { loadVersion, type Version } from "../catalogs/versions";
import { milliseconds } from "../learning/store/queries";
import { markAgain, type StoredAnswer } from "./mark-again";

/** An event of an enrolment, by its time; or an answer of an attempt, by its place. */
type Whereabouts = { kind: "event" | "attempt"; id: string; at: number };

export interface Mismarked extends Whereabouts {
  mark: number;
  isSameQuestion: boolean;
  content: QuestionContent;
}

const stored = `select 'event' as kind, e.id, ${milliseconds("at")}::float8 as at, answer->'response' as response,
    (answer->'mark')::float8 as mark, answer->>'versionId' as "versionId"
  from ogive.enrolments e join ogive.events on enrolment_id = e.id
  where catalog_id = $1 and not is_preview and item_id = $2 and answer ?& '{response,mark}'
  union all
  select 'attempt', a.id, place - 1, entry->'response', (given->'score')::float8, version_id::text
  from ogive.test_enrolments e join ogive.attempts a on enrolment_id = e.id,
    rows from (jsonb_array_elements(state->'answers'), jsonb_array_elements(sitting->'entries'))
      with ordinality as x(given, entry, place)
  where catalog_id = $1 and not is_preview and state->'answers' @> jsonb_build_array(jsonb_build_object('itemId', $2::text))
    and given->>'itemId' = $2 and given->'score' <> 'null' and entry ? 'response'`;

/** The stored answers to an item that today's key marks otherwise, each with its new mark. Checks nobody's rights. */
export async function findMismarked(catalogRowId: string, version: Version, itemId: string): Promise<Mismarked[]> {
  const { rows } = await pool().query<Whereabouts & StoredAnswer & { versionId: string }>(stored, [
    catalogRowId,
    itemId,
  ]);
  const found: Mismarked[] = [];
  for (const { kind, id, at, ...answer } of rows) {
    const marked = markAgain(itemId, answer, await loadVersion(answer.versionId), version);
    if (marked && marked.mark !== answer.mark) found.push({ kind, id, at, ...marked });
  }
  return found;
}
