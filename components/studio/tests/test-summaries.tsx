import { Badge } from "@/components/ui/badge";
import { ButtonLink, Link } from "@/components/ui/link";
import { EmptyState, Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { listTestSummaries } from "@/lib/services/reports/attempt-reports";
import { accessWords } from "./words";

export function TestSummaries({
  course,
  tests,
}: {
  course: CatalogAddress;
  tests: Awaited<ReturnType<typeof listTestSummaries>>;
}) {
  return (
    <Section
      title="Tests"
      actions={
        <ButtonLink href={paths.studioNewTest(course)} variant="secondary">
          New test
        </ButtonLink>
      }
    >
      {tests.length === 0 ? (
        <EmptyState title="No tests yet">
          Make a placement test, an exam or a questionnaire from this course&apos;s questions.
        </EmptyState>
      ) : (
        <ul className="card divide-y divide-line text-sm">
          {tests.map(({ testId, name, access, attempts }) => (
            <li key={testId} className="flex flex-wrap items-center gap-x-6 gap-y-1 px-4 py-3">
              <span className="min-w-0 flex-1 basis-40">
                <Link href={paths.studioTest({ ...course, testId })} className="link">
                  {name}
                </Link>
              </span>
              <span className="text-muted">{count(attempts, "attempt")}</span>
              <Badge>{accessWords[access]}</Badge>
            </li>
          ))}
        </ul>
      )}
    </Section>
  );
}
