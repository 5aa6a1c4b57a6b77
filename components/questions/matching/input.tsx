import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { listOf, withEntry, type AnswerInput, type AnswerProps, type ViewOf } from "../answer-input";
import { Mark } from "../shared/marks";
import { OptionLegend, OptionSelect, RightOption } from "../shared/option-select";

/** About what a closed list shows on a phone. A longer choice is repeated beneath it. */
const FITS = 24;

function Input({ view: { rows, options }, value, onChange, feedback }: AnswerProps<ViewOf<"matching">>) {
  const t = useTranslations("questions");
  return (
    <fieldset className="min-w-0 space-y-3" disabled={feedback !== undefined}>
      <legend className="mb-2 text-sm font-medium text-muted">{t("input.match_each")}</legend>
      <OptionLegend options={options} title={t("input.matches")} />
      <ul className="card divide-y divide-line">
        {rows.map(({ html, spoken }, at) => {
          const chosen = options.find(({ id }) => id === listOf(value)[at]);
          const score = feedback?.parts?.[at];
          return (
            <li key={at} className="grid items-center gap-x-4 gap-y-2 px-4 py-3 text-lg sm:grid-cols-2">
              <RichText html={html} />
              <div className="min-w-0 space-y-1.5">
                <div className="flex items-center gap-2">
                  <OptionSelect
                    aria-label={spoken || t("input.row", { number: at + 1 })}
                    options={options}
                    value={chosen?.id ?? ""}
                    onChange={(id) => onChange(withEntry(value, rows.length, at, id))}
                    disabled={feedback !== undefined}
                    score={score}
                    className="min-h-12 w-full px-3"
                  />
                  <Mark score={score} />
                </div>
                {chosen && (chosen.isRich || chosen.spoken.length > FITS) && (
                  <RichText html={chosen.html} className="text-base" />
                )}
                {feedback && score !== 1 && <RightOption options={options} id={listOf(feedback.solution)[at]} />}
              </div>
            </li>
          );
        })}
      </ul>
    </fieldset>
  );
}

export const matchingInput: AnswerInput<ViewOf<"matching">> = {
  Input,
  isReady: ({ rows }, value) => listOf(value).filter(Boolean).length === rows.length,
};
