import { LearnerTable } from "@/components/studio/learner-table";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, tableQuery, type PageInput } from "@/lib/protocols/web/pages";
import { LEARNERS_PER_PAGE, learnerSorts, listLearnerReports } from "@/lib/services/reports/learner-reports";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.learners.title");

export default async function LearnersPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("studio.learners");
  const { person, address } = await enterCourse(params);
  const query = await tableQuery(searchParams, learnerSorts);
  const { learners, total } = await orNotFound(listLearnerReports(person, address, query));
  return (
    <>
      <PageHeader
        title={t("title")}
        actions={<SearchForm label={t("search")} search={query.search} sorting={query.sorting} />}
      >
        {t("lead")}
      </PageHeader>
      {learners.length > 0 ? (
        <LearnerTable course={address} learners={learners} query={query} />
      ) : (
        <EmptyState title={t(query.search ? "noMatch" : "none")}>
          {t(query.search ? "noMatchLead" : "noneLead")}
        </EmptyState>
      )}
      <Pager {...query} total={total} perPage={LEARNERS_PER_PAGE} />
    </>
  );
}
