import { QuestionTable } from "@/components/studio/items/question-table";
import { PageHeader } from "@/components/ui/page";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, tableQuery, type PageInput } from "@/lib/protocols/web/pages";
import { listQuestions, QUESTIONS_PER_PAGE, questionSorts } from "@/lib/services/reports/list-questions";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.questions.title");

/** In the editor's place, for a teacher who does not edit the course. */
export default async function QuestionsPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("studio.questions");
  const { person, address } = await enterCourse(params);
  const query = await tableQuery(searchParams, questionSorts);
  const listed = await orNotFound(listQuestions(person, address, query));
  return (
    <>
      <PageHeader title={t("title")}>{t("lead")}</PageHeader>
      <QuestionTable course={address} {...listed} perPage={QUESTIONS_PER_PAGE} query={query} />
    </>
  );
}
