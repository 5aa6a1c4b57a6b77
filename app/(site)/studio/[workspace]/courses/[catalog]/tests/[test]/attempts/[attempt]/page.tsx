import { overrideMarkAction } from "@/app/actions/quizzes";
import { Fold } from "@/components/studio/fold";
import { AttemptAnswers } from "@/components/studio/tests/attempt-answers";
import { AttemptPlots, StepTable } from "@/components/studio/tests/attempt-steps";
import { EarlierResults } from "@/components/studio/tests/earlier-results";
import { mainStopReason } from "@/components/testing/main-stop-reason";
import { ScoreReport } from "@/components/testing/score-report";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudioTest } from "@/lib/protocols/web/studio";
import { readAttemptReport } from "@/lib/services/reports/attempt-reports";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("testResults.attempt.title");

export default async function StudioAttemptPage({ params }: PageInput<"workspace" | "catalog" | "test" | "attempt">) {
  const t = await getTranslations("testResults.attempt");
  const testing = await getTranslations("testing");
  const { person, address } = await enterStudioTest(params);
  const attempt = await orNotFound(readAttemptReport(person, address, (await params).attempt));
  const { finishedAt, steps, report } = attempt;
  return (
    <>
      <PageHeader title={attempt.name} back={{ href: paths.studioTest(address), label: attempt.testName }}>
        <p>
          {t.rich("started", { time: () => <LocalTime at={attempt.startedAt} withTime /> })}{" "}
          {finishedAt && testing("ended.because", { reason: mainStopReason(attempt.stopped) })}
        </p>
        {attempt.background.map(({ id, label, answer }) => (
          <p key={id} className="text-sm">
            {label} <span className="font-medium text-ink">{answer || t("notAnswered")}</span>
          </p>
        ))}
      </PageHeader>
      {!finishedAt && <Notice>{t("underWay", { answered: attempt.answered })}</Notice>}
      {report && <ScoreReport report={report} />}
      {steps.length > 0 && (
        <Section title={t("answers")}>
          <AttemptAnswers address={address} attempt={attempt} override={overrideMarkAction} />
        </Section>
      )}
      <EarlierResults attempt={attempt} />
      {steps.length > 0 && attempt.scaleNames.length > 0 && (
        <div className="card">
          <Fold title={t("statistics")}>
            <div className="col-span-full min-w-0 space-y-4">
              <AttemptPlots attempt={attempt} />
              <StepTable attempt={attempt} />
            </div>
          </Fold>
        </div>
      )}
    </>
  );
}
