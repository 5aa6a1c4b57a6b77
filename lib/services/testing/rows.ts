import type { QuestionContent } from "@/lib/catalog/questions";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { Estimate } from "@/lib/engine/scoring/eap";
import type { Attempt, Offer } from "@/lib/engine/testing/attempt";
import type { TestResult } from "@/lib/engine/testing/result";

/** What happened on the screen for one of the engine's answers. Times are milliseconds since 1970. */
export interface Entry {
  response?: LearnerResponse;
  timedOut?: boolean;
  /** The question with its corrected key, once the answer has been regraded. */
  corrected?: QuestionContent;
  /** From the author who marked it. */
  comment?: string;
  shownAt: number;
  endedAt: number;
}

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

export interface SittingState {
  entries: Entry[];
  /** When the next item was shown; absent while the feedback on the last is. */
  shownAt?: number;
  /** For each regrading: the answer's place, and its score and the attempt's result until then. */
  regrades?: { at: number; until: number; score: number; result: TestResult | null }[];
  outside?: OutsideState;
  /** What was on the screen when the test's time ran out, for an answer that is still on its way. */
  cutOff?: { next: Offer; shownAt: number };
}

export interface AttemptRow {
  id: string;
  enrolmentId: string;
  catalogRowId: string;
  workspaceId: string;
  catalogId: string;
  isCoursePublic: boolean;
  testId: string;
  userId: string;
  /** Null for a learner whom only an API client knows. */
  personId: string | null;
  isPreview: boolean;
  extraTimePercent: number;
  versionId: string;
  background: Record<string, string>;
  state: Attempt;
  sitting: SittingState;
  result: TestResult | null;
  owesLearning: boolean;
  startedAt: Date;
  dueAt: Date | null;
  /** Of its registration, if it has one. */
  expiresAt: Date | null;
  finishedAt: Date | null;
}

export const attemptColumns = `a.id, a.enrolment_id as "enrolmentId", c.id as "catalogRowId", c.workspace_id as "workspaceId",
  c.external_id as "catalogId", e.test_id as "testId", e.user_id as "userId", e.person_id as "personId",
  e.is_preview as "isPreview", c.is_public as "isCoursePublic",
  (select expires_at from ogive.registrations where id = a.id) as "expiresAt",
  e.extra_time_percent as "extraTimePercent", a.version_id as "versionId", a.background, a.state, a.sitting, a.result,
  a.owes_learning as "owesLearning", a.started_at as "startedAt", a.due_at as "dueAt", a.finished_at as "finishedAt"`;

export const attemptTables = `ogive.attempts a join ogive.test_enrolments e on e.id = a.enrolment_id
  join ogive.catalogs c on c.id = e.catalog_id`;
