import type { ContentOf, ContentType } from "@/lib/catalog/questions";
import type { Blank } from "@/lib/catalog/questions/cloze";

export interface FormProps<Value> {
  value: Value;
  /** Changes these fields and keeps the others. */
  set: (fields: Partial<Value>) => void;
  path: string;
}

export type PropsOf<Type extends ContentType> = FormProps<ContentOf<Type>>;

/** The forms of a cloze's blanks serve the questions of the same types. */
export type BlankProps<Type extends Blank["type"]> = FormProps<Omit<Extract<Blank, { type: Type }>, "type" | "weight">>;
