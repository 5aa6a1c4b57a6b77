import clsx from "clsx";
import { Check } from "lucide-react";
import { Fragment, useId } from "react";
import { useTranslations } from "#translations";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { Feedback } from "@/lib/services/questions/screens";
import { RichText } from "@/components/player/rich-text";
import { listOf, type AnswerInput, type AnswerProps, type ViewOf } from "../answer-input";
import { lookOf, Mark, outcomeOf, Shortcut } from "./marks";

type View = ViewOf<"choice">;

function pick({ multiple, options }: View, value: LearnerResponse | undefined, at: number): string[] {
  const id = options[at]?.id;
  const chosen = listOf(value);
  if (id === undefined) return chosen;
  if (!multiple) return [id];
  return chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id];
}

function markOf({ solution, mark = 0 }: Feedback, id: string, isChosen: boolean, multiple: boolean) {
  const isRight = listOf(solution).includes(id);
  if (!isChosen) {
    return isRight ? { score: 1, look: "border-dashed border-good bg-surface", label: "missed" as const } : undefined;
  }
  const score = isRight ? 1 : multiple ? 0 : mark;
  return { score, look: lookOf(score), label: `chosen_${outcomeOf(score)}` as const };
}

export function Choices({ view, value, onChange, feedback, legend }: AnswerProps<View> & { legend?: string }) {
  const t = useTranslations("questions");
  const name = useId();
  const { multiple, options } = view;
  const title = legend ?? (multiple ? t("input.choose_all") : undefined);
  return (
    <fieldset className="min-w-0 space-y-2.5" disabled={feedback !== undefined}>
      <legend className={title ? "mb-2 text-sm font-medium text-muted" : "sr-only"}>
        {title ?? t("input.choose_one")}
      </legend>
      {options.map(({ id, html, spoken, message }, at) => {
        const isChosen = listOf(value).includes(id);
        const outcome = feedback && markOf(feedback, id, isChosen, multiple);
        const remark = feedback?.remarks?.find(({ optionId }) => optionId === id);
        const resting = isChosen ? "border-accent bg-accent-soft" : "border-line bg-surface";
        return (
          <Fragment key={id}>
            <label
              className={clsx(
                "relative flex min-h-14 items-center gap-3 rounded-xl border-2 px-4 py-2 text-lg outline-offset-2 outline-accent has-focus-visible:outline-2",
                outcome?.look ?? resting,
                !feedback && !isChosen && "hover:border-edge",
              )}
            >
              <input
                type={multiple ? "checkbox" : "radio"}
                name={name}
                aria-label={message ? t(`options.${message}`) : spoken || t("input.option", { number: at + 1 })}
                checked={isChosen}
                onChange={() => onChange(pick(view, value, at))}
                className="absolute inset-0 z-1 size-full opacity-0 enabled:cursor-pointer disabled:pointer-events-none"
              />
              <span
                aria-hidden
                className={clsx(
                  "grid size-5 shrink-0 place-items-center border-2",
                  multiple ? "rounded-md" : "rounded-full",
                  isChosen ? "border-ink bg-ink text-surface" : "border-edge",
                )}
              >
                {isChosen &&
                  (multiple ? (
                    <Check size={14} strokeWidth={3.5} />
                  ) : (
                    <span className="size-1.5 rounded-full bg-surface" />
                  ))}
              </span>
              {message ? (
                <span className="flex-1">{t(`options.${message}`)}</span>
              ) : (
                <RichText html={html} className="flex-1" />
              )}
              {feedback ? (
                <Mark score={outcome?.score} label={outcome && t(`outcome.${outcome.label}`)} />
              ) : (
                <Shortcut at={at} />
              )}
            </label>
            {remark && <RichText html={remark.html} className="ml-6 border-l-2 border-edge pl-6" />}
          </Fragment>
        );
      })}
    </fieldset>
  );
}

export const choiceInput: AnswerInput<View> = { Input: Choices, pick, showsOptionRemarks: true };
