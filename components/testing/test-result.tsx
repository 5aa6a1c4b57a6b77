import { useEffect } from "react";
import { useTranslations } from "#translations";
import { StartButton } from "@/components/learn/start-button";
import { AnswerReview } from "@/components/player/answer-review";
import { useArrivalFocus } from "@/components/player/use-arrival-focus";
import { Button } from "@/components/ui/button";
import { ButtonLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { sentences } from "@/components/ui/sentences";
import { paths } from "@/lib/paths";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ResultScreen } from "@/lib/services/testing/screens";
import type { AttemptView } from "@/lib/services/testing/take-attempt";
import { useKiosk } from "./kiosk";
import { mainStopReason } from "./main-stop-reason";
import { ScoreReport } from "./score-report";

export function TestResult({
  test,
  result,
  late = 0,
  startSession,
}: {
  test: AttemptView["test"];
  result: ResultScreen;
  /** How many answers on this page the server did not have by the end. */
  late?: number;
  startSession: FormAction;
}) {
  const t = useTranslations("testing");
  const heading = useArrivalFocus();
  const { report, answers, answersForLessons, isIncomplete, unmarked, unreached, keptBack, teachersPercent } = result;
  const reason = mainStopReason(result.stopped);
  const kiosk = useKiosk();
  useEffect(() => kiosk?.finish(), [kiosk]);
  const informsLearning = answersForLessons > 0;
  return (
    <div className="mx-auto w-full max-w-2xl space-y-8 px-4 py-6 sm:py-10">
      <div className="space-y-3">
        <h2 ref={heading} tabIndex={-1} className="text-2xl font-semibold tracking-tight outline-none">
          {isIncomplete ? t("result.incomplete", { test: test.name }) : t("result.complete", { test: test.name })}
        </h2>
        <p className="text-muted">
          {sentences(
            reason === "end_of_form"
              ? t("result.handedIn")
              : t("ended.afterQuestions", { items: result.items, reason }),
            !report && reason !== "end_of_form" && t("result.saved"),
            !report && unreached > 0 && t("result.unreached", { unreached }),
            informsLearning &&
              (answersForLessons < result.items
                ? t("result.someInform", { count: answersForLessons })
                : t("result.allInform")),
          )}
        </p>
        <div className="flex flex-wrap gap-3">
          {informsLearning && (
            <StartButton start={startSession} course={test} mode="learn">
              {t("result.startLearning")}
            </StartButton>
          )}
          {kiosk ? (
            <Button onClick={kiosk.leave}>{t("kiosk.done")}</Button>
          ) : (
            <ButtonLink
              href={test.isPreview ? paths.studioTest(test) : "/learn"}
              variant={informsLearning ? "secondary" : "primary"}
            >
              {test.isPreview ? t("backToStudio") : t("result.goToCourses")}
            </ButtonLink>
          )}
        </div>
      </div>
      {late > 0 && <Notice tone="warn">{t("result.late", { late })}</Notice>}
      {keptBack && <Notice>{t(`result.keptBack.${keptBack}`)}</Notice>}
      {teachersPercent !== undefined && <Notice>{t("result.teachersGrade", { share: teachersPercent / 100 })}</Notice>}
      {unmarked > 0 && !report?.marks && (
        <Notice>{sentences(t("result.unmarked", { unmarked }), report && t("result.mayChange"))}</Notice>
      )}
      {report && <ScoreReport report={report} />}
      {answers.length > 0 && (
        <Section title={t("result.answers")}>
          <AnswerReview answers={answers} />
        </Section>
      )}
    </div>
  );
}
