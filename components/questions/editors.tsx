import type { ComponentType } from "react";
import type { Content, ContentType } from "@/lib/catalog/questions";
import { ClozeForm } from "./cloze/editor";
import type { FormProps, PropsOf } from "./editor-props";
import { ExpressionForm } from "./expression/editor";
import { FlashcardForm } from "./flashcard/editor";
import { MatchingForm } from "./matching/editor";
import { MultipleChoiceForm } from "./multiple-choice/editor";
import { NumberLineForm } from "./number-line/editor";
import { NumericForm } from "./numeric/editor";
import { OpenTextForm } from "./open-text/editor";
import { OrderingForm } from "./ordering/editor";
import { PictureForm } from "./picture/editor";
import { RatingForm } from "./rating/editor";
import { ShortTextForm } from "./short-text/editor";
import { SingleChoiceForm } from "./single-choice/editor";
import { SliderForm } from "./slider/editor";
import { TrueFalseForm } from "./true-false/editor";

/** In the order that authors are offered them. A type's name is `types` in `messages/en/editor.json`. */
const editors: { [Type in ContentType]: ComponentType<PropsOf<Type>> } = {
  single_choice: SingleChoiceForm,
  multiple_choice: MultipleChoiceForm,
  true_false: TrueFalseForm,
  drop_down: SingleChoiceForm,
  short_text: ShortTextForm,
  numeric: NumericForm,
  expression: ExpressionForm,
  cloze: ClozeForm,
  matching: MatchingForm,
  ordering: OrderingForm,
  slider: SliderForm,
  number_line: NumberLineForm,
  picture: PictureForm,
  flashcard: FlashcardForm,
  open_text: OpenTextForm,
  rating: RatingForm,
  theory: () => null,
};

export const contentTypes = Object.keys(editors) as ContentType[];

/** The fields that are a type's own. */
export function TypeForm(props: FormProps<Content>) {
  const Form = editors[props.value.type] as ComponentType<FormProps<Content>>;
  return <Form key={props.value.type} {...props} />;
}
