import { useTranslations } from "#translations";
import { ItemStep } from "@/components/player/item-step";
import { useSession } from "@/components/player/use-session";
import type { StepScreen } from "@/lib/services/testing/screens";
import { AttemptFrame, type PlayerProps } from "./attempt-frame";
import { pauseBetweenBeats, useHeartbeat } from "./heartbeat";
import { TestResult } from "./test-result";
import { useElapsed } from "./use-elapsed";
import { WaitingNotice } from "./waiting-notice";

/** A test that goes one question at a time, with no going back. */
export function StepPlayer({ attempt, first, startSession }: PlayerProps<StepScreen>) {
  const t = useTranslations("testing");
  const url = `/api/attempts/${attempt.id}`;
  const controls = useSession(url, first, { isStored: !attempt.kiosk });
  const { screen } = controls.state;
  const question = screen.kind === "item" ? screen : undefined;
  const { testMsLeft = Infinity, itemMsLeft = Infinity } = question ?? {};
  const soonest = Math.min(testMsLeft, itemMsLeft);
  const elapsed = useElapsed(screen, Number.isFinite(soonest));

  const pauseMs = screen.kind === "result" ? undefined : pauseBetweenBeats(testMsLeft - elapsed);
  useHeartbeat(url, pauseMs, ({ timing, isOver }) => {
    const known = question?.timing ?? timing;
    if (isOver || timing.testEndsAt !== known.testEndsAt || timing.extraTimePercent !== known.extraTimePercent)
      controls.dispatch({ type: "acted", action: { type: "look", step: 0 } });
  });

  return (
    <AttemptFrame
      attempt={attempt}
      progress={screen.kind === "result" ? undefined : screen}
      testMsLeft={testMsLeft - elapsed}
      itemMsLeft={itemMsLeft - elapsed}
    >
      {screen.kind === "item" ? (
        <ItemStep
          key={screen.step}
          {...screen}
          heading={t("question", { number: screen.step })}
          isTimeUp={elapsed >= soonest}
          controls={controls}
        />
      ) : screen.kind === "waiting" ? (
        <WaitingNotice controls={controls} />
      ) : (
        <TestResult test={attempt.test} result={screen} startSession={startSession} />
      )}
    </AttemptFrame>
  );
}
