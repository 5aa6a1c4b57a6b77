import { notFound } from "next/navigation";
import { saveQuizAction } from "@/app/actions/quizzes";
import { QuizForm } from "@/components/studio/quiz/quiz-form";
import { TestEditor } from "@/components/studio/tests/test-editor";
import { SendMessages } from "@/components/translations/send-messages";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudioTest } from "@/lib/protocols/web/studio";
import { readEditorSource } from "@/lib/services/testing/edit-tests";
import { readQuizSource } from "@/lib/services/testing/quizzes";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("quiz.edit.title");

export default async function EditTestPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "test">) {
  const t = await getTranslations("quiz.edit");
  const { person, address } = await enterStudioTest(params);
  const isAdvanced = (await queryText(searchParams, "advanced")) !== "";
  const simple = isAdvanced ? undefined : await orNotFound(readQuizSource(person, address));
  async function fullDesign() {
    const source = await orNotFound(readEditorSource(person, address));
    const original = source.tests.find(({ test_id }) => test_id === address.testId) ?? notFound();
    return <TestEditor course={address} source={source} original={original} />;
  }
  return (
    <>
      <PageHeader
        title={t(simple?.existing ? "quizHeading" : "testHeading")}
        back={{ href: paths.studioTest(address), label: t("back") }}
      >
        {t("lead")}
      </PageHeader>
      <SendMessages areas={["quiz"]}>
        {simple?.existing ? <QuizForm address={address} source={simple} save={saveQuizAction} /> : await fullDesign()}
      </SendMessages>
    </>
  );
}
