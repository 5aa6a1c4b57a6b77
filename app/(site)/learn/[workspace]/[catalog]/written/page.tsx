import { WrittenAnswers } from "@/components/learn/written-answers";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import type { PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor, orSignIn } from "@/lib/protocols/web/visitor";
import { listOwnAnswers } from "@/lib/services/marking/list-answers";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("learn.written.title");

export default async function WrittenAnswersPage({ params }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("learn.written");
  const { workspace: workspaceId, catalog: catalogId } = await params;
  const course = { workspaceId, catalogId };
  const answers = await orSignIn(listOwnAnswers(await currentVisitor(), course), paths.writtenAnswers(course));
  return (
    <>
      <PageHeader title={t("title")} back={{ href: paths.course(course), label: t("back") }} />
      {answers.length === 0 && <EmptyState title={t("none")}>{t("noneAdvice")}</EmptyState>}
      <WrittenAnswers answers={answers} />
    </>
  );
}
