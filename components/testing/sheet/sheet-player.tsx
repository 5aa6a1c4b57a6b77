import { useEffect } from "react";
import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { isAnswered } from "@/lib/catalog/tests/answer-sheet";
import type { SheetScreen } from "@/lib/services/testing/screens";
import { AttemptFrame, type PlayerProps } from "../attempt-frame";
import { TestResult } from "../test-result";
import { useElapsed } from "../use-elapsed";
import { QuestionLinks } from "./question-links";
import { SheetBar } from "./sheet-bar";
import { SheetQuestion } from "./sheet-question";
import { SheetReview } from "./sheet-review";
import { entriesOf } from "./sheet-state";
import { useSheet } from "./use-sheet";

/** A fixed form in which the learner may go back, change and flag, and then hands in. */
export function SheetPlayer({ attempt, first, startSession }: PlayerProps<SheetScreen>) {
  const t = useTranslations("testing.sheet");
  const { items, points, canSkip } = first;
  const [state, dispatch] = useSheet(`/api/attempts/${attempt.id}`, first, !attempt.kiosk);
  const { status, position, ended, isHandingIn } = state;
  const { testMsLeft = Infinity } = status;
  const msLeft = testMsLeft - useElapsed(status, Number.isFinite(testMsLeft) && !ended);

  const hasGoneOnElsewhere = ended !== undefined && !ended.result;
  useEffect(() => {
    if (hasGoneOnElsewhere) location.reload();
  }, [hasGoneOnElsewhere]);

  if (ended?.result) {
    return (
      <AttemptFrame attempt={attempt}>
        <TestResult test={attempt.test} result={ended.result} late={ended.late} startSession={startSession} />
      </AttemptFrame>
    );
  }

  const entries = entriesOf(state);
  const item = items[position];
  const entry = entries[position];
  const isTimeUp = msLeft <= 0;
  const mayHandIn = canSkip || entries.every(isAnswered);
  const moveTo = (to: number) => dispatch({ type: "moved", position: to });
  const progress = { done: entries.filter(isAnswered).length, length: entries.length };
  return (
    <AttemptFrame attempt={attempt} progress={progress} testMsLeft={msLeft}>
      <div className="mx-auto flex w-full max-w-2xl flex-1 flex-col justify-between gap-6 px-4 py-6 sm:pt-10">
        {item && entry ? (
          <SheetQuestion
            key={position}
            item={item}
            entry={entry}
            position={position}
            length={items.length}
            points={points.every((worth) => worth === 1) ? undefined : points[position]}
            isLocked={isTimeUp || isHandingIn}
            dispatch={dispatch}
          />
        ) : (
          <SheetReview entries={entries} mayHandIn={mayHandIn} onMove={moveTo} />
        )}
        <nav aria-labelledby="all-questions" className="space-y-2">
          <div className="flex min-h-8 items-center justify-between gap-3">
            <h2 id="all-questions" className="text-sm font-medium text-muted">
              {t("questions")}
            </h2>
            {position + 1 < items.length && (
              <Button variant="quiet" size="small" className="-mr-2.5" onClick={() => moveTo(items.length)}>
                {t("finish")}
              </Button>
            )}
          </div>
          <QuestionLinks entries={entries} current={position} onMove={moveTo} />
        </nav>
      </div>
      <SheetBar state={state} mayHandIn={mayHandIn} isTimeUp={isTimeUp} dispatch={dispatch} />
    </AttemptFrame>
  );
}
