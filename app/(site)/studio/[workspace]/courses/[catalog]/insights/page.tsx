import { startFitAction } from "@/app/actions/learner-model";
import { AnswerFiles } from "@/components/studio/insights/answer-files";
import { HeatMap } from "@/components/studio/insights/heat-map";
import { PredictionMatch } from "@/components/studio/insights/prediction-match";
import { HardestTopics, StuckLearners } from "@/components/studio/insights/trouble-spots";
import { ButtonLink } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { listQuery, orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { readInsights } from "@/lib/services/reports/course-insights";
import { LEARNERS_PER_PAGE, listLearnerReports } from "@/lib/services/reports/learner-reports";

export const metadata = { title: "Insights" };

const TOPICS_AT_ONCE = 60;

export default async function InsightsPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const { person, workspaceId } = await enterStudio(params);
  const course = { workspaceId, catalogId: (await params).catalog };
  const insights = await orNotFound(readInsights(person, course));
  const query = await listQuery(searchParams);
  const { learners, total } = await listLearnerReports(person, course, query);
  const topics = learners[0]?.standing.topics.length ?? 0;
  const asked = Math.floor(Number(await queryText(searchParams, "topics")));
  const from = asked > 0 && asked < topics ? asked : 0;
  const to = Math.min(topics, from + TOPICS_AT_ONCE);
  const further = new URLSearchParams({ search: query.search, page: String(query.page), topics: String(to) });
  return (
    <>
      <PageHeader title="Insights" />
      {insights.hardest.length === 0 ? (
        <EmptyState title="No answers yet">
          Once learners have answered, this page shows who needs help and which topics are hardest. You can also import
          answers that you already have.
        </EmptyState>
      ) : (
        <>
          <StuckLearners course={course} stuck={insights.stuck} />
          <Section
            title="Learners by topic"
            note="The chance of a right answer today, in percent. The most recently active learners come first."
            actions={<SearchForm label="Name, email or id" search={query.search} />}
          >
            {learners.length > 0 ? (
              <HeatMap course={course} learners={learners} columns={{ from, to }} />
            ) : (
              <EmptyState title="Nobody matches">Try another name, email or id.</EmptyState>
            )}
            {topics > TOPICS_AT_ONCE && (
              <p className="flex items-center justify-end gap-3 text-sm text-muted">
                Topics {from + 1} to {to} of {topics}
                <ButtonLink href={`?${further.toString()}`} variant="secondary" size="small">
                  {to < topics ? "Later topics" : "First topics"}
                </ButtonLink>
              </p>
            )}
            <Pager {...query} total={total} perPage={LEARNERS_PER_PAGE} />
          </Section>
          <HardestTopics hardest={insights.hardest} />
          <PredictionMatch course={course} insights={insights} startFit={startFitAction} />
        </>
      )}
      <AnswerFiles course={course} lastImport={insights.lastImport} />
    </>
  );
}
