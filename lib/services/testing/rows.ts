import { z } from "zod";
import { storedList, storedObject } from "@/lib/db/sql";
import type { Estimate } from "@/lib/engine/scoring/eap";
import type { Answer, Attempt, Offer } from "@/lib/engine/testing/attempt";
import type { TestResult } from "@/lib/engine/testing/result";
import { assignedTest, type Assigned } from "../assignments/assigned";
import { RESPONSE, type StoredResponse } from "../responses/response";
import type { SheetRow } from "./sheet";

/** What an outside engine last said. */
export interface OutsideState {
  /** The ids of the items that it chose and that have not been shown. */
  queue: string[];
  /** As JSON text, so that it goes back as it came. */
  customState?: string;
  /** After the answers that it was last sent. */
  estimate?: Estimate;
  stopReason?: string;
}

/** What is on the screen, and since when. Times are milliseconds since 1970. */
export interface AttemptProgress {
  /** When the next item was shown; absent while the feedback on the last is. */
  shownAt?: number;
  outside?: OutsideState;
  /** What was on the screen when the test's time ran out, for an answer that is still on its way. */
  cutOff?: { next: Offer; shownAt: number };
  /** Set while a form that the learner may go back in is open. The attempt has no responses until it ends. */
  sheet?: SheetRow[];
  /** Once that has ended: the stamp of each answer that it had, to tell one that is sent again from one that is late. */
  stamps?: number[];
  /** The time that a teacher has put on its clock. */
  addedMs?: number;
  /** By item: the version whose key marks it, where a teacher has corrected that since the attempt began. */
  keyVersions?: Record<string, string>;
  /** Set on a shared computer. Once it is forgotten, its learner cannot open it. */
  kiosk?: { idleMs: number; activeAt: number; isForgotten: boolean };
}

/** What a teacher has changed in the marking of a test. */
export interface Regrading {
  /** Attempts begun on an earlier version take this one's points, pass mark and levels. */
  versionId: string | null;
  /** The items that are worth nothing, in every attempt. */
  dropped: string[];
  /** The answers that earn full marks whatever the key says. */
  accepted: string[];
}

/** An attempt's regrading names a version only if that is later than its own. */
export const REGRADING = `(select jsonb_build_object('versionId', later.id, 'dropped', g.dropped, 'accepted', g.accepted)
  from ogive.test_regradings g
  left join ogive.catalog_versions later on later.id = g.version_id
    and later.number > (select number from ogive.catalog_versions where id = a.version_id)
  where g.catalog_id = e.catalog_id and g.test_id = e.test_id)`;

/** The engine's attempt as its row keeps it. Its answers are rows of `responses`. */
export type StoredState = Omit<Attempt, "answers">;

export const ATTEMPT_TABLES = `ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id
  join ogive.catalogs c on c.id = e.catalog_id`;

export const ATTEMPT = `a.id, a.enrolment_id as "enrolmentId", c.id as "catalogRowId", c.workspace_id as "workspaceId",
  c.external_id as "catalogId", e.test_id as "testId", e.user_id as "userId", e.person_id as "personId",
  e.is_preview as "isPreview", c.is_public as "isCoursePublic",
  (select expires_at from ogive.registrations where id = a.id) as "expiresAt",
  e.extra_time_percent as "extraTimePercent", a.version_id as "versionId", a.background, a.state, a.progress, a.result,
  a.owes_learning as "owesLearning", a.started_at as "startedAt", a.due_at as "dueAt", a.finished_at as "finishedAt",
  a.seen_at as "seenAt", a.assignment_ids as "assignmentIds",
  ${REGRADING} as regrading,
  case when e.is_preview then '[]' else ${assignedTest("e.catalog_id", "e.test_id", "e.user_id")} end as assigned,
  (select coalesce(jsonb_agg(${RESPONSE} order by position), '[]') from ogive.responses r where attempt_id = a.id) as responses`;

export const attemptColumns = {
  id: z.string(),
  enrolmentId: z.string(),
  catalogRowId: z.string(),
  workspaceId: z.string(),
  catalogId: z.string(),
  isCoursePublic: z.boolean(),
  testId: z.string(),
  userId: z.string(),
  /** Null for a learner whom only an API client knows. */
  personId: z.string().nullable(),
  isPreview: z.boolean(),
  extraTimePercent: z.int(),
  versionId: z.string(),
  background: z.record(z.string(), z.string()),
  state: storedObject<StoredState>(),
  progress: storedObject<AttemptProgress>(),
  regrading: storedObject<Regrading>().nullable(),
  assigned: storedList<Assigned>(),
  /** Those that it was begun for. */
  assignmentIds: z.array(z.string()),
  /** By position. */
  responses: storedList<StoredResponse>(),
  result: storedObject<TestResult>().nullable(),
  owesLearning: z.boolean(),
  startedAt: z.date(),
  dueAt: z.date().nullable(),
  /** Of its registration, if it has one. */
  expiresAt: z.date().nullable(),
  finishedAt: z.date().nullable(),
  /** When the learner's browser was last heard from. */
  seenAt: z.date().nullable(),
};

type Selected = z.output<z.ZodObject<typeof attemptColumns>>;

/** Its `state` is the whole of the engine's attempt, with an answer for each response. */
export type AttemptRow = Omit<Selected, "state"> & { state: Attempt };

function answerOf({ itemId, mark, step }: StoredResponse): Answer {
  if (!step) throw new Error(`A test's response to ${itemId} has no step`);
  return { ...step, itemId, score: mark ?? null };
}

export const withAnswers = <Row extends Selected>(row: Row): Row & AttemptRow => ({
  ...row,
  state: { ...row.state, answers: row.responses.map(answerOf) },
});

/** The other way: the responses with the marks and estimates that the engine's attempt has now. */
export function responsesToStore({ responses, state }: AttemptRow): StoredResponse[] {
  return state.answers.map(({ itemId, score, ...step }, position) => {
    const response = responses[position];
    if (response?.itemId !== itemId) throw new Error(`The answer to ${itemId} has no response`);
    return { ...response, mark: score ?? undefined, step };
  });
}

export const stateToStore = (state: Attempt): string => JSON.stringify({ ...state, answers: undefined });
