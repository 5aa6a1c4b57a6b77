/* A question as a learner is sent it. A key appears only in `Feedback`, which exists only for an item that has been answered. */
import type { KnownForm } from "@/lib/catalog/questions";
import type { FormOption, InvalidCode, LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { Values } from "@/lib/errors";
import type { SafeHtml } from "@/lib/formats/markdown";

export interface TextView {
  html: SafeHtml;
  /** In words, to name a control or to stand in a drop-down list. */
  spoken: string;
  /** Whether it has a formula, an image or layout that `spoken` cannot show. */
  isRich: boolean;
}

export interface OptionView extends TextView {
  id: string;
  message?: FormOption["message"];
}

type Having<Form, Field extends string, Fields> = Field extends keyof Form ? Fields : unknown;

/** A type's form with its Markdown typeset. */
type ViewOfForm<Form> = Form extends unknown
  ? Omit<Form, "options" | "shuffle" | "rows" | "blanks" | "figure" | "back"> &
      Having<Form, "options", { options: OptionView[] }> &
      Having<Form, "rows", { rows: TextView[] }> &
      Having<Form, "figure", { figure: SafeHtml }> &
      // The back is sent once the learner has asked for it.
      Having<Form, "back", { back?: SafeHtml }> &
      // The prompt has an empty element with `data-blank` for each place in `inPrompt`.
      (Form extends { blanks: (infer Blank)[] } ? { blanks: ViewOfForm<Blank>[]; inPrompt: number[] } : unknown)
  : never;

export type AnswerView = ViewOfForm<KnownForm>;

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

/** Why an action was turned back. Nothing was recorded. */
export interface TurnedBack {
  /** In English. */
  retry: string;
  code: InvalidCode;
  values?: Values;
}
