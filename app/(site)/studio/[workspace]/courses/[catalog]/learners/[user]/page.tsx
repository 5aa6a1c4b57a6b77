import { eraseLearnerAction } from "@/app/actions/studio";
import { ProgressRing } from "@/components/charts/progress-ring";
import { HistoryView } from "@/components/learn/history-view";
import { TopicList } from "@/components/learn/topic-list";
import { Form, Submit } from "@/components/ui/form";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { readLearnerReport } from "@/lib/services/reports/learner-reports";

export const metadata = { title: "Learner" };

export default async function StudioLearnerPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "user">) {
  const { person, workspaceId } = await enterStudio(params);
  const { catalog: catalogId, user } = await params;
  const course = { workspaceId, catalogId };
  const { page } = await listQuery(searchParams);
  const { name, email, userId, courseName, standing, events, history } = await orNotFound(
    readLearnerReport(person, course, decodeURIComponent(user), page),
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
      {may(person, "learners:erase", { workspaceId }) && (
        <Form
          action={eraseLearnerAction}
          values={{ ...course, userId }}
          confirm={`Erase ${name} and all their answers? This cannot be undone.`}
          className="card flex flex-wrap items-center justify-between gap-3 p-5"
        >
          <p className="max-w-xl text-sm text-muted">
            Erasing deletes this learner&apos;s answers and results in every course of the workspace, and their account
            if it has no other use.
          </p>
          <Submit variant="danger">Erase learner</Submit>
        </Form>
      )}
    </>
  );
}
