import { restoreVersionAction } from "@/app/actions/courses";
import { RestoreButton } from "@/components/studio/restore-button";
import { describeSize } from "@/components/studio/words";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Pager } from "@/components/ui/list-controls";
import { LocalTime } from "@/components/ui/local-time";
import { PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { listVersions, VERSIONS_PER_PAGE } from "@/lib/services/catalogs/version-history";

export const metadata = { title: "Versions" };

export default async function VersionsPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const { person, address } = await enterCourse(params);
  const query = await listQuery(searchParams);
  const { versions, total } = await orNotFound(listVersions(person, address, query.page));
  return (
    <>
      <PageHeader title="Versions">
        Restoring a version publishes it again as the newest, with its tests and calibration. No version is ever lost,
        and learners keep their history.
      </PageHeader>
      <ol aria-label="Versions" className="card divide-y divide-line">
        {versions.map((version) => (
          <li key={version.number} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3 sm:px-5">
            <div className="min-w-0 flex-1 basis-64">
              <p>
                <Link href={paths.studioCourse(address, `versions/${version.number}`)} className="link">
                  Version {version.number}
                </Link>
                {version.note && ` · ${version.note}`}
              </p>
              <p className="text-sm text-muted">
                <LocalTime at={version.publishedAt} withTime />
                {version.authorName && `, by ${version.authorName}`} · {describeSize(version)}
              </p>
            </div>
            {version.isCurrent ? (
              <Badge tone="good">Current</Badge>
            ) : (
              <RestoreButton course={address} number={version.number} restore={restoreVersionAction} />
            )}
          </li>
        ))}
      </ol>
      <Pager {...query} total={total} perPage={VERSIONS_PER_PAGE} />
    </>
  );
}
