import { Pager, SearchForm } from "@/components/ui/list-controls";
import { LocalTime } from "@/components/ui/local-time";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { Table } from "@/components/ui/table";
import { listQuery, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudio } from "@/lib/protocols/web/studio";
import { AUDIT_ENTRIES_PER_PAGE, listAuditEntries } from "@/lib/services/accounts/audit";

export const metadata = { title: "Audit trail" };

export default async function AuditPage({ params, searchParams }: PageInput<"workspace">) {
  const { person, workspaceId } = await enterStudio(params, "manage");
  const query = await listQuery(searchParams);
  const { entries, total } = await listAuditEntries(person, workspaceId, query);
  return (
    <>
      <PageHeader title="Audit trail" actions={<SearchForm label="Who or what" search={query.search} />}>
        Who published, regraded, or changed keys and roles. Nobody can edit it here.
      </PageHeader>
      {total > 0 ? (
        <Table label="Changes" columns={["What, and by whom", "When"]}>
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
        <EmptyState title="Nothing found">Changes are listed here as they are made.</EmptyState>
      )}
      <Pager {...query} total={total} perPage={AUDIT_ENTRIES_PER_PAGE} />
    </>
  );
}
