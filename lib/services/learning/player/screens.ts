/* What the player is sent. A key appears only in `Feedback`, which exists only for an item that has been answered. */
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { Reason } from "@/lib/engine/learning/reasons";
import type { Mode } from "@/lib/engine/learning/trail";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { TopicLevel } from "../topic-levels";

export interface TextView {
  html: SafeHtml;
  /** In words, to name a control or to stand in a drop-down list. */
  spoken: string;
  /** Whether it has a formula, an image or layout that `spoken` cannot show. */
  isRich: boolean;
}

export interface OptionView extends TextView {
  id: string;
}

export type BlankView =
  { kind: "select"; options: OptionView[] } | { kind: "typed"; unit?: string; instruction?: string };

export type AnswerView =
  | BlankView
  | { kind: "choice"; multiple: boolean; options: OptionView[] }
  | { kind: "matching"; rows: TextView[]; options: OptionView[] }
  | { kind: "ordering"; length: number; options: OptionView[] }
  /** The prompt has an empty element with `data-blank` for each place in `inPrompt`. */
  | { kind: "cloze"; blanks: BlankView[]; inPrompt: number[] }
  | { kind: "slider"; min: number; max: number; step: number; unit?: string }
  /** The back is sent once the learner has asked to turn the card. */
  | { kind: "flashcard"; options: OptionView[]; back?: SafeHtml }
  | { kind: "open" };

export interface ItemView {
  title: string;
  prompt: SafeHtml;
  /** Absent on a theory card. */
  answer?: AnswerView;
}

export interface Feedback {
  /** From 0 to 1, before the cost of hints. Absent if the question was skipped, or is not marked yet. */
  mark?: number;
  response?: LearnerResponse;
  solution: LearnerResponse;
  /** The score of each row, place or blank. */
  parts?: number[];
  /** On an option, on a blank, or on the whole answer. */
  remarks?: { html: SafeHtml; optionId?: string; blank?: number }[];
  explanation?: SafeHtml;
  /** Plain text, from the author who marked it. */
  comment?: string;
}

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
  answers: { item: ItemView; name: string; feedback: Feedback }[];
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

export interface PlayerReply {
  /** On the answer just sent. An assessment keeps it for the summary. */
  feedback?: Feedback;
  /** Why the answer could not be marked; nothing was recorded. */
  retry?: string;
  screen: Screen;
}
