import type { ReactNode } from "react";
import type { ContentOf, ContentType } from "@/lib/catalog/questions";
import type { Blank } from "@/lib/catalog/questions/cloze";

export interface FormProps<Value> {
  value: Value;
  /** Changes these fields and keeps the others. */
  set: (fields: Partial<Value>) => void;
  path: string;
}

export type PropsOf<Type extends ContentType> = FormProps<ContentOf<Type>>;

type BlankOf<Type extends Blank["type"]> = Extract<Blank, { type: Type }>;

/** The forms of a cloze's blanks serve the questions of the same types. */
export type BlankFormProps<Type extends Blank["type"]> = FormProps<Omit<BlankOf<Type>, "type" | "weight">>;

export interface BlankEditor<Type extends Blank["type"]> {
  Form(props: BlankFormProps<Type>): ReactNode;
  /** Its right answer as a text, which it keeps when its type is changed. */
  answerOf(blank: BlankOf<Type>): string;
  withAnswer(blank: BlankOf<Type>, answer: string): BlankOf<Type>;
}
