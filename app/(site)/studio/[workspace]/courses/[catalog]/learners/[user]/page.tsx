import { ProgressRing } from "@/components/charts/progress-ring";
import { HistoryView } from "@/components/learn/history-view";
import { TopicList } from "@/components/learn/topic-list";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { readLearnerReport } from "@/lib/services/reports/learner-reports";

export const metadata = { title: "Learner" };

export default async function StudioLearnerPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "user">) {
  const { person, workspaceId } = await enterStudio(params);
  const { catalog: catalogId, user } = await params;
  const course = { workspaceId, catalogId };
  const { page } = await listQuery(searchParams);
  const { name, email, userId, courseName, standing, events, history } = await orNotFound(
    readLearnerReport(person, course, user, page),
  );
  return (
    <>
      <PageHeader
        title={name}
        back={{ href: paths.studioCourse(course), label: courseName }}
        figure={<ProgressRing value={standing.progress} label="Course progress" />}
      >
        <p>{email}</p>
        <p className="text-sm">
          API user id <code>{userId}</code>
        </p>
      </PageHeader>
      <Section title="Mastery by topic">
        <TopicList topics={standing.topics} />
      </Section>
      <Section title="History" note={`${count(events, "event")} in all`}>
        {history.total > 0 ? (
          <HistoryView history={history} page={page} />
        ) : (
          <EmptyState title="Nothing yet">This learner has opened the course but not begun.</EmptyState>
        )}
      </Section>
    </>
  );
}
