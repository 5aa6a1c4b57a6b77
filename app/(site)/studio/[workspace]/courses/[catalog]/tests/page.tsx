import { TestList } from "@/components/studio/tests/test-list";
import { ButtonLink } from "@/components/ui/link";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { listTests } from "@/lib/services/reports/list-tests";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("testResults.list.title");

export default async function TestsPage({ params }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("testResults.list");
  const { person, address } = await enterCourse(params);
  const tests = await orNotFound(listTests(person, address));
  const current = tests.filter(({ isRemoved }) => !isRemoved);
  const removed = tests.filter(({ isRemoved }) => isRemoved);
  const mayEdit = may(person, "catalogs:write", address);
  const actions = mayEdit && (
    <>
      <ButtonLink href={paths.studioNewQuiz(address)}>{t("newQuiz")}</ButtonLink>
      <ButtonLink href={paths.studioNewTest(address)} variant="secondary">
        {t("newTest")}
      </ButtonLink>
    </>
  );
  return (
    <>
      <PageHeader title={t("title")} actions={actions} />
      {current.length > 0 ? (
        <TestList course={address} tests={current} />
      ) : (
        <EmptyState title={t("empty")}>{t(mayEdit ? "emptyHint" : "emptyForTeacher")}</EmptyState>
      )}
      {removed.length > 0 && (
        <Section title={t("removed")} note={t("removedNote")}>
          <TestList course={address} tests={removed} />
        </Section>
      )}
    </>
  );
}
