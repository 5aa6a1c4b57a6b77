import { restoreVersionAction } from "@/app/actions/courses";
import { RestoreButton } from "@/components/studio/restore-button";
import { CourseSize } from "@/components/studio/course-size";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/list-controls";
import { LocalTime } from "@/components/ui/local-time";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { listVersions, VERSIONS_PER_PAGE } from "@/lib/services/catalogs/version-history";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("studio.versions.title");

export default async function VersionsPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("studio.versions");
  const { person, address } = await enterCourse(params);
  const mayEdit = may(person, "catalogs:write", address);
  const query = await listQuery(searchParams);
  const { versions, total } = await orNotFound(listVersions(person, address, query.page));
  return (
    <>
      <PageHeader title={t("title")}>{t("lead")}</PageHeader>
      <ol aria-label={t("title")} className="card divide-y divide-line">
        {versions.map((version) => (
          <li key={version.number} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3 sm:px-5">
            <div className="min-w-0 flex-1 basis-64">
              <p>
                <Link href={paths.studioCourse(address, `versions/${version.number}`)} className="link">
                  {t("version", { number: version.number })}
                </Link>
                {version.note && ` · ${version.note}`}
              </p>
              <p className="text-sm text-muted">
                <LocalTime at={version.publishedAt} withTime />
                {version.authorName && ` ${t("by", { name: version.authorName })}`} · <CourseSize course={version} />
              </p>
            </div>
            {version.isCurrent ? (
              <Badge tone="good">{t("current")}</Badge>
            ) : (
              mayEdit && <RestoreButton course={address} number={version.number} restore={restoreVersionAction} />
            )}
          </li>
        ))}
      </ol>
      <Pager {...query} total={total} perPage={VERSIONS_PER_PAGE} />
    </>
  );
}
