import { Flag } from "lucide-react";
import { useEffect, useRef, useState, type Dispatch } from "react";
import { useTranslations } from "#translations";
import { focusAnswerIn } from "@/components/player/focus-answer";
import { RichText } from "@/components/player/rich-text";
import { useShortcuts } from "@/components/player/use-shortcuts";
import { Answer, inputFor } from "@/components/questions/inputs";
import { useTurnedBackWords } from "@/components/questions/use-turned-back-words";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import { isAnswered } from "@/lib/catalog/tests/answer-sheet";
import type { ItemView } from "@/lib/services/questions/screens";
import type { Entry, SheetEvent } from "./sheet-state";

interface Props {
  item: ItemView;
  entry: Entry;
  position: number;
  length: number;
  /** Absent if every question is worth 1. */
  points?: number;
  isLocked: boolean;
  dispatch: Dispatch<SheetEvent>;
}

/** An answer that is half typed often cannot be read, and that is no news until the typing stops. */
const TYPING_PAUSE_MS = 1200;

/** One question of a sheet. It is mounted anew at each visit. */
export function SheetQuestion({ item, entry, position, length, points, isLocked, dispatch }: Props) {
  const t = useTranslations("testing.sheet");
  const { answer: view } = item;
  const response = entry.answer?.response.length ? entry.answer.response : undefined;
  const isFlagged = entry.flag?.isOn ?? false;
  const problem = useTurnedBackWords(entry.problem);

  const article = useRef<HTMLElement>(null);
  const [spentBefore] = useState(entry.answer?.spentMs ?? 0);
  const [arrivedAt] = useState(Date.now);
  useEffect(() => {
    window.scrollTo(0, 0);
    focusAnswerIn(article.current);
  }, []);

  const [typedAt, setTypedAt] = useState<number>();
  useEffect(() => {
    if (typedAt === undefined) return;
    const timer = setTimeout(() => setTypedAt(undefined), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typedAt]);

  function enter(entered: LearnerResponse | undefined) {
    if (entered === undefined || isLocked) return;
    const at = Date.now();
    setTypedAt(at);
    dispatch({ type: "answered", at, response: entered, spentMs: spentBefore + at - arrivedAt });
  }

  function clear() {
    enter([]);
    focusAnswerIn(article.current);
  }

  useShortcuts({
    onEnter: () => dispatch({ type: "moved", position: position + 1 }),
    onDigit: (digit) => enter(view && inputFor(view).pick?.(view, response, digit - 1)),
  });

  return (
    <article ref={article} tabIndex={-1} aria-labelledby="step-title" data-step={position + 1} className="outline-none">
      <fieldset disabled={isLocked} className="min-w-0 space-y-6">
        <div className="flex flex-wrap items-center gap-x-3">
          <h2 id="step-title" className="font-semibold text-accent">
            {t("heading", { number: position + 1, length })}
          </h2>
          {points !== undefined && <p className="text-sm text-muted">{t("points", { points })}</p>}
          <Button
            variant="secondary"
            size="small"
            className="ml-auto"
            aria-pressed={isFlagged}
            onClick={() => dispatch({ type: "flagged", at: Date.now(), isOn: !isFlagged })}
          >
            <Flag
              aria-hidden
              size={16}

              className={isFlagged ? "fill-current text-warn" : ""}
            />
            {t("flag")}
          </Button>
        </div>
        <RichText id="prompt" html={item.prompt} className="text-xl sm:text-2xl" />
        {view && <Answer view={view} value={response} onChange={enter} promptId="prompt" />}
        <div className="min-h-8 space-y-3">
          {problem && typedAt === undefined && <Notice tone="warn">{problem}</Notice>}
          {isAnswered(entry) && (
            <Button variant="quiet" size="small" className="-ml-2.5" onClick={clear}>
              {t("clear")}
            </Button>
          )}
        </div>
      </fieldset>
    </article>
  );
}
