/* A row of `responses`, and the one translation between it and its type. Lessons and tests both write through this. */
import type { QuestionContent } from "@/lib/catalog/questions";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { Variant } from "@/lib/catalog/variables/asked";
import { milliseconds } from "@/lib/db/sql";
import type { Answer } from "@/lib/engine/testing/attempt";
import type { TestResult } from "@/lib/engine/testing/result";

export type Outcome = "answered" | "skipped" | "timed_out";

export interface EarlierMark {
  mark: number;
  until: number;
  /** In a test, the attempt's result until then. */
  result?: TestResult | null;
}

/** The migration that made the table explains each column. Times are milliseconds since 1970. */
export interface StoredResponse extends Variant {
  itemId: string;
  versionId?: string;
  outcome: Outcome;
  entered?: LearnerResponse;
  answeredAt: number;
  timeSpentMs?: number;
  hintsShown?: number;
  mark?: number;
  needsMarker?: boolean;
  markedBy?: string;
  markedAt?: number;
  comment?: string;
  revision?: number;
  earlierMarks?: EarlierMark[];
  corrected?: QuestionContent;
  /** Set while the mark is one given by hand, or else that of an answer accepted for everyone. */
  override?: { keyMark: number; isByHand?: boolean };
  step?: Omit<Answer, "itemId" | "score">;
}

/** A `StoredResponse` from the row `r`. Only its own nulls are dropped, and none inside a question or a result. */
export const RESPONSE = `(
  select jsonb_object_agg(key, value) from jsonb_each(jsonb_build_object(
    'itemId', r.item_id, 'versionId', r.version_id, 'variantSeed', r.variant_seed, 'variantValues', r.variant_values,
    'outcome', r.outcome, 'entered', r.entered, 'answeredAt', ${milliseconds("r.answered_at")},
    'timeSpentMs', r.time_spent_ms, 'hintsShown', r.hints_shown, 'mark', r.mark, 'needsMarker', r.needs_marker,
    'markedBy', r.marked_by, 'markedAt', ${milliseconds("r.marked_at")}, 'comment', r.comment, 'revision', r.revision,
    'earlierMarks', r.earlier_marks, 'corrected', r.corrected,
    'override', r.override, 'step', r.step))
  where value <> 'null')`;

/** For `jsonb_to_recordset(...) as x(...)` over a list of `StoredResponse`. */
export const RESPONSE_FIELDS = `"itemId" text, "versionId" uuid, "variantSeed" text, "variantValues" jsonb,
  outcome ogive.response_outcome, entered jsonb, "answeredAt" float8, "timeSpentMs" float8, "hintsShown" int, mark float8,
  "needsMarker" boolean, "markedBy" uuid, "markedAt" float8, comment text, revision int, "earlierMarks" jsonb,
  corrected jsonb, override jsonb, step jsonb`;

const valueOfColumn = {
  item_id: `x."itemId"`,
  version_id: `x."versionId"`,
  variant_seed: `x."variantSeed"`,
  variant_values: `x."variantValues"`,
  outcome: "x.outcome",
  entered: "x.entered",
  answered_at: `to_timestamp(x."answeredAt" / 1000)`,
  time_spent_ms: `x."timeSpentMs"`,
  hints_shown: `coalesce(x."hintsShown", 0)`,
  mark: "x.mark",
  needs_marker: `coalesce(x."needsMarker", false)`,
  marked_by: `x."markedBy"`,
  marked_at: `to_timestamp(x."markedAt" / 1000)`,
  comment: "x.comment",
  revision: "coalesce(x.revision, 0)",
  earlier_marks: `x."earlierMarks"`,
  corrected: "x.corrected",
  override: "x.override",
  step: "x.step",
};

/** The three parts of an insert from `x` that replaces any row with the same key. */
export const RESPONSE_COLUMNS = Object.keys(valueOfColumn).join(", ");
export const RESPONSE_VALUES = Object.values(valueOfColumn).join(", ");
export const REPLACE_RESPONSE = Object.keys(valueOfColumn)
  .map((column) => `${column} = excluded.${column}`)
  .join(", ");
