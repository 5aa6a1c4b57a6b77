import clsx from "clsx";
import type { ComponentProps } from "react";
import { useTranslations } from "#translations";
import type { OptionView } from "@/lib/services/questions/screens";
import { RichText } from "@/components/player/rich-text";
import { lookOf } from "./marks";

const letterAt = (at: number) => (at < 26 ? String.fromCharCode(65 + at) : String(at + 1));
const needsLegend = (options: OptionView[]) => options.some(({ isRich }) => isRich);

interface Props extends Omit<ComponentProps<"select">, "onChange"> {
  options: OptionView[];
  onChange: (id: string) => void;
  score?: number;
}

/** The browser's own list, which every phone and screen reader knows. It holds only plain text: see `OptionLegend`. */
export function OptionSelect({ options, onChange, score, className, ...rest }: Props) {
  const t = useTranslations("questions");
  const isLettered = needsLegend(options);
  return (
    <select
      {...rest}
      onChange={(event) => onChange(event.target.value)}
      className={clsx(
        "max-w-full min-w-0 truncate rounded-xl border-2 text-ink opacity-100 enabled:cursor-pointer disabled:appearance-none",
        lookOf(score) ?? (rest.value ? "border-accent bg-accent-soft" : "border-edge bg-surface"),
        className,
      )}
    >
      <option value="">{t(rest.disabled ? "input.no_answer" : "input.choose")}</option>
      {options.map(({ id, spoken }, at) => (
        <option key={id} value={id}>
          {isLettered ? `${letterAt(at)}: ${spoken}` : spoken}
        </option>
      ))}
    </select>
  );
}

/** Options with formulas or images, set in full under the letters that they have in the list. */
export function OptionLegend({ options, title }: { options: OptionView[]; title: string }) {
  if (!needsLegend(options)) return null;
  return (
    <div className="space-y-2 rounded-xl bg-sunken p-4">
      <p className="text-sm font-medium text-muted">{title}</p>
      <ul className="flex flex-wrap gap-x-8 gap-y-2">
        {options.map(({ id, html }, at) => (
          <li key={id} className="flex min-w-0 items-center gap-2 text-lg">
            <span className="font-semibold text-accent">{letterAt(at)}</span>
            <RichText html={html} />
          </li>
        ))}
      </ul>
    </div>
  );
}

/** What should have been chosen. */
export function RightOption({ options, id }: { options: OptionView[]; id: string | undefined }) {
  const t = useTranslations("questions");
  const option = options.find((candidate) => candidate.id === id);
  return (
    <div className="flex items-baseline gap-2 text-base">
      <span className="shrink-0 text-sm font-medium text-good">{t("input.answer")}</span>
      {option && <RichText html={option.html} />}
    </div>
  );
}
