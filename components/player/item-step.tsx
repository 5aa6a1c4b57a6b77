import { Lightbulb, Sparkles } from "lucide-react";
import { useEffect, useEffectEvent, useRef } from "react";
import { useTranslations } from "#translations";
import { isBegun } from "@/components/questions/answer-input";
import { Answer, inputFor } from "@/components/questions/inputs";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { LearnerResponse } from "@/lib/catalog/questions/question-type";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { Feedback, ItemView } from "@/lib/services/questions/screens";
import { FeedbackPanel } from "./feedback-panel";
import { RichText } from "./rich-text";
import { SendProblem } from "./send-problem";
import { useDraft } from "./use-draft";
import type { SessionControls } from "./use-session";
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
  controls: Pick<SessionControls<unknown>, "send" | "goOn" | "isBusy" | "isAnswerSent" | "retry" | "failure">;
}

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
    controls,
  } = props;
  const { answer } = item;
  const input = answer && inputFor(answer);

  const [draft, keepDraft] = useDraft(step);
  function setDraft(entered: LearnerResponse | undefined) {
    if (entered !== undefined && !controls.isAnswerSent) keepDraft(entered);
  }
  // The recorded answer, which is another device's if that was first.
  const response = feedback?.response ?? draft;
  const isFaceDown = answer && input?.isFaceDown?.(answer);
  const isReady = answer && (input?.isReady?.(answer, response) ?? isBegun(response));
  const canGoOn = !answer || feedback !== undefined || isFaceDown || isReady;

  const article = useRef<HTMLElement>(null);
  const outcome = useRef<HTMLDivElement>(null);
  const focusAnswer = () =>
    (
      article.current?.querySelector<HTMLElement>("input:is([type=text], [type=range]), textarea, select") ??
      article.current
    )?.focus({
      preventScroll: true,
    });
  useEffect(() => {
    window.scrollTo(0, 0);
    focusAnswer();
  }, []);
  useEffect(() => {
    if (feedback) outcome.current?.focus({ preventScroll: true });
    if (feedback || controls.retry || hints.length > 0) outcome.current?.scrollIntoView({ block: "nearest" });
  }, [feedback, controls.retry, hints.length]);

  function pick(digit: number) {
    if (answer && !feedback) setDraft(input?.pick?.(answer, draft, digit - 1));
  }

  function goOn() {
    if (feedback) controls.goOn();
    else if (!answer || isFaceDown) controls.send({ type: answer ? "turn" : "read", step });
    else if (isReady && response) controls.send({ type: "answer", step, response });
  }

  const handIn = useEffectEvent(() =>
    controls.send(
      response && isBegun(response) && !feedback ? { type: "answer", step, response } : { type: "look", step },
    ),
  );
  useEffect(() => {
    if (isTimeUp) handIn();
  }, [isTimeUp]);

  function showHint() {
    controls.send({ type: "hint", step, count: hints.length + 1 });
    focusAnswer();
  }

  useShortcuts({ onEnter: goOn, onDigit: pick });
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
          {controls.retry && <Notice tone="warn">{controls.retry}</Notice>}
          {feedback && <FeedbackPanel item={item} feedback={feedback} />}
        </div>
      </article>
      <div className="sticky bottom-0 z-2 border-t border-line bg-surface">
        <div className="mx-auto flex max-w-2xl flex-wrap items-center gap-1 px-4 py-3">
          {controls.failure && <SendProblem failure={controls.failure} />}
          {!feedback && canSkip && (
            <Button variant="quiet" className="-ml-2" onClick={() => controls.send({ type: "skip", step })}>
              {t("skip")}
            </Button>
          )}
          {!feedback && hintsLeft > 0 && (isFaceDown || input?.markedBy !== "learner") && (
            <Button variant="quiet" onClick={showHint}>
              <Lightbulb aria-hidden size={16} />
              {t("hint")}
            </Button>
          )}
          <Button
            size="large"
            className="ml-auto min-w-32 sm:min-w-44"
            disabled={!canGoOn}
            aria-busy={controls.isBusy}
            onClick={goOn}
          >
            {!answer || feedback ? t("continue") : sendLabel}
          </Button>
        </div>
      </div>
    </>
  );
}
