import { forgetGuestAction } from "@/app/actions/accounts";
import { startAttemptAction } from "@/app/actions/testing";
import { StartAfresh } from "@/components/learn/start-afresh";
import { TestEntrance } from "@/components/testing/test-entrance";
import { Link } from "@/components/ui/link";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { PageHeader, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { queryText, type PageInput } from "@/lib/protocols/web/pages";
import { currentVisitor, orSignIn } from "@/lib/protocols/web/visitor";
import { readTestOverview } from "@/lib/services/testing/test-overview";

export const metadata = { title: "Test" };

export default async function TestPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "test">) {
  const { workspace, catalog, test: testId } = await params;
  const address = { workspaceId: workspace, catalogId: catalog, testId };
  const entrance = {
    link: await queryText(searchParams, "link"),
    isPreview: (await queryText(searchParams, "preview")) !== "",
  };
  const [visitor, here] = [await currentVisitor(), paths.test({ ...address, ...entrance })];
  const test = await orSignIn(readTestOverview(visitor, address, entrance), here);
  const finished = test.attempts.filter(({ finishedAt }) => finishedAt);
  const course = test.mayTakeCourse ? { href: paths.course(address), label: test.courseName } : undefined;
  return (
    <>
      {test.isPreview && (
        <Notice tone="warn">You are previewing this test as a learner. Nothing you do here appears in reports.</Notice>
      )}
      <PageHeader
        title={test.name}
        back={test.isPreview ? { href: paths.studioTest(address), label: "Back to the studio" } : course}
      >
        {test.description}
      </PageHeader>
      {visitor.kind === "person" && visitor.isGuest && <StartAfresh action={forgetGuestAction} returnTo={here} />}
      <TestEntrance test={test} link={entrance.link} start={startAttemptAction} />
      {finished.length > 0 && (
        <Section title="Your attempts">
          <ol className="card max-w-2xl divide-y divide-line">
            {finished.map(({ id, startedAt }, at) => (
              <li key={id} className="flex flex-wrap justify-between gap-x-4 px-5 py-3">
                <Link href={paths.attempt(id)} className="link">
                  Attempt {finished.length - at}
                </Link>
                <span className="text-muted">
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
