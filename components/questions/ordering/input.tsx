import clsx from "clsx";
import { X } from "lucide-react";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useTranslations } from "#translations";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { OptionView } from "@/lib/services/questions/screens";
import { RichText } from "@/components/player/rich-text";
import { listOf, type AnswerInput, type AnswerProps, type ViewOf } from "../answer-input";
import { lookOf, Mark, Shortcut } from "../shared/marks";

type View = ViewOf<"ordering">;

/** Puts an option in the first empty place, or takes it back, which leaves the others where they are. */
function pick({ options, length }: View, value: LearnerResponse | undefined, at: number): string[] {
  const id = options[at]?.id;
  const places = Array.from({ length }, (_, place) => listOf(value)[place] ?? "");
  if (id === undefined) return places;
  const place = places.indexOf(places.includes(id) ? id : "");
  return places.map((held, other) => (other !== place ? held : held === id ? "" : id));
}

const TILE = "relative flex min-h-12 min-w-0 items-center gap-3 rounded-xl border-2 px-4 py-1.5 text-lg";

function Tile(props: { option: OptionView; label: string; look: string; onPress?: () => void; children?: ReactNode }) {
  return (
    <div className={clsx(TILE, props.look)}>
      <RichText html={props.option.html} className="flex-1" />
      {props.children}
      {props.onPress && (
        <button
          type="button"
          aria-label={props.label}
          onClick={props.onPress}
          className="absolute inset-0 rounded-xl"
        />
      )}
    </div>
  );
}

function Input({ view, value, onChange, feedback }: AnswerProps<View>) {
  const t = useTranslations("questions");
  const { options, length } = view;
  const placed = Array.from({ length }, (_, at) => options.find(({ id }) => id === listOf(value)[at]));
  const left = options.filter((option) => !placed.includes(option));
  const group = useRef<HTMLFieldSetElement>(null);
  const [presses, setPresses] = useState(0);

  // The button that was pressed has gone, so the keyboard carries on from the options that are left.
  useEffect(() => {
    if (presses === 0) return;
    const next = group.current?.querySelector<HTMLElement>("ul button") ?? group.current;
    next?.focus({ preventScroll: true });
  }, [presses]);

  const press = (option: OptionView) => () => {
    onChange(pick(view, value, options.indexOf(option)));
    setPresses(presses + 1);
  };

  return (
    <fieldset ref={group} tabIndex={-1} className="min-w-0 space-y-4 outline-none">
      <legend className="mb-2 text-sm font-medium text-muted">
        {feedback
          ? t("input.your_order")
          : length < options.length
            ? t("input.pick_some_in_order", { count: length })
            : t("input.pick_in_order")}
      </legend>
      {!feedback && left.length > 0 && (
        <ul className="flex flex-wrap gap-2">
          {left.map((option) => (
            <li key={option.id} className="min-w-0">
              <Tile
                option={option}
                label={t("input.place", { option: option.spoken })}
                look="border-line bg-surface shadow-xs hover:border-edge"
                onPress={placed.includes(undefined) ? press(option) : undefined}
              >
                <Shortcut at={options.indexOf(option)} />
              </Tile>
            </li>
          ))}
        </ul>
      )}
      <ol aria-live="polite" className="space-y-2">
        {placed.map((option, at) => (
          <li key={at} className="grid grid-cols-[1.5rem_minmax(0,1fr)] items-center gap-2">
            <span className="text-center font-semibold text-muted tabular-nums">{at + 1}</span>
            {option ? (
              <Tile
                option={option}
                label={t("input.take_back", { option: option.spoken })}
                look={lookOf(feedback?.parts?.[at]) ?? "border-accent bg-accent-soft"}
                onPress={feedback ? undefined : press(option)}
              >
                {feedback ? <Mark score={feedback.parts?.[at]} /> : <X aria-hidden size={18} className="text-muted" />}
              </Tile>
            ) : (
              <div className={clsx(TILE, "border-dashed border-line")}>
                <span className="sr-only">{t("input.empty")}</span>
              </div>
            )}
          </li>
        ))}
      </ol>
      {feedback && feedback.mark !== 1 && (
        <div className="space-y-1 rounded-xl border-2 border-dashed border-good p-4">
          <p className="text-sm font-medium text-good">{t("input.right_order")}</p>
          <ol className="list-decimal pl-6">
            {listOf(feedback.solution)
              .flatMap((id) => options.filter((option) => option.id === id))
              .map(({ id, html }) => (
                <li key={id}>
                  <RichText html={html} className="inline-block max-w-full align-top" />
                </li>
              ))}
          </ol>
        </div>
      )}
    </fieldset>
  );
}

export const orderingInput: AnswerInput<View> = {
  Input,
  pick,
  isReady: ({ length }, value) => listOf(value).filter(Boolean).length === length,
};
