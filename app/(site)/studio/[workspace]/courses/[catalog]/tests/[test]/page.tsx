import { changeEnrolmentAction, enrolAction, removeTestAction } from "@/app/actions/testing";
import { TechnicalReport } from "@/components/studio/technical-report/technical-report";
import { AttemptTable } from "@/components/studio/tests/attempt-table";
import { EnrolmentList } from "@/components/studio/tests/enrolment-list";
import { accessWords } from "@/components/studio/tests/words";
import { Badge } from "@/components/ui/badge";
import { buttonClass } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { Notice } from "@/components/ui/notice";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudioTest } from "@/lib/protocols/web/studio";
import { ATTEMPTS_PER_PAGE, readTestReport } from "@/lib/services/reports/attempt-reports";
import { listTestEnrolments } from "@/lib/services/testing/manage-enrolments";

export const metadata = { title: "Test" };

export default async function StudioTestPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "test">) {
  const { person, address } = await enterStudioTest(params);
  const query = await listQuery(searchParams);
  const test = await orNotFound(readTestReport(person, address, query));
  const { access, access_code: code } = test.delivery;
  const download = (label: string, layout = "") => (
    <a
      href={`/api/studio/${address.workspaceId}/catalogs/${address.catalogId}/tests/${address.testId}${layout}`}
      download
      className={buttonClass({ variant: "secondary", size: "small" })}
    >
      {label}
    </a>
  );
  const actions = (
    <>
      <ButtonLink href={paths.newAssignment(address.workspaceId, address)}>Set for a class</ButtonLink>
      <ButtonLink href={paths.studioTest(address, "edit")} variant="secondary">
        Edit test
      </ButtonLink>
      <ButtonLink href={paths.test({ ...address, isPreview: true })} variant="secondary">
        Preview
      </ButtonLink>
      <Form
        action={removeTestAction}
        values={{ ...address }}
        confirm={`Remove “${test.name}”? Its attempts return if you make a test with the same id.`}
      >
        <Submit variant="danger">Remove</Submit>
      </Form>
    </>
  );
  return (
    <>
      <PageHeader
        title={test.name}
        back={{ href: paths.studioCourse(address), label: test.courseName }}
        actions={actions}
      >
        <p className="text-sm leading-6">
          <Badge>{accessWords[access]}</Badge>{" "}
          {code && (
            <>
              Access code <code>{code}</code>
            </>
          )}
          <br />
          Learners take it at{" "}
          <a href={test.url} className="link break-all">
            {test.url}
          </a>
        </p>
      </PageHeader>
      {test.withoutContent > 0 && (
        <Notice tone="warn">
          Learners cannot take it in the player: {count(test.withoutContent, "item")} with no content to show.
        </Notice>
      )}
      <Section
        title="Attempts"
        actions={(test.total > 0 || query.search) && <SearchForm label="Name, email or id" search={query.search} />}
      >
        {test.attempts.length > 0 ? (
          <>
            <AttemptTable test={test} />
            <div className="flex flex-wrap gap-2">
              {download("Export results (CSV)")}
              {download("Export every answer (CSV)", "?answers")}
              <TechnicalReport address={address} />
            </div>
          </>
        ) : (
          <EmptyState title={query.search ? "Nobody matches" : "No attempts yet"}>
            {query.search ? "Try another name, email or id." : "Share the address above, or enrol learners below."}
          </EmptyState>
        )}
        <Pager {...query} total={test.total} perPage={ATTEMPTS_PER_PAGE} />
      </Section>
      <EnrolmentList
        address={address}
        enrolments={await listTestEnrolments(person, address)}
        enrol={enrolAction}
        change={changeEnrolmentAction}
      />
    </>
  );
}
