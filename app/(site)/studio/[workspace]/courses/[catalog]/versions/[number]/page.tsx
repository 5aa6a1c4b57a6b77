import { restoreVersionAction } from "@/app/actions/courses";
import { ChangeList, summariseChanges } from "@/components/studio/change-list";
import { RestoreButton } from "@/components/studio/restore-button";
import { Pager } from "@/components/ui/list-controls";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { readVersionChanges } from "@/lib/services/catalogs/version-history";

export const metadata = { title: "Version" };

const PER_PAGE = 100;

export default async function VersionPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "number">) {
  const { person, address } = await enterCourse(params);
  const query = await listQuery(searchParams);
  const number = Number((await params).number);
  const { changes, isCurrent } = await orNotFound(readVersionChanges(person, address, number));
  return (
    <>
      <PageHeader
        title={`Version ${number}`}
        back={{ href: paths.studioCourse(address, "versions"), label: "All versions" }}
        actions={!isCurrent && <RestoreButton course={address} number={number} restore={restoreVersionAction} />}
      >
        {summariseChanges(changes)}
        {number > 1 && ` since version ${number - 1}`}.
      </PageHeader>
      <ChangeList changes={changes.slice((query.page - 1) * PER_PAGE, query.page * PER_PAGE)} />
      <Pager {...query} total={changes.length} perPage={PER_PAGE} />
    </>
  );
}
