import clsx from "clsx";
import { Flag, TriangleAlert } from "lucide-react";
import { useFormatter, useTranslations } from "#translations";
import { isAnswered } from "@/lib/catalog/tests/answer-sheet";
import type { Entry } from "./sheet-state";

interface Props {
  entries: readonly Entry[];
  /** Which to show; all by default. */
  only?: (entry: Entry) => boolean;
  current?: number;
  onMove: (position: number) => void;
}

const looks = {
  answered: "border-accent bg-accent text-on-accent",
  unreadable: "border-warn bg-warn-soft text-warn",
  blank: "border-edge bg-surface hover:bg-sunken",
};

function stateOf(entry: Entry): keyof typeof looks {
  if (entry.problem) return "unreadable";
  return isAnswered(entry) ? "answered" : "blank";
}

/** A button for each question, which says whether it is answered and flagged. */
export function QuestionLinks({ entries, only = () => true, current, onMove }: Props) {
  const t = useTranslations("testing.sheet");
  const format = useFormatter();
  return (
    <ol className="flex flex-wrap gap-2">
      {entries.map((entry, position) => {
        if (!only(entry)) return null;
        const state = stateOf(entry);
        const isFlagged = entry.flag?.isOn ?? false;
        return (
          <li key={position}>
            <button
              type="button"
              aria-label={t("goTo", { number: position + 1, state, isFlagged: String(isFlagged) })}
              aria-current={position === current ? "step" : undefined}
              onClick={() => onMove(position)}
              className={clsx(
                "relative flex h-10 min-w-10 items-center justify-center gap-1 rounded-lg border px-1 text-sm font-semibold tabular-nums",
                looks[state],
                position === current && "ring-2 ring-ink ring-offset-2 ring-offset-surface",
              )}
            >
              {format.number(position + 1)}
              {entry.problem && <TriangleAlert aria-hidden size={12} />}
              {isFlagged && (
                <span className="absolute -top-1.5 -right-1.5 rounded-full border border-edge bg-surface p-0.5 text-warn">
                  <Flag aria-hidden size={11} className="fill-current" />
                </span>
              )}
            </button>
          </li>
        );
      })}
    </ol>
  );
}
