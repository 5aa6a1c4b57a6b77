import { HistoryView } from "@/components/learn/history-view";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { signedInPerson } from "@/lib/protocols/web/visitor";
import { readOwnHistory } from "@/lib/services/learning/history";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("learn.history.title");

export default async function HistoryPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("learn.history");
  const { workspace: workspaceId, catalog: catalogId } = await params;
  const course = paths.course({ workspaceId, catalogId });
  const { page } = await listQuery(searchParams);
  const history = await orNotFound(readOwnHistory(await signedInPerson(course), { workspaceId, catalogId }, page));
  return (
    <>
      <PageHeader title={t("title")} back={{ href: course, label: history.courseName }} />
      {history.total > 0 ? (
        <HistoryView history={history} page={page} />
      ) : (
        <EmptyState title={t("none")}>{t("noneAdvice")}</EmptyState>
      )}
    </>
  );
}
