import type { ReactNode } from "react";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { AnswerView, Feedback } from "@/lib/services/questions/screens";

export type ViewOf<Kind extends AnswerView["kind"]> = Extract<AnswerView, { kind: Kind }>;

export interface AnswerProps<View> {
  view: View;
  /** Absent until the learner has entered something. */
  value?: LearnerResponse;
  onChange: (value: LearnerResponse) => void;
  /** Once it is given, the input shows what was right and cannot be changed. */
  feedback?: Feedback;
  /** The id of the element that holds the prompt. */
  promptId: string;
}

/** One way of answering. */
export interface AnswerInput<View> {
  Input(props: AnswerProps<View>): ReactNode;
  /** Whether there is enough to send; by default, anything. */
  isReady?(view: View, value: LearnerResponse | undefined): boolean;
  /** The response after a digit key picks the option at a place. */
  pick?(view: View, value: LearnerResponse | undefined, at: number): LearnerResponse | undefined;
  /** Who gives the mark, if the server does not. */
  markedBy?: "learner" | "teacher";
  /** Whether the learner has yet to ask for the back, and so cannot answer. */
  isFaceDown?(view: View): boolean;
  /** Whether it shows each option's remark beside the option. */
  showsOptionRemarks?: boolean;
  /** The right answer in words, for an input that has no place to show it. */
  Solution?(props: { view: View; feedback: Feedback }): ReactNode;
  /** An answer that was given, more briefly than the input shows it. */
  Given?(props: Omit<AnswerProps<View>, "onChange">): ReactNode;
}

/** An input within a line of a cloze. `value` is its one entry. */
export interface BlankProps<View> {
  id: string;
  view: View;
  value: string;
  onChange: (entry: string) => void;
  isLocked: boolean;
  score?: number;
  "aria-label": string;
  "aria-describedby": string;
}

export interface BlankInput<View> {
  Input(props: BlankProps<View>): ReactNode;
  /** What should have been entered. */
  Solution(props: { view: View; entry: string }): ReactNode;
  /** Stands below the prompt. `number` counts from 1. */
  Help?(
    props: Pick<BlankProps<View>, "view" | "value" | "onChange" | "isLocked"> & { number: number; boxId: string },
  ): ReactNode;
}

export const BLANK_SIZE = "min-h-10 px-2 text-[0.9em]";

export const listOf = (value: LearnerResponse | undefined): string[] => (Array.isArray(value) ? value : []);

export const textOf = (value: LearnerResponse | undefined): string => (typeof value === "string" ? value : "");

/** A response with an entry for each of `length` rows, one of them changed. */
export const withEntry = (value: LearnerResponse | undefined, length: number, at: number, entry: string): string[] =>
  Array.from({ length }, (_, place) => (place === at ? entry : (listOf(value)[place] ?? "")));

export const isBegun = (value: LearnerResponse | undefined): boolean => [value ?? ""].flat().join("").trim() !== "";
