import type { AnswerView } from "@/lib/services/questions/screens";
import type { AnswerInput, AnswerProps, ViewOf } from "./answer-input";
import { choiceAnswer } from "./choice-answer";
import { clozeAnswer } from "./cloze-answer";
import { flashcardAnswer } from "./flashcard-answer";
import { matchingAnswer } from "./matching-answer";
import { openAnswer } from "./open-answer";
import { orderingAnswer } from "./ordering-answer";
import { selectAnswer } from "./select-answer";
import { sliderAnswer } from "./slider-answer";
import { typedAnswer } from "./typed-answer";

const inputs: { [Kind in AnswerView["kind"]]: AnswerInput<ViewOf<Kind>> } = {
  choice: choiceAnswer,
  typed: typedAnswer,
  select: selectAnswer,
  matching: matchingAnswer,
  ordering: orderingAnswer,
  cloze: clozeAnswer,
  slider: sliderAnswer,
  flashcard: flashcardAnswer,
  open: openAnswer,
};

/** The input for a view. Its methods are to be given that same view. */
export const inputFor = (view: AnswerView): AnswerInput<AnswerView> => inputs[view.kind];

export function Answer(props: AnswerProps<AnswerView>) {
  const input = inputFor(props.view);
  return <input.Input {...props} />;
}
