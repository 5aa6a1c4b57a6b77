import { Minus, Plus } from "lucide-react";
import { useId } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { textOf, type AnswerInput, type AnswerProps, type ViewOf } from "../answer-input";
import { SolutionWithUnit } from "../shared/solution-line";

/** It holds no answer until it is touched. The buttons spare a finger the last, exact part of a drag. */
function Input({ view: { min, max, step, unit }, value, onChange, feedback, promptId }: AnswerProps<ViewOf<"slider">>) {
  const t = useTranslations("questions");
  const id = useId();
  const stops = Math.floor((max - min) / step + 1e-9);
  const stopAt = (stop: number) => String(Number((min + Math.min(stops, Math.max(0, stop)) * step).toFixed(10)));
  const chosen = textOf(value);
  const stop = chosen ? Math.round((Number(chosen) - min) / step) : Math.round(stops / 2);
  const withUnit = (number: string | number) => (unit ? `${number} ${unit}` : String(number));
  const nudge = (by: number, label: string, Icon: typeof Plus) =>
    !feedback && (
      <Button variant="secondary" aria-label={label} tabIndex={-1} onClick={() => onChange(stopAt(stop + by))}>
        <Icon aria-hidden size={18} />
      </Button>
    );
  return (
    <div className="card space-y-2 p-4 sm:p-5">
      <label htmlFor={id} className="block text-sm font-medium text-muted">
        {t("input.your_answer")}
      </label>
      <div className="flex items-center justify-center gap-4">
        {nudge(-1, t("input.less"), Minus)}
        <p aria-hidden className="min-w-24 text-center text-3xl font-semibold tabular-nums">
          {chosen ? withUnit(chosen) : "?"}
        </p>
        {nudge(1, t("input.more"), Plus)}
      </div>
      <input
        id={id}
        type="range"
        min={min}
        max={max}
        step={step}
        value={stopAt(stop)}
        onChange={(event) => onChange(event.target.value)}
        onClick={(event) => onChange(event.currentTarget.value)}
        disabled={feedback !== undefined}
        aria-valuetext={chosen ? withUnit(chosen) : t("input.no_answer_yet")}
        aria-describedby={promptId}
        className="h-11 w-full enabled:cursor-pointer"
      />
      <div aria-hidden className="flex justify-between text-sm text-muted tabular-nums">
        <span>{withUnit(min)}</span>
        <span>{withUnit(max)}</span>
      </div>
    </div>
  );
}

export const sliderInput: AnswerInput<ViewOf<"slider">> = { Input, Solution: SolutionWithUnit };
