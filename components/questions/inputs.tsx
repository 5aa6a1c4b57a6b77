import type { AnswerView } from "@/lib/services/questions/screens";
import type { AnswerInput, AnswerProps, ViewOf } from "./answer-input";
import { clozeInput } from "./cloze/input";
import { selectInput } from "./drop-down/input";
import { expressionInput } from "./expression/input";
import { flashcardInput } from "./flashcard/input";
import { matchingInput } from "./matching/input";
import { numberLineInput } from "./number-line/input";
import { openInput } from "./open-text/input";
import { orderingInput } from "./ordering/input";
import { pictureLabelsInput, picturePlacesInput } from "./picture/input";
import { choiceInput } from "./shared/choice-input";
import { typedInput } from "./shared/typed-input";
import { sliderInput } from "./slider/input";

/** By the kind of a type's form. They stand apart from `editors.tsx` so that the player loads none of the editor. */
const inputs: { [Kind in AnswerView["kind"]]: AnswerInput<ViewOf<Kind>> } = {
  choice: choiceInput,
  typed: typedInput,
  expression: expressionInput,
  select: selectInput,
  matching: matchingInput,
  ordering: orderingInput,
  cloze: clozeInput,
  slider: sliderInput,
  number_line: numberLineInput,
  picture_places: picturePlacesInput,
  picture_labels: pictureLabelsInput,
  flashcard: flashcardInput,
  open: openInput,
};

/** The input for a view. Its methods are to be given that same view. */
export const inputFor = (view: AnswerView): AnswerInput<AnswerView> => inputs[view.kind];

export function Answer(props: AnswerProps<AnswerView>) {
  const input = inputFor(props.view);
  return <input.Input {...props} />;
}

/** An answer that was given, in a list of many. */
export function GivenAnswer(props: Omit<AnswerProps<AnswerView>, "onChange">) {
  const input = inputFor(props.view);
  return input.Given ? <input.Given {...props} /> : <input.Input {...props} onChange={() => undefined} />;
}

/** The right answer in words, if the input does not show it by itself. */
export function RightAnswer({ view, feedback }: Required<Pick<AnswerProps<AnswerView>, "view" | "feedback">>) {
  const input = inputFor(view);
  return input.Solution && feedback.mark !== 1 && <input.Solution view={view} feedback={feedback} />;
}
