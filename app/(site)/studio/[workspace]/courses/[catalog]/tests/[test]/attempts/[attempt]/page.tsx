import { AttemptPlots, StepTable } from "@/components/studio/tests/attempt-steps";
import { EarlierResults } from "@/components/studio/tests/earlier-results";
import { mainStopReason } from "@/components/testing/main-stop-reason";
import { ScoreReport } from "@/components/testing/score-report";
import { LocalTime } from "@/components/ui/local-time";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudioTest } from "@/lib/protocols/web/studio";
import { readAttemptReport } from "@/lib/services/reports/attempt-reports";
import { getTranslations } from "@/lib/translations";

export const metadata = { title: "Attempt" };

export default async function StudioAttemptPage({ params }: PageInput<"workspace" | "catalog" | "test" | "attempt">) {
  const t = await getTranslations("testing");
  const { person, address } = await enterStudioTest(params);
  const attempt = await orNotFound(readAttemptReport(person, address, (await params).attempt));
  return (
    <>
      <PageHeader title={attempt.name} back={{ href: paths.studioTest(address), label: attempt.testName }}>
        <p>
          Started <LocalTime at={attempt.startedAt} withTime />.{" "}
          {attempt.finishedAt ? t("ended.because", { reason: mainStopReason(attempt.stopped) }) : "It is under way."}
        </p>
        {attempt.background.map(({ id, label, answer }) => (
          <p key={id} className="text-sm">
            {label} <span className="font-medium text-ink">{answer || "Not answered"}</span>
          </p>
        ))}
      </PageHeader>
      <Section title="Step by step">
        {attempt.steps.length === 0 && (
          <EmptyState title="Nothing answered">The estimate is plotted here as answers come in.</EmptyState>
        )}
        {attempt.steps.length > 0 && attempt.scaleNames.length > 0 && <AttemptPlots attempt={attempt} />}
        {attempt.steps.length > 0 && <StepTable attempt={attempt} />}
      </Section>
      {attempt.report && <ScoreReport report={attempt.report} />}
      <EarlierResults attempt={attempt} />
    </>
  );
}
