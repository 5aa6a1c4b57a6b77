import { RichText } from "../rich-text";
import type { AnswerInput, AnswerProps, ViewOf } from "./answer-input";
import { choiceAnswer, Choices } from "./choice-answer";

type View = ViewOf<"flashcard">;

const gradesOf = ({ options }: View): ViewOf<"choice"> => ({ kind: "choice", multiple: false, options });

function Input({ view, feedback, ...rest }: AnswerProps<View>) {
  return (
    <>
      <div aria-live="polite">
        {view.back ? (
          <RichText html={view.back} className="card p-6 text-xl shadow-xs sm:text-2xl" />
        ) : (
          <p className="rounded-2xl border-2 border-dashed border-line p-6 text-center text-muted">
            Think of the answer, then turn the card.
          </p>
        )}
      </div>
      {view.back && !feedback && <Choices {...rest} view={gradesOf(view)} legend="How did you do?" />}
    </>
  );
}

export const flashcardAnswer: AnswerInput<View> = {
  Input,
  pick: (view, value, at) => (view.back ? choiceAnswer.pick?.(gradesOf(view), value, at) : undefined),
};
