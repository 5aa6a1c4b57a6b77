/* What the player is sent at each step of a session. */
import type { Reason } from "@/lib/engine/learning/reasons";
import type { Mode } from "@/lib/engine/learning/trail";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { Feedback, ItemView, TurnedBack } from "../../questions/screens";
import type { TopicLevel } from "../topic-levels";

export interface ItemScreen {
  kind: "item";
  step: number;
  item: ItemView;
  topic: string;
  ids?: { itemId: string; topicId: string };
  reason: Reason;
  /** The hints that have been asked for. */
  hints: SafeHtml[];
  hintsLeft: number;
  /** Questions done, and how many the session has at most. In a session with no question, cards. */
  done: number;
  length: number;
}

export interface SummaryScreen {
  kind: "summary";
  answers: { item: ItemView; name: string; feedback: Feedback; isDropped?: boolean }[];
  progressAtStart: number;
  progressAtEnd: number;
  /** The topics that the session touched, as they stand now. */
  topics: TopicLevel[];
  newlyMastered: string[];
  /** Absent once the course is complete. */
  nextTopic?: string;
}

export type Screen = ItemScreen | SummaryScreen;

export interface PlayerSession {
  id: string;
  userId: string;
  mode: Mode;
  course: { workspaceId: string; catalogId: string; name: string; isPreview: boolean };
  screen: Screen;
}

export interface PlayerReply extends Partial<TurnedBack> {
  /** On the answer just sent. An assessment keeps it for the summary. */
  feedback?: Feedback;
  screen: Screen;
}
