/* The neutral form that every reader of question files writes. */
import type { Content } from "@/lib/catalog/questions";
import type { CatalogItem } from "@/lib/catalog/schema";
import type { KeyStyle } from "./key-styles";
import type { Detail } from "./details";

/** An item before it has a sound id and a place in a catalog. Its `item_id` is the file's own, in any spelling. */
export interface Question extends Partial<CatalogItem> {
  /** Each is a path of names from the top. */
  topics?: string[][];
  /** The constant D that its slopes are for, if the file says. */
  scaling?: number;
}

type WithoutPrompt<Each> = Each extends unknown ? Omit<Each, "prompt"> : never;

/** The part of a question that its type decides. */
export type Body = WithoutPrompt<Content>;
export type BodyOf<Type extends Body["type"]> = Extract<Body, { type: Type }>;

/** An option, or an answer that a learner might type. */
export interface Answer {
  text: string;
  /** Its share of the marks, from -1 to 1. */
  credit: number;
  feedback?: string;
  fixed?: boolean;
}

/** Why one question cannot be imported. The others still can. */
export class Unfit extends Error {}

export function unfit(reason: string): never {
  throw new Unfit(reason);
}

/** `auto` is text as people type it, which may hold tags; all of them may hold TeX. */
export type TextFormat = "html" | "markdown" | "plain" | "auto";

/** The bytes of the image that a text refers to. */
export type FindFile = (address: string) => Uint8Array | undefined;

/** What a reader has to hand while it reads one question. */
export interface Reading {
  /** Sanitised Markdown. Images are looked for with `find`, and then in the package. */
  markdown: (text: string, format: TextFormat, find?: FindFile) => string;
  warn: (message: string) => void;
  /** Says that the file did not tell how the question is answered, so one that is already in the course keeps its way. */
  guessContent: () => void;
}

/** A question whose answer can be read in several styles, and the places of the options that it names in each. */
interface OpenKey {
  row: { question: string; answers: readonly string[]; options: readonly string[] };
  readings: { style: KeyStyle; places: number[] }[];
}

export interface Intake {
  /** About how many are to come, so that too many are refused at once, and progress can be shown. */
  announce: (count: number) => void;
  /** `where` is a line or a row. If `read` throws `Unfit`, the question is reported under its `name`. */
  add: (where: string, name: string, read: (reading: Reading) => Question) => void;
  warn: (where: string, message: string) => void;
  /** Warns of a part of the file that is not read, and that may hold questions. */
  leaveOut: (where: string, message: string) => void;
  /** Has the author asked how answers name options. Only the first doubt of a file is kept. */
  doubtKeys: (doubt: OpenKey | undefined) => void;
  /** Says what the file has no place for in the questions that follow. */
  lacks: (details: readonly Detail[]) => void;
  /** A name for the course. The first that is given is used. */
  title: (name: string | undefined) => void;
  /** The JSON in which one of Ogive's exports describes its course, a topic or a test. */
  frame: (where: string, json: string) => void;
}

/** No empty text or list. */
export const filled = <Value extends { length: number }>(value: Value | undefined): Value | undefined =>
  value?.length ? value : undefined;

export const feedbackOf = (right?: string, wrong?: string) =>
  right || wrong ? { right: filled(right), wrong: filled(wrong) } : undefined;
