import { restoreVersionAction } from "@/app/actions/courses";
import { ChangeList, ChangeSummary } from "@/components/studio/change-list";
import { RestoreButton } from "@/components/studio/restore-button";
import { Pager } from "@/components/ui/list-controls";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { readVersionChanges } from "@/lib/services/catalogs/version-history";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.versions.one");

const PER_PAGE = 100;

export default async function VersionPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "number">) {
  const t = await getTranslations("studio.versions");
  const { person, address } = await enterCourse(params);
  const query = await listQuery(searchParams);
  const number = Number((await params).number);
  const { changes, isCurrent } = await orNotFound(readVersionChanges(person, address, number));
  return (
    <>
      <PageHeader
        title={t("version", { number })}
        back={{ href: paths.studioCourse(address, "versions"), label: t("back") }}
        actions={
          !isCurrent &&
          may(person, "catalogs:write", address) && (
            <RestoreButton course={address} number={number} restore={restoreVersionAction} />
          )
        }
      >
        <ChangeSummary changes={changes} /> {number > 1 && t("since", { number: number - 1 })}
      </PageHeader>
      <ChangeList changes={changes.slice((query.page - 1) * PER_PAGE, query.page * PER_PAGE)} />
      <Pager {...query} total={changes.length} perPage={PER_PAGE} />
    </>
  );
}
