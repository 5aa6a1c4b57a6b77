import clsx from "clsx";
import { Check, X } from "lucide-react";
import { useId } from "react";
import type { AnswerView, Feedback } from "@/lib/services/learning/player/screens";
import { RichText } from "./rich-text";

interface Props {
  view: Extract<AnswerView, { kind: "choice" }>;
  chosen: readonly string[];
  onToggle?: (optionId: string) => void;
  /** Once it is given, the options show what was right and cannot be changed. */
  feedback?: Feedback;
}

const outcomes = {
  hit: { look: "border-good bg-good-soft", text: "text-good", icon: Check, words: "Your answer, correct" },
  missed: {
    look: "border-dashed border-good bg-surface",
    text: "text-good",
    icon: Check,
    words: "Correct, not chosen",
  },
  wrong: { look: "border-bad bg-bad-soft", text: "text-bad", icon: X, words: "Your answer, incorrect" },
};

function outcomeOf(isChosen: boolean, isRight: boolean) {
  if (isRight) return isChosen ? outcomes.hit : outcomes.missed;
  return isChosen ? outcomes.wrong : undefined;
}

export function ChoiceAnswer({ view: { multiple, options }, chosen, onToggle, feedback }: Props) {
  const name = useId();
  return (
    <fieldset className="min-w-0 space-y-2.5" disabled={feedback !== undefined}>
      <legend className={multiple ? "mb-2 text-sm font-medium text-muted" : "sr-only"}>
        {multiple ? "Choose all that apply" : "Choose one"}
      </legend>
      {options.map(({ id, html, spoken }, at) => {
        const isChosen = chosen.includes(id);
        const outcome = feedback && outcomeOf(isChosen, [feedback.solution].flat().includes(id));
        const resting = isChosen ? "border-accent bg-accent-soft" : "border-line bg-surface";
        return (
          <label
            key={id}
            className={clsx(
              "relative flex min-h-14 items-center gap-3 rounded-xl border-2 px-4 py-2 text-lg outline-offset-2 outline-accent has-focus-visible:outline-2",
              outcome?.look ?? resting,
              !feedback && !isChosen && "hover:border-edge",
            )}
          >
            <input
              type={multiple ? "checkbox" : "radio"}
              name={name}
              aria-label={spoken || `Option ${at + 1}`}
              checked={isChosen}
              onChange={() => onToggle?.(id)}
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
            <RichText html={html} className="flex-1" />
            {outcome && (
              <outcome.icon
                role="img"
                aria-label={outcome.words}
                size={22}
                className={clsx("shrink-0", outcome.text)}
              />
            )}
            {!feedback && at < 9 && (
              <kbd
                aria-hidden
                className="rounded-md border border-line px-1.5 font-sans text-sm text-muted max-sm:hidden"
              >
                {at + 1}
              </kbd>
            )}
          </label>
        );
      })}
    </fieldset>
  );
}
