import type { Filter } from "@/lib/catalog/filter";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { LearningEvent } from "@/lib/engine/learning/events";
import type { Reason, Recommendation } from "@/lib/engine/learning/reasons";
import type { SessionPlan } from "@/lib/engine/learning/step";
import type { Mode, Trail } from "@/lib/engine/learning/trail";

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

/** An answer given in the player, with the version that it was marked against. */
export interface GivenAnswer {
  versionId: string;
  response?: LearnerResponse;
  /** Before the cost of hints. */
  mark?: number;
  hintsShown: number;
  /** From the author who marked it. */
  comment?: string;
  /** The marks that it had before it was regraded. */
  earlier?: { mark: number; until: number }[];
}

export interface PlayerState {
  /** Counts the screens, so that a retry or a second device cannot answer one twice. */
  step: number;
  /** The item on the screen. It keeps its version until it is answered. */
  current?: Recommendation & { versionId: string; shownAt: number; hintsShown: number };
  /** The answer to the step before, to repeat its feedback on a retry. */
  previous?: GivenAnswer & { itemId: string };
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
  answer?: GivenAnswer;
  /** The score that the model expected. */
  predicted?: number;
}
