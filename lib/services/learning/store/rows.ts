import type { Filter } from "@/lib/catalog/filter";
import type { Variant } from "@/lib/catalog/variables/asked";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { LearningEvent } from "@/lib/engine/learning/events";
import type { Reason, Recommendation } from "@/lib/engine/learning/reasons";
import type { SessionPlan } from "@/lib/engine/learning/step";
import type { Mode, Trail } from "@/lib/engine/learning/trail";
import type { StoredResponse } from "../../responses/response";

export interface EnrolmentRow {
  id: string;
  catalogRowId: string;
  workspaceId: string;
  catalogId: string;
  isPublic: boolean;
  versionId: string;
  /** The catalog's own fit of the learner model, if it has one. */
  fitId: string | null;
  userId: string;
  isPreview: boolean;
  revision: number;
  basis: string;
  eventCount: number;
  /** The last event in time order. */
  lastEvent: { at: number; itemId: string } | null;
  /** Topics that have ever been mastered. They stay here when a new version makes them harder. */
  completedTopicIds: string[];
  stuckTopicIds: string[];
  examAt: number | null;
}

/** What the player needs to give its feedback on an answer again. */
export interface LastAnswer extends Variant {
  itemId: string;
  versionId: string;
  response?: LearnerResponse;
  /** Before the cost of hints. */
  mark?: number;
}

export interface PlayerState {
  /** Counts the screens, so that a retry or a second device cannot answer one twice. */
  step: number;
  /** The item on the screen. It keeps its version until it is answered. */
  current?: Recommendation & Variant & { versionId: string; shownAt: number; hintsShown: number };
  /** The answer to the step before, to repeat its feedback on a retry. */
  previous?: LastAnswer;
  progressAtStart: number;
  progressAtEnd?: number;
  /** The topics that the session has mastered. */
  masteredTopicIds: string[];
}

export interface SessionRow extends SessionPlan {
  id: string;
  mode: Mode;
  filter: Filter;
  trail: Trail;
  player: PlayerState | null;
  ended: boolean;
}

export interface StoredEvent extends LearningEvent {
  isOffline?: boolean;
  sessionId?: string;
  /** Why the item was recommended, if it was. */
  reason?: Reason;
  /** From the player or a marker. Without it, the response that is stored is a bare score. */
  response?: StoredResponse;
  /** It tells the learner model of an answer that is stored with its attempt. */
  isFromTest?: boolean;
  /** The score that the model expected. */
  predicted?: number;
}
