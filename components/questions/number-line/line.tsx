import { Slider } from "@base-ui/react/slider";
import clsx from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { textOf, type AnswerProps, type ViewOf } from "../answer-input";
import { bearingOf, marksOf, responseOf, type LineMark } from "./marks";

type View = ViewOf<"number_line">;

/** An interval's ends can go one place past the ticks, onto the arrows. */
const rangeOf = ({ ticks, isInterval }: View) => ({
  min: isInterval ? -1 : 0,
  max: ticks.length - (isInterval ? 0 : 1),
});

function leftOf(view: View, tick: number): number {
  const { min, max } = rangeOf(view);
  return (100 * (tick - min)) / (max - min);
}

function useWordsFor(view: View): (mark: LineMark) => string {
  const t = useTranslations("questions");
  return ({ tick, isIncluded }) => {
    if (!view.ticks[tick]) return t("line.endless");
    const { label, offset } = bearingOf(view, tick);
    // A tick without a number is counted out, as the eye would, and not named.
    const place =
      offset === 0 ? label : t(offset > 0 ? "line.right_of" : "line.left_of", { count: Math.abs(offset), label });
    return view.isInterval ? t(isIncluded ? "line.included" : "line.excluded", { place }) : place;
  };
}

function Drawing({ view, marks, tone }: { view: View; marks: readonly LineMark[]; tone: string }) {
  const [low, high] = marks.map(({ tick }) => leftOf(view, tick));
  return (
    <div aria-hidden className="pointer-events-none absolute inset-x-0 top-6">
      <div className="absolute -inset-x-3 h-0.5 -translate-y-1/2 bg-ink" />
      {view.ticks.map(({ value, label }, tick) => (
        <div key={value} style={{ left: `${leftOf(view, tick)}%` }} className="absolute">
          <div className={clsx("absolute w-0.5 -translate-1/2 bg-ink", label ? "h-5" : "h-3")} />
          <span className="absolute top-4 -translate-x-1/2 text-xs whitespace-nowrap tabular-nums sm:text-sm">
            {label}
          </span>
        </div>
      ))}
      <div className={tone}>
        {low !== undefined && high !== undefined && (
          <div
            style={{ left: `${low}%`, width: `${high - low}%` }}
            className="absolute h-1.5 -translate-y-1/2 bg-current"
          />
        )}
        {marks.map(({ tick, isIncluded }, end) => {
          const Arrow = end === 0 ? ChevronLeft : ChevronRight;
          return (
            <div key={end} style={{ left: `${leftOf(view, tick)}%` }} className="absolute -translate-1/2">
              {view.ticks[tick] ? (
                <div
                  className={clsx(
                    "size-5 rounded-full border-3 border-current",
                    isIncluded ? "bg-current" : "bg-surface",
                  )}
                />
              ) : (
                <Arrow size={32} strokeWidth={3.5} />
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}

function StillLine({ view, response, title, tone }: { view: View; response: string; title: string; tone: string }) {
  const marks = response ? marksOf(view, response) : [];
  const wordsFor = useWordsFor(view);
  return (
    <div>
      <p className="text-sm font-medium text-muted">
        {title} <span className="sr-only">{marks.map(wordsFor).join("; ")}</span>
      </p>
      <div dir="ltr" className="relative mx-4 h-18">
        <Drawing view={view} marks={marks} tone={tone} />
      </div>
    </div>
  );
}

export default function Line({ view, value, onChange, feedback, promptId }: AnswerProps<View>) {
  const t = useTranslations("questions");
  const wordsFor = useWordsFor(view);
  const response = textOf(value);
  if (feedback)
    return (
      <>
        <StillLine
          view={view}
          response={response}
          title={t("input.your_answer")}
          tone={feedback.mark === 1 ? "text-good" : "text-bad"}
        />
        {feedback.mark !== 1 && (
          <StillLine view={view} response={textOf(feedback.solution)} title={t("input.answer")} tone="text-good" />
        )}
      </>
    );

  const marks = marksOf(view, response);
  const { min, max } = rangeOf(view);
  const set = (next: LineMark[]) => onChange(responseOf(view, next));
  const moveTo = (ticks: readonly number[]) =>
    set(marks.map((mark, end) => ({ ...mark, tick: ticks[end] ?? mark.tick })));
  const names = view.isInterval ? [t("line.left_end"), t("line.right_end")] : [t("input.your_answer")];
  const nudge = (by: number) => moveTo(marks.map(({ tick }) => Math.max(min, Math.min(max, tick + by))));
  return (
    <>
      <p className="text-sm font-medium text-muted">
        {t(view.isInterval ? "line.place_interval" : "line.place_point")}
      </p>
      <Slider.Root
        dir="ltr"
        min={min}
        max={max}
        minStepsBetweenValues={1}
        thumbCollisionBehavior="none"
        value={marks.map(({ tick }) => tick)}
        onValueChange={(ticks) => moveTo([ticks].flat())}
        className="relative mx-4 h-18"
      >
        <Drawing view={view} marks={marks} tone={response ? "text-accent" : "text-muted"} />
        {/* A mark that is touched where it rests has been placed there. */}
        <Slider.Control
          onPointerUp={() => response || set(marks)}
          className="relative h-12 cursor-pointer touch-none select-none"
        >
          {marks.map((mark, end) => (
            <Slider.Thumb
              key={end}
              index={end}
              aria-label={names[end]}
              aria-describedby={promptId}
              getAriaValueText={() => wordsFor(mark)}
              className="size-11 rounded-full outline-accent has-focus-visible:outline-2"
            />
          ))}
        </Slider.Control>
      </Slider.Root>
      <div dir="ltr" className={clsx("flex flex-wrap gap-x-4", view.isInterval ? "justify-between" : "justify-center")}>
        {view.isInterval ? (
          marks.map((mark, end) => (
            <Choice
              key={end}
              checked={mark.isIncluded}
              disabled={!view.ticks[mark.tick]}
              onChange={({ target }) => set(marks.with(end, { ...mark, isIncluded: target.checked }))}
            >
              {t(end === 0 ? "line.include_left" : "line.include_right")}
            </Choice>
          ))
        ) : (
          <>
            <Button variant="secondary" aria-label={t("input.less")} tabIndex={-1} onClick={() => nudge(-1)}>
              <ChevronLeft aria-hidden size={18} />
            </Button>
            <Button variant="secondary" aria-label={t("input.more")} tabIndex={-1} onClick={() => nudge(1)}>
              <ChevronRight aria-hidden size={18} />
            </Button>
          </>
        )}
      </div>
    </>
  );
}
