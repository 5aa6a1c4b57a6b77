import { createContext, use, useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { useTranslations } from "#translations";
import { Button, buttonClass } from "@/components/ui/button";
import type { AttemptView } from "@/lib/services/testing/take-attempt";
import { forgetAtKiosk } from "./forget-at-kiosk";
import { sendBeat } from "./heartbeat";

/** The longest that a result stays on an untouched screen. */
const RESULT_MS = 30_000;
const WARNING_MS = 20_000;
/** Less than the server's grace, so that it never forgets someone before their page does. */
const REPORT_EVERY_MS = 1500;
const TICK_MS = 250;
const SIGNS_OF_LIFE = ["click", "pointerdown", "pointermove", "keydown", "input", "wheel"];

interface KioskControls {
  /** The result is on the screen. */
  finish: () => void;
  leave: () => void;
}

const KioskContext = createContext<KioskControls | undefined>(undefined);

/** Nothing unless the computer is shared. */
export const useKiosk = (): KioskControls | undefined => use(KioskContext);

/** For how long nobody has touched the page. `onTouch` is called now and then while somebody does. */
function useIdleMs(onTouch: () => void): number {
  const [idleMs, setIdleMs] = useState(0);
  const report = useEffectEvent(onTouch);
  useEffect(() => {
    // Not performance.now(), which stands still while a tablet sleeps.
    let touchedAt = Date.now();
    let reportedAt = touchedAt;
    const touch = () => {
      touchedAt = Date.now();
      if (touchedAt - reportedAt < REPORT_EVERY_MS) return;
      reportedAt = touchedAt;
      report();
    };
    const listening = new AbortController();
    for (const name of SIGNS_OF_LIFE)
      document.addEventListener(name, touch, { signal: listening.signal, capture: true });
    const ticking = setInterval(() => setIdleMs(Date.now() - touchedAt), TICK_MS);
    return () => {
      listening.abort();
      clearInterval(ticking);
    };
  }, []);
  return idleMs;
}

interface Props {
  attempt: AttemptView;
  idleMs: number;
  entrance: string;
  children: ReactNode;
}

/** Shows an attempt only while the server still knows its learner: a page that the Back button restores must ask first. */
export function Kiosk({ attempt, idleMs, entrance, children }: Props) {
  const t = useTranslations("testing.kiosk");
  const url = `/api/attempts/${attempt.id}`;
  const [stage, setStage] = useState<"asking" | "answering" | "finished" | "forgotten">("asking");
  const [controls] = useState<KioskControls>({
    finish: () => setStage("finished"),
    leave: () => setStage("forgotten"),
  });

  const idleFor = useIdleMs(() => {
    if (stage === "answering") void sendBeat(url, true);
  });
  const limitMs = stage === "finished" ? Math.min(idleMs, RESULT_MS) : idleMs;
  const msLeft = limitMs - idleFor;
  if (msLeft <= 0 && stage !== "forgotten") setStage("forgotten");

  useEffect(() => {
    void sendBeat(url, true).then((sent) =>
      setStage((now) => (now !== "asking" ? now : "reply" in sent ? "answering" : "forgotten")),
    );
    // A browser may keep a picture of the page as it was left.
    const listening = new AbortController();
    window.addEventListener("pagehide", () => flushSync(() => setStage("asking")), listening);
    window.addEventListener("pageshow", ({ persisted }) => persisted && location.reload(), listening);
    return () => listening.abort();
  }, [url]);

  const forget = useEffectEvent(async () => {
    const sent = await forgetAtKiosk(attempt.test, true);
    if (stage === "forgotten" && "reply" in sent) location.replace(entrance);
  });
  useEffect(() => {
    if (stage === "finished" || stage === "forgotten") void forget();
  }, [stage]);

  if (stage === "asking") return <main id="main" aria-busy className="min-h-dvh" />;
  if (stage === "forgotten") {
    return (
      <main id="main" className="mx-auto max-w-2xl space-y-4 px-4 py-16">
        <h1 className="text-2xl font-semibold tracking-tight">{t("forgotten")}</h1>
        <a href={entrance} className={buttonClass({ size: "large" })}>
          {t("next")}
        </a>
      </main>
    );
  }
  return (
    <KioskContext value={controls}>
      {children}
      {msLeft <= Math.min(WARNING_MS, limitMs / 2) && (
        <div className="card fixed inset-x-4 top-16 z-30 mx-auto flex max-w-md flex-wrap items-center gap-3 p-4 shadow-xl">
          <div className="flex-1 basis-48">
            <p role="alert" className="font-medium">
              {t("stillThere")}
            </p>
            <p className="text-sm text-muted">{t("countdown", { seconds: Math.ceil(msLeft / 1000) })}</p>
          </div>
          {/* Any touch does it; the button is for whoever looks for one. */}
          <Button>{t("stay")}</Button>
        </div>
      )}
    </KioskContext>
  );
}
