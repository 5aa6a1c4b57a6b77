import clsx from "clsx";
import { Check, Minus, X } from "lucide-react";
import { useTranslations } from "#translations";

const outcomes = {
  right: { look: "border-good bg-good-soft", text: "text-good", icon: Check },
  partly: { look: "border-warn bg-warn-soft", text: "text-warn", icon: Minus },
  wrong: { look: "border-bad bg-bad-soft", text: "text-bad", icon: X },
};

export const outcomeOf = (score: number) => (score === 1 ? "right" : score > 0 ? "partly" : "wrong");

/** The border and background of a part that has been marked. */
export const lookOf = (score: number | undefined): string | undefined =>
  score === undefined ? undefined : outcomes[outcomeOf(score)].look;

export function Mark({ score, label }: { score: number | undefined; label?: string }) {
  const t = useTranslations("questions");
  if (score === undefined) return null;
  const outcome = outcomeOf(score);
  const { icon: Icon, text } = outcomes[outcome];
  return (
    <Icon
      role="img"
      aria-label={label ?? t(`outcome.${outcome}`)}
      size={22}
      className={clsx("inline shrink-0", text)}
    />
  );
}

/** The digit that picks the option at a place. A phone has no keys to show. */
export function Shortcut({ at }: { at: number }) {
  if (at >= 9) return null;
  return (
    <kbd aria-hidden className="rounded-md border border-line px-1.5 font-sans text-sm text-muted max-sm:hidden">
      {at + 1}
    </kbd>
  );
}
