import { eraseLearnerAction } from "@/app/actions/studio";
import { ProgressRing } from "@/components/charts/progress-ring";
import { HistoryView } from "@/components/learn/history-view";
import { TopicList } from "@/components/learn/topic-list";
import { LearnerAttempts } from "@/components/studio/learner-attempts";
import { Form, Submit } from "@/components/ui/form";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { code } from "@/components/ui/text-tags";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { readLearnerReport } from "@/lib/services/reports/learner-reports";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.learner.title");

export default async function StudioLearnerPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "user">) {
  const t = await getTranslations("studio.learner");
  const { person, workspaceId } = await enterStudio(params);
  const { catalog: catalogId, user } = await params;
  const course = { workspaceId, catalogId };
  const { page } = await listQuery(searchParams);
  const { name, email, userId, attempts, standing, events, history } = await orNotFound(
    readLearnerReport(person, course, decodeURIComponent(user), page),
  );
  return (
    <>
      <PageHeader
        title={name}
        back={{ href: paths.studioCourse(course, "learners"), label: t("back") }}
        figure={<ProgressRing value={standing.progress} label={t("progress")} />}
      >
        <p>{email}</p>
        <p className="text-sm">{t.rich("id", { id: userId, code })}</p>
      </PageHeader>
      {attempts.length > 0 && <LearnerAttempts course={course} attempts={attempts} />}
      <Section title={t("mastery")}>
        <TopicList topics={standing.topics} />
      </Section>
      <Section title={t("history")} note={t("events", { count: events })}>
        {history.total > 0 ? (
          <HistoryView history={history} page={page} />
        ) : (
          <EmptyState title={t("none")}>{t("noneLead")}</EmptyState>
        )}
      </Section>
      {may(person, "learners:erase", { workspaceId }) && (
        <Form
          action={eraseLearnerAction}
          values={{ ...course, userId }}
          confirm={t("confirmErase", { name })}
          className="card flex flex-wrap items-center justify-between gap-3 p-5"
        >
          <p className="max-w-xl text-sm text-muted">{t("eraseNote")}</p>
          <Submit variant="danger">{t("erase")}</Submit>
        </Form>
      )}
    </>
  );
}
