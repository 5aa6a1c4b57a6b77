import { Lightbulb, Sparkles } from "lucide-react";
import { useEffect, useEffectEvent, useRef, type MouseEvent } from "react";
import { useTranslations } from "#translations";
import { isBegun } from "@/components/questions/answer-input";
import { Answer, inputFor } from "@/components/questions/inputs";
import { useTurnedBackWords } from "@/components/questions/use-turned-back-words";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { PlayerAction } from "@/lib/services/learning/player/act";
import type { Feedback, ItemView } from "@/lib/services/questions/screens";
import { FeedbackPanel } from "./feedback-panel";
import { focusAnswerIn } from "./focus-answer";
import { draftOf, isBusy } from "./player-state";
import { RichText } from "./rich-text";
import { SendProblem } from "./send-problem";
import type { Controls } from "./use-session";
import { useShortcuts } from "./use-shortcuts";

interface Props {
  step: number;
  item: ItemView;
  /** For a question; a card has its own title. */
  heading: string;
  /** Why it was chosen. */
  note?: string;
  hints?: readonly SafeHtml[];
  hintsLeft?: number;
  canSkip?: boolean;
  /** Whether the answer is followed by feedback. */
  isChecked: boolean;
  feedback?: Feedback;
  /** Sends whatever has been entered, so that it is not lost to the clock. */
  isTimeUp?: boolean;
  controls: Controls;
}

/** A button that is pressed from the keyboard counts no clicks. */
const byPointer = (event: MouseEvent) => event.detail > 0;

/** One question or card. It is mounted anew for each step. */
export function ItemStep(props: Props) {
  const t = useTranslations("player");
  const {
    step,
    item,
    heading,
    note,
    hints = [],
    hintsLeft = 0,
    canSkip = true,
    isChecked,
    feedback,
    isTimeUp,
    controls: { state, dispatch },
  } = props;
  const { answer } = item;
  const input = answer && inputFor(answer);

  const draft = draftOf(state);
  const turnedBack = useTurnedBackWords(state.turnedBack);
  const send = (action: PlayerAction, isTap?: boolean) => dispatch({ type: "acted", action, isTap });
  function setDraft(entered: LearnerResponse | undefined) {
    if (entered !== undefined) dispatch({ type: "entered", response: entered });
  }
  // The recorded answer, which is another device's if that was first.
  const response = feedback?.response ?? draft;
  const isFaceDown = answer && input?.isFaceDown?.(answer);
  const isReady = answer && (input?.isReady?.(answer, response) ?? isBegun(response));
  const canGoOn = !answer || feedback !== undefined || isFaceDown || isReady;

  const article = useRef<HTMLElement>(null);
  const outcome = useRef<HTMLDivElement>(null);
  const focusAnswer = () => focusAnswerIn(article.current);
  useEffect(() => {
    window.scrollTo(0, 0);
    focusAnswer();
  }, []);
  useEffect(() => {
    if (feedback) outcome.current?.focus({ preventScroll: true });
    if (feedback || turnedBack || hints.length > 0) outcome.current?.scrollIntoView({ block: "nearest" });
  }, [feedback, turnedBack, hints.length]);

  function pick(digit: number) {
    if (answer && !feedback) setDraft(input?.pick?.(answer, draft, digit - 1));
  }

  function goOn(isTap: boolean) {
    if (feedback) dispatch({ type: "continued", isTap });
    else if (!answer || isFaceDown) send({ type: answer ? "turn" : "read", step }, isTap);
    else if (isReady && response) send({ type: "answer", step, response }, isTap);
  }

  const handIn = useEffectEvent(() =>
    send(response && isBegun(response) && !feedback ? { type: "answer", step, response } : { type: "look", step }),
  );
  useEffect(() => {
    if (isTimeUp && state.hasArrived) handIn();
  }, [isTimeUp, state.hasArrived]);

  function showHint(isTap: boolean) {
    send({ type: "hint", step, count: hints.length + 1 }, isTap);
    focusAnswer();
  }

  useShortcuts({ onEnter: () => goOn(false), onDigit: pick });
  const sendLabel = isFaceDown ? t("turn") : isChecked && !input?.markedBy ? t("check") : t("submit");

  return (
    <>
      <article
        ref={article}
        tabIndex={-1}
        aria-labelledby="step-title"
        data-step={step}
        className="mx-auto w-full max-w-2xl flex-1 space-y-6 px-4 py-6 outline-none sm:py-10"
      >
        <div className="space-y-1">
          <h2
            id="step-title"
            className={item.title ? "text-2xl font-semibold tracking-tight" : "font-semibold text-accent"}
          >
            {item.title || heading}
          </h2>
          {note && (
            <p className="flex items-start gap-1.5 text-sm text-muted">
              <Sparkles aria-hidden size={14} className="mt-0.75 shrink-0" />
              {note}
            </p>
          )}
        </div>
        <RichText id="prompt" html={item.prompt} className={answer ? "text-xl sm:text-2xl" : "text-lg"} />
        {answer && <Answer view={answer} value={response} onChange={setDraft} feedback={feedback} promptId="prompt" />}
        <div ref={outcome} tabIndex={-1} aria-live="polite" className="scroll-mb-28 space-y-3 outline-none">
          {!feedback &&
            hints.map((hint, at) => (
              <div key={at} className="flex gap-3 rounded-xl bg-accent-soft p-4">
                <Lightbulb
                  role="img"
                  aria-label={t("hintNumber", { number: at + 1 })}
                  size={20}
                  className="mt-1 shrink-0 text-accent"
                />
                <RichText html={hint} />
              </div>
            ))}
          {turnedBack && <Notice tone="warn">{turnedBack}</Notice>}
          {feedback && <FeedbackPanel item={item} feedback={feedback} />}
        </div>
      </article>
      <div className="sticky bottom-0 z-2 border-t border-line bg-surface">
        <div className="mx-auto flex max-w-2xl flex-wrap items-center gap-1 px-4 py-3">
          {state.failure && <SendProblem failure={state.failure} />}
          {!feedback && canSkip && (
            <Button
              variant="quiet"
              className="-ml-2"
              aria-disabled={state.isSettling}
              onClick={(event) => send({ type: "skip", step }, byPointer(event))}
            >
              {t("skip")}
            </Button>
          )}
          {!feedback && hintsLeft > 0 && (isFaceDown || input?.markedBy !== "learner") && (
            <Button variant="quiet" aria-disabled={state.isSettling} onClick={(event) => showHint(byPointer(event))}>
              <Lightbulb aria-hidden size={16} />
              {t("hint")}
            </Button>
          )}
          <Button
            size="large"
            className="ml-auto min-w-32 sm:min-w-44"
            disabled={!canGoOn}
            aria-busy={isBusy(state)}
            aria-disabled={state.isSettling}
            onClick={(event) => goOn(byPointer(event))}
          >
            {!answer || feedback ? t("continue") : sendLabel}
          </Button>
        </div>
      </div>
    </>
  );
}
