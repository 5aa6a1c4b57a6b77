"use client";

import { useTranslations } from "#translations";
import { ItemStep } from "@/components/player/item-step";
import { TopBar } from "@/components/player/top-bar";
import { useSession } from "@/components/player/use-session";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { AttemptView } from "@/lib/services/testing/take-attempt";
import { Clock } from "./clock";
import { TestResult } from "./test-result";
import { useElapsed } from "./use-elapsed";
import { WaitingNotice } from "./waiting-notice";

export function TestPlayer({
  attempt: { id, test, screen: first },
  startSession,
}: {
  attempt: AttemptView;
  startSession: FormAction;
}) {
  const t = useTranslations("testing");
  const controls = useSession(`/api/attempts/${id}`, first);
  const { screen } = controls.state;
  const question = screen.kind === "item" ? screen : undefined;
  const { testMsLeft = Infinity, itemMsLeft = Infinity } = question ?? {};
  const soonest = Math.min(testMsLeft, itemMsLeft);
  const elapsed = useElapsed(screen, Number.isFinite(soonest));

  return (
    <main id="main" className="flex min-h-dvh flex-col">
      <TopBar
        title={test.name}
        leave={{
          href: paths.test(test),
          label: Number.isFinite(soonest) ? t("leaveTimed") : t("leave"),
        }}
        progress={screen.kind === "result" ? undefined : screen}
        isPreview={test.isPreview}
      >
        <div className="grid justify-items-end gap-1 empty:hidden">
          {Number.isFinite(itemMsLeft) && <Clock of="question" msLeft={itemMsLeft - elapsed} />}
          {Number.isFinite(testMsLeft) && <Clock of="test" msLeft={testMsLeft - elapsed} />}
        </div>
      </TopBar>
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
        <TestResult test={test} result={screen} startSession={startSession} />
      )}
    </main>
  );
}
