import { startFitAction } from "@/app/actions/learner-model";
import { AnswerFiles } from "@/components/studio/insights/answer-files";
import { HelpTable } from "@/components/studio/insights/help-list";
import { LearnersByTopic } from "@/components/studio/insights/learners-by-topic";
import { PredictionMatch } from "@/components/studio/insights/prediction-match";
import { HardestTopics, TestOutcomes } from "@/components/studio/insights/trouble-spots";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { listQuery, orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { readInsights } from "@/lib/services/reports/course-insights";
import { LEARNERS_PER_PAGE, listLearnerReports } from "@/lib/services/reports/learner-reports";
import { pageOfHelp, whoNeedsHelpInCourse } from "@/lib/services/reports/who-needs-help";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("results.title");

export default async function ResultsPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("results");
  const { person, address: course } = await enterCourse(params);
  const query = await listQuery(searchParams);
  const [insights, inNeed, listed] = await orNotFound(
    Promise.all([
      readInsights(person, course),
      whoNeedsHelpInCourse(person, course),
      listLearnerReports(person, course, query),
    ]),
  );
  const help = pageOfHelp(inNeed);
  const hasAnswers = insights.hardest.length + insights.tests.length > 0;
  const seeAll = (
    <ButtonLink href={paths.studioCourse(course, "help")} variant="secondary" size="small">
      {t("help.seeAll", { count: help.total })}
    </ButtonLink>
  );
  return (
    <>
      <PageHeader title={t("title")} />
      {!hasAnswers && <EmptyState title={t("none")}>{t("noneLead")}</EmptyState>}
      {(hasAnswers || help.total > 0) && (
        <Section title={t("help.title")} note={t("help.note")} actions={help.total > 0 && seeAll}>
          <HelpTable help={help} addressOf={(userId) => paths.studioLearner(course, userId)} />
          {help.total > help.perPage && (
            <p className="text-sm text-muted">{t("help.first", { shown: help.perPage, count: help.total })}</p>
          )}
        </Section>
      )}
      {insights.tests.length > 0 && <TestOutcomes course={course} tests={insights.tests} />}
      {insights.hardest.length > 0 && <HardestTopics hardest={insights.hardest} />}
      {hasAnswers && (
        <LearnersByTopic
          course={course}
          {...listed}
          perPage={LEARNERS_PER_PAGE}
          query={query}
          firstTopic={Math.floor(Number(await queryText(searchParams, "topics")))}
        />
      )}
      <AnswerFiles course={course} lastImport={insights.lastImport} mayImport={may(person, "history:import", course)} />
      {insights.predictions.answers > 0 && (
        <PredictionMatch
          course={course}
          insights={insights}
          startFit={may(person, "catalogs:write", course) ? startFitAction : undefined}
        />
      )}
    </>
  );
}
