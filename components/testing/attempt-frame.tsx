import type { ReactNode } from "react";
import { useTranslations } from "#translations";
import { TopBar } from "@/components/player/top-bar";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { AttemptView } from "@/lib/services/testing/take-attempt";
import { Clock } from "./clock";
import { TimeWarning } from "./time-warning";

export interface PlayerProps<Screen> {
  attempt: AttemptView;
  first: Screen;
  startSession: FormAction;
}

interface Props {
  attempt: AttemptView;
  /** Absent once it is over. */
  progress?: { done: number; length: number };
  testMsLeft?: number;
  itemMsLeft?: number;
  children: ReactNode;
}

/** What stands around every screen of an attempt: the way out, the progress and the clocks. */
export function AttemptFrame(props: Props) {
  const t = useTranslations("testing");
  const { attempt, progress, testMsLeft = Infinity, itemMsLeft = Infinity, children } = props;
  const { test, kiosk } = attempt;
  const isTimed = Number.isFinite(Math.min(testMsLeft, itemMsLeft));
  const leave = kiosk
    ? { href: kiosk.entrance, label: t("kiosk.leave") }
    : { href: paths.test(test), label: isTimed ? t("leaveTimed") : t("leave") };
  return (
    <main id="main" className="flex min-h-dvh flex-col">
      <TopBar title={test.name} leave={leave} progress={progress} isPreview={test.isPreview}>
        <div className="grid justify-items-end gap-1 empty:hidden">
          {Number.isFinite(itemMsLeft) && <Clock of="question" msLeft={itemMsLeft} />}
          {Number.isFinite(testMsLeft) && <Clock of="test" msLeft={testMsLeft} />}
        </div>
      </TopBar>
      {Number.isFinite(testMsLeft) && <TimeWarning msLeft={testMsLeft} />}
      {children}
    </main>
  );
}
