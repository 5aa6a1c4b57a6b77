import { z } from "zod";
import type { ProblemCode, Values } from "@/lib/errors";
import type words from "@/messages/en/questions.json";
import { filledText, language, text } from "../fields";
import { variableFields } from "../variables/schema";

/** The fields that every question has. Their texts are Markdown with TeX. */
export const questionFields = {
  prompt: filledText,
  hints: z.array(filledText).optional(),
  explanation: text.optional(),
  /** Shown after an answer that earns full marks, or after any other. */
  feedback: z.strictObject({ right: filledText.optional(), wrong: filledText.optional() }).optional(),
  /** In place of its course's. It decides how typed numbers and capitals are read. */
  language: language.optional(),
  ...variableFields,
};

/** What a learner sends: the typed text, or a list of chosen options' ids, or an entry for each row or blank. */
export const responseSchema = z.union([z.array(text.max(500)).max(100), text.max(20_000)]);
export type LearnerResponse = z.infer<typeof responseSchema>;

export interface FormOption {
  id: string;
  text: string;
  /** Keeps its place when the others are shuffled. */
  fixed?: boolean;
  /** Set if the words are Ogive's and not the author's, so that a page can say them in its reader's language. */
  message?: keyof typeof words.options;
}

/**
 * How to take an answer. `kind` picks the input. The fields named here mean the same in every type: they are shuffled,
 * typeset and followed through an edit without the type's help. Any other field goes to the browser as it is.
 */
export interface AnswerForm {
  kind: string;
  /** Each entry of a response is the id of one. Ids and order may betray the key until `arrange` has been at them. */
  options?: FormOption[];
  shuffle?: boolean;
  /** Markdown. A response has an entry for each. */
  rows?: string[];
  /** Inputs within the prompt. A response has an entry for each. */
  blanks?: AnswerForm[];
  /** Markdown that the input shows within itself. */
  figure?: string;
  /** Markdown that is kept from the learner until they ask to see it. */
  back?: string;
}

/** A box to type one line in. */
export interface TypedForm {
  kind: "typed";
  unit?: string;
  /** How the answer must be written, as codes and in English. */
  format?: "decimal" | "lowest_terms" | "scientific";
  figures?: number;
  takesOtherUnits?: boolean;
  instruction?: string;
}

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

export type InvalidCode = keyof typeof words.invalid;

/** A response that cannot be marked, which costs the learner nothing. `values.blank` counts a cloze's blanks from 1. */
export interface Invalid {
  invalid: InvalidCode;
  values?: Values;
}

export type Marking = Marked | Invalid;

/** One line of what an author checks a question by. Its `text` is Markdown, unless it is what a learner types. */
export interface KeyLine {
  label?: string;
  text: string;
  isTyped?: boolean;
  /** Its share of the marks, if it is an answer. */
  credit?: number;
  feedback?: string;
}

/** One entry of a response in words: as Markdown for a page, and as it was written for a table. */
export interface EntryWords {
  markdown: string;
  text: string;
}

/** Each option's category from 0, or null if it has none; and how many categories there are. */
export interface Categories {
  byOption: (number | null)[];
  count: number;
}

/** Where a score comes from. On a `scale` no answer is right: the score is the category of the option chosen. */
export type Marker = "key" | "scale" | "learner" | "teacher";

export type Fault = [path: string, code: ProblemCode, values?: Values];

/** How something is answered and marked, whether it is a whole question or a blank in one. */
export interface AnswerRules<Content, Form extends AnswerForm = AnswerForm> {
  /** What a new one starts with: no right answer, where that can be avoided, so that none is published unchosen. */
  defaults: Partial<Content>;
  form(content: Content): Form;
  mark(content: Content, response: LearnerResponse): Marking;
  /** A response that earns full marks, to show as the right answer. */
  solution(content: Content): LearnerResponse;
  keyLines(content: Content): KeyLine[];
  /** The entries of a list response in words. By default, the options that were chosen. */
  describe?(content: Content, entries: string[]): EntryWords[];
  /** `key` by default. */
  markedBy?: Marker;
  /** The fields whose texts, at any depth, are not Markdown. Only `key` by default. */
  plainFields?: readonly string[];
  /** Those of them that are mathematics in plain notation. */
  mathFields?: readonly string[];
  /** The fields that become a variable's value itself, and not its text, if they hold its placeholder alone. */
  valueFields?: readonly string[];
  /** What stops it from being published, though its schema accepts it. Its variables have been filled in. */
  faults?(content: Content, isVariant: boolean): Fault[];
  /** What it keeps of a question of another type that an author turns into this one. */
  takeOver?(old: object): Partial<Content>;
  /** The fields that make one option the key, if the key is one option. */
  keyOption?(optionId: string): Partial<Content>;
  categories?(content: Content): Categories;
  /** Markdown for the teacher who marks it. */
  rubric?(content: Content): string | undefined;
}

export type QuestionType<Schema extends z.ZodType, Form extends AnswerForm> = AnswerRules<z.infer<Schema>, Form> & {
  schema: Schema;
};

/** Joins a type's schema to its rules, and keeps the exact type of its form for the input that shows it. */
export function defineQuestion<Schema extends z.ZodType, Form extends AnswerForm>(
  schema: Schema,
  rules: AnswerRules<z.infer<Schema>, Form>,
): QuestionType<Schema, Form> {
  return { ...rules, schema };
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
