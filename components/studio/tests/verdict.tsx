import { useTranslations } from "#translations";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { DraftReview } from "@/lib/services/testing/edit-tests";
import { ProblemList } from "../problem-list";

/** Whether the draft can run on its items, and if not, why; and what in it may not be what its author means. */
export function Verdict({ review, onRemoveStopRules }: { review: DraftReview; onRemoveStopRules: () => void }) {
  const t = useTranslations("quiz.verdict");
  const { problems, facts } = review;
  if (problems.length > 0) {
    return (
      <>
        <Notice tone="warn">{t("cannotRun")}</Notice>
        <ProblemList label={t("problems")} problems={problems} />
      </>
    );
  }
  if (!facts) return <Notice tone="neutral">{t("checking")}</Notice>;
  return (
    <>
      <Notice tone="good">{t("ready", { longest: facts.longest, items: facts.items })}</Notice>
      {facts.endsAtDifferentLengths && (
        <Notice tone="warn">
          {t("endsEarly")}{" "}
          <Button variant="secondary" size="small" onClick={onRemoveStopRules}>
            {t("askEverything")}
          </Button>
        </Notice>
      )}
      {facts.hasUnusedMarks && <Notice tone="warn">{t("unusedMarks")}</Notice>}
      {facts.farCut && <Notice tone="warn">{t("farCut", facts.farCut)}</Notice>}
      {facts.inLessons > 0 && <Notice tone="neutral">{t("inLessons", { count: facts.inLessons })}</Notice>}
      {facts.withoutContent > 0 && <Notice tone="warn">{t("withoutContent", { count: facts.withoutContent })}</Notice>}
    </>
  );
}
