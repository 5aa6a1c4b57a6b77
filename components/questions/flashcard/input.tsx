import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import type { AnswerInput, AnswerProps, ViewOf } from "../answer-input";
import { choiceInput, Choices } from "../shared/choice-input";

type View = ViewOf<"flashcard">;

const gradesOf = ({ options }: View): ViewOf<"choice"> => ({ kind: "choice", multiple: false, options });

function Input({ view, feedback, ...rest }: AnswerProps<View>) {
  const t = useTranslations("questions");
  return (
    <>
      <div aria-live="polite">
        {view.back ? (
          <RichText html={view.back} className="card p-6 text-xl shadow-xs sm:text-2xl" />
        ) : (
          <p className="rounded-2xl border-2 border-dashed border-line p-6 text-center text-muted">
            {t("input.think_then_turn")}
          </p>
        )}
      </div>
      {view.back && !feedback && <Choices {...rest} view={gradesOf(view)} legend={t("input.how_did_you_do")} />}
    </>
  );
}

export const flashcardInput: AnswerInput<View> = {
  Input,
  markedBy: "learner",
  isFaceDown: ({ back }) => !back,
  pick: (view, value, at) => (view.back ? choiceInput.pick?.(gradesOf(view), value, at) : undefined),
};
