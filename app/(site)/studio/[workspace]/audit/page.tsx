import { Pager, SearchForm } from "@/components/ui/list-controls";
import { LocalTime } from "@/components/ui/local-time";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { Table } from "@/components/ui/table";
import { listQuery, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { AUDIT_ENTRIES_PER_PAGE, listAuditEntries } from "@/lib/services/accounts/audit";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("workspace.audit.title");

export default async function AuditPage({ params, searchParams }: PageInput<"workspace">) {
  const t = await getTranslations("workspace.audit");
  const { person, workspaceId } = await enterStudio(params, "manage");
  const query = await listQuery(searchParams);
  const { entries, total } = await listAuditEntries(person, workspaceId, query);
  return (
    <>
      <PageHeader title={t("title")} actions={<SearchForm label={t("search")} search={query.search} />}>
        {t("lead")}
      </PageHeader>
      {total > 0 ? (
        <Table label={t("changes")} columns={[t("what"), t("when")]}>
          {entries.map(({ id, detail, actor, at }) => (
            <tr key={id}>
              <td className="wrap-anywhere">
                {detail}
                <div className="text-sm text-muted">{actor}</div>
              </td>
              <td className="text-muted max-sm:w-32 max-sm:*:whitespace-normal">
                <LocalTime at={at} withTime />
              </td>
            </tr>
          ))}
        </Table>
      ) : (
        <EmptyState title={t("none")}>{t("noneLead")}</EmptyState>
      )}
      <Pager {...query} total={total} perPage={AUDIT_ENTRIES_PER_PAGE} />
    </>
  );
}
