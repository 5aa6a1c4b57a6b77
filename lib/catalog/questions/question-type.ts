import { z } from "zod";
import { filledText, text } from "../fields";

/** The fields that every question has. Their texts are Markdown with TeX. */
export const questionFields = {
  prompt: filledText,
  hints: z.array(filledText).optional(),
  explanation: text.optional(),
  /** Shown after an answer that earns full marks, or after any other. */
  feedback: z.strictObject({ right: filledText.optional(), wrong: filledText.optional() }).optional(),
};

/** What a learner sends: the typed text, or a list of chosen options' ids, or an entry for each row or blank. */
export const responseSchema = z.union([z.array(text.max(500)).max(100), text.max(20_000)]);
export type LearnerResponse = z.infer<typeof responseSchema>;

export interface FormOption {
  id: string;
  text: string;
  /** Keeps its place when the others are shuffled. */
  fixed?: boolean;
}

interface Listed {
  options: FormOption[];
  shuffle?: boolean;
}

export type BlankForm = ({ kind: "select" } & Listed) | { kind: "typed"; unit?: string; instruction?: string };

/** How to take an answer. Its ids and order may betray the key until `arrange` has been at it. */
export type AnswerForm =
  | BlankForm
  | ({ kind: "choice"; multiple: boolean } & Listed)
  | ({ kind: "matching"; rows: string[] } & Listed)
  | ({ kind: "ordering"; length: number } & Listed)
  | { kind: "cloze"; blanks: BlankForm[] }
  | { kind: "slider"; min: number; max: number; step: number; unit?: string }
  | { kind: "flashcard"; options: FormOption[] }
  | { kind: "open" };

/** The author's words on one answer: on an option, on the blank at a place, or on the whole. */
export interface Remark {
  text: string;
  optionId?: string;
  blank?: number;
}

export interface Marked {
  /** From 0 to 1, or null until an author marks it. */
  score: number | null;
  /** The score of each row, place or blank. */
  parts?: number[];
  remarks?: Remark[];
}

/** A score; or, for a response that cannot be marked, what to do instead. That costs the learner nothing. */
export type Marking = Marked | { retry: string };

export interface QuestionType<Content, Form = AnswerForm> {
  form(content: Content): Form;
  mark(content: Content, response: LearnerResponse): Marking;
  /** A response that earns full marks, to show as the right answer. */
  solution(content: Content): LearnerResponse;
}

export const remarkOf = (text: string | undefined, optionId?: string): Remark[] | undefined =>
  text ? [{ text, optionId }] : undefined;

/** The mean of the parts' scores; or with `allOrNothing`, 1 only if each is. */
export function scoreOfParts(parts: number[], allOrNothing = false, weights = parts.map(() => 1)): Marked {
  if (parts.every((part) => part === 1)) return { score: 1, parts };
  const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
  return {
    score: allOrNothing ? 0 : total(parts.map((part, at) => part * (weights[at] ?? 0))) / total(weights),
    parts,
  };
}
