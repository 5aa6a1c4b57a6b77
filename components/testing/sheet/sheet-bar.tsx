import { Check } from "lucide-react";
import type { Dispatch } from "react";
import { useTranslations } from "#translations";
import { SendProblem } from "@/components/player/send-problem";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { isOutage } from "@/components/ui/send-json";
import { sentences } from "@/components/ui/sentences";
import { useConfirm } from "@/components/ui/use-confirm";
import { isAnswered } from "@/lib/catalog/tests/answer-sheet";
import { entriesOf, type SheetEvent, type SheetState } from "./sheet-state";

interface Props {
  state: SheetState;
  mayHandIn: boolean;
  isTimeUp: boolean;
  dispatch: Dispatch<SheetEvent>;
}

/** Back, onwards and hand in, and whether everything is saved. */
export function SheetBar({ state, mayHandIn, isTimeUp, dispatch }: Props) {
  const t = useTranslations("testing.sheet");
  const confirm = useConfirm();
  const { position, unsaved, failure, isHandingIn } = state;
  const entries = entriesOf(state);
  const blank = entries.filter((entry) => !isAnswered(entry)).length;
  const unreadable = entries.filter(({ problem }) => problem).length;
  const moveTo = (to: number) => dispatch({ type: "moved", position: to });

  function handIn() {
    const question = sentences(
      blank > 0 && t("confirmBlank", { count: blank }),
      unreadable > 0 && t("confirmUnreadable", { count: unreadable }),
      t("confirm"),
    );
    confirm.ask(question, () => dispatch({ type: "handedIn" }));
  }

  return (
    <div className="sticky bottom-0 z-2 border-t border-line bg-surface">
      <div className="mx-auto flex max-w-2xl flex-wrap items-center gap-2 px-4 py-3">
        {isTimeUp && <Notice className="w-full">{t("timeUp")}</Notice>}
        {failure && isOutage(failure) && (
          <Notice tone="warn" className="w-full">
            {isTimeUp || isHandingIn ? t("offlineAtEnd") : t("offline")}
          </Notice>
        )}
        {failure && !isOutage(failure) && <SendProblem failure={failure} />}
        <Button variant="secondary" size="large" disabled={position === 0} onClick={() => moveTo(position - 1)}>
          {t("back")}
        </Button>
        <p className="flex flex-1 items-center justify-center gap-1 text-sm text-muted">
          {unsaved.length > 0 && (failure ? t("unsaved") : t("saving"))}
          {unsaved.length === 0 && blank < entries.length && (
            <>
              <Check aria-hidden size={14} /> {t("saved")}
            </>
          )}
        </p>
        {position < entries.length ? (
          <Button key="next" size="large" className="min-w-28 sm:min-w-44" onClick={() => moveTo(position + 1)}>
            {position + 1 < entries.length ? t("next") : t("review")}
          </Button>
        ) : (
          <Button
            key="hand-in"
            size="large"
            className="min-w-28 sm:min-w-44"
            disabled={!mayHandIn || isTimeUp || isHandingIn}
            onClick={handIn}
          >
            {isHandingIn ? t("handingIn") : t("handIn")}
          </Button>
        )}
      </div>
      {confirm.dialog}
    </div>
  );
}
