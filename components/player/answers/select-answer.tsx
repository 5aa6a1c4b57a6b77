import { useId } from "react";
import { listOf, type AnswerInput, type AnswerProps, type ViewOf } from "./answer-input";
import { OptionLegend, OptionSelect, RightOption } from "./option-select";

function Input({ view: { options }, value, onChange, feedback, promptId }: AnswerProps<ViewOf<"select">>) {
  const id = useId();
  return (
    <div className="space-y-2">
      <OptionLegend options={options} title="Choices" />
      <label htmlFor={id} className="block text-sm font-medium text-muted">
        Your answer
      </label>
      <OptionSelect
        id={id}
        options={options}
        value={listOf(value)[0] ?? ""}
        onChange={(chosen) => onChange([chosen])}
        disabled={feedback !== undefined}
        score={feedback?.mark}
        aria-describedby={promptId}
        className="min-h-14 w-full px-4 text-lg sm:max-w-sm"
      />
      {feedback && feedback.mark !== 1 && <RightOption options={options} id={listOf(feedback.solution)[0]} />}
    </div>
  );
}

export const selectAnswer: AnswerInput<ViewOf<"select">> = { Input };
