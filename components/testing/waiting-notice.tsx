import { useTranslations } from "#translations";
import { isBusy } from "@/components/player/player-state";
import { SendProblem } from "@/components/player/send-problem";
import { useArrivalFocus } from "@/components/player/use-arrival-focus";
import type { Controls } from "@/components/player/use-session";
import { Button } from "@/components/ui/button";

/** Shown when the outside engine that chooses a test's questions has failed. */
export function WaitingNotice({ controls: { state, dispatch } }: { controls: Controls }) {
  const t = useTranslations("testing.waiting");
  const heading = useArrivalFocus();
  return (
    <div className="mx-auto w-full max-w-2xl space-y-4 px-4 py-6 sm:py-10">
      <h2 ref={heading} tabIndex={-1} className="text-2xl font-semibold tracking-tight outline-none">
        {t("title")}
      </h2>
      <p className="text-muted">{t("lead")}</p>
      {state.failure && <SendProblem failure={state.failure} />}
      <Button
        size="large"
        aria-busy={isBusy(state)}
        onClick={() => dispatch({ type: "acted", action: { type: "look", step: 0 } })}
      >
        {isBusy(state) ? t("trying") : t("tryAgain")}
      </Button>
    </div>
  );
}
