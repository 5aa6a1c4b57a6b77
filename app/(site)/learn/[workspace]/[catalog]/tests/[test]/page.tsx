import { forgetGuestAction } from "@/app/actions/accounts";
import { startAttemptAction } from "@/app/actions/testing";
import { StartAfresh } from "@/components/learn/start-afresh";
import { ResultSummary } from "@/components/testing/result-summary";
import { TestEntrance } from "@/components/testing/test-entrance";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor, orSignIn } from "@/lib/protocols/web/visitor";
import { readTestOverview } from "@/lib/services/testing/test-overview";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("testing.title");

export default async function TestPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "test">) {
  const t = await getTranslations("testing");
  const { workspace, catalog, test: testId } = await params;
  const address = { workspaceId: workspace, catalogId: catalog, testId };
  const entrance = {
    link: await queryText(searchParams, "link"),
    isPreview: (await queryText(searchParams, "preview")) !== "",
  };
  const visitor = await currentVisitor();
  const here = paths.test({ ...address, ...entrance });
  const test = await orSignIn(readTestOverview(visitor, address, entrance), here);
  const finished = test.attempts.filter(({ finishedAt }) => finishedAt);
  const course = test.mayTakeCourse ? { href: paths.course(address), label: test.courseName } : undefined;
  return (
    <>
      {test.isPreview && <Notice tone="warn">{t("preview")}</Notice>}
      <PageHeader
        title={test.name}
        back={test.isPreview ? { href: paths.studioTest(address), label: t("backToStudio") } : course}
      >
        {test.description}
      </PageHeader>
      {visitor.kind === "person" && visitor.isGuest && !test.kioskIdleMs && (
        <StartAfresh action={forgetGuestAction} returnTo={here} />
      )}
      <TestEntrance test={test} link={entrance.link} start={startAttemptAction} />
      {finished.length > 0 && (
        <Section title={t("yourAttempts")}>
          <ol className="card max-w-2xl divide-y divide-line">
            {finished.map(({ id, startedAt, report }, at) => (
              <li key={id} className="flex flex-wrap items-center gap-x-4 gap-y-1 px-5 py-3">
                <Link href={paths.attempt(id)} className="link">
                  {t("attempt", { number: finished.length - at })}
                </Link>
                <span className="flex-1">
                  <ResultSummary report={report} />
                </span>
                <span className="text-sm text-muted">
                  <LocalTime at={startedAt} withTime />
                </span>
              </li>
            ))}
          </ol>
        </Section>
      )}
    </>
  );
}
