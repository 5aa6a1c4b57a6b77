import { saveQuizAction } from "@/app/actions/quizzes";
import { QuizForm } from "@/components/studio/quiz/quiz-form";
import { SendMessages } from "@/components/translations/send-messages";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { readQuizSource } from "@/lib/services/testing/quizzes";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("quiz.new.title");

export default async function NewQuizPage({ params }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("quiz.new");
  const { person, address } = await enterCourse(params);
  const source = await orNotFound(readQuizSource(person, address));
  return (
    <>
      <PageHeader title={t("title")} back={{ href: paths.studioTests(address), label: t("back") }} />
      {source.questions.length === 0 ? (
        <EmptyState
          title={t("noQuestions")}
          action={<ButtonLink href={paths.studioCourse(address, "import")}>{t("import")}</ButtonLink>}
        >
          {t("noQuestionsHint")}
        </EmptyState>
      ) : (
        <SendMessages areas={["quiz"]}>
          <QuizForm address={address} source={source} save={saveQuizAction} />
        </SendMessages>
      )}
    </>
  );
}
