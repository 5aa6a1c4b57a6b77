import { useId } from "react";
import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { BLANK_SIZE, listOf, type AnswerInput, type AnswerProps, type BlankInput, type ViewOf } from "../answer-input";
import { OptionLegend, OptionSelect, RightOption } from "../shared/option-select";

function Input({ view: { options }, value, onChange, feedback, promptId }: AnswerProps<ViewOf<"select">>) {
  const t = useTranslations("questions");
  const id = useId();
  return (
    <div className="space-y-2">
      <OptionLegend options={options} title={t("input.choices")} />
      <label htmlFor={id} className="block text-sm font-medium text-muted">
        {t("input.your_answer")}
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

export const selectInput: AnswerInput<ViewOf<"select">> = { Input };

function Legend({ view, number }: { view: ViewOf<"select">; number: number }) {
  const t = useTranslations("questions");
  return <OptionLegend options={view.options} title={t("input.choices_for_blank", { number })} />;
}

export const selectBlank: BlankInput<ViewOf<"select">> = {
  Input: ({ view, isLocked, ...rest }) => (
    <OptionSelect {...rest} options={view.options} disabled={isLocked} className={BLANK_SIZE} />
  ),
  Solution({ view, entry }) {
    const option = view.options.find(({ id }) => id === entry);
    return option && <RichText html={option.html} className="font-semibold" />;
  },
  Help: Legend,
};
