import { HistoryView } from "@/components/learn/history-view";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { signedInPerson } from "@/lib/protocols/web/visitor";
import { readOwnHistory } from "@/lib/services/learning/history";

export const metadata = { title: "Your history" };

export default async function HistoryPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const { workspace: workspaceId, catalog: catalogId } = await params;
  const course = paths.course({ workspaceId, catalogId });
  const { page } = await listQuery(searchParams);
  const history = await orNotFound(readOwnHistory(await signedInPerson(course), { workspaceId, catalogId }, page));
  return (
    <>
      <PageHeader title="Your history" back={{ href: course, label: history.courseName }} />
      {history.total > 0 ? (
        <HistoryView history={history} page={page} />
      ) : (
        <EmptyState title="Nothing yet">Take a lesson, and your answers will be listed here.</EmptyState>
      )}
    </>
  );
}
