import { useTranslations } from "#translations";
import { ButtonLink, Link } from "@/components/ui/link";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { ListedTest } from "@/lib/services/reports/list-tests";
import { TestFactsLine } from "./test-facts-line";

export function TestList({ course, tests }: { course: CatalogAddress; tests: readonly ListedTest[] }) {
  const t = useTranslations("testResults.list");
  return (
    <ul className="card divide-y divide-line text-sm">
      {tests.map(({ testId, name, facts, finished, underWay, isRemoved }) => (
        <li key={testId} className="flex flex-wrap items-center gap-x-6 gap-y-2 px-4 py-3">
          <div className="min-w-0 flex-1 basis-64">
            <Link href={paths.studioTest({ ...course, testId })} className="link text-base">
              {name}
            </Link>
            <TestFactsLine facts={facts} />
          </div>
          <span className="text-muted">{t("attempts", { finished, underWay })}</span>
          {!isRemoved && (
            <ButtonLink
              variant="secondary"
              size="small"
              aria-label={t("setNamed", { name })}
              href={paths.newAssignment(course.workspaceId, { catalogId: course.catalogId, testId })}
            >
              {t("set")}
            </ButtonLink>
          )}
        </li>
      ))}
    </ul>
  );
}
