import { applyGradingAction, applyKeyAction } from "@/app/actions/quizzes";
import { changeEnrolmentAction, enrolAction, removeTestAction } from "@/app/actions/testing";
import { TechnicalReport } from "@/components/studio/technical-report/technical-report";
import { AttemptTable } from "@/components/studio/tests/attempt-table";
import { ChangeOffers } from "@/components/studio/tests/change-offers";
import { EnrolmentList } from "@/components/studio/tests/enrolment-list";
import { ResultFigures } from "@/components/studio/tests/result-figures";
import { TestHeader } from "@/components/studio/tests/test-header";
import { buttonClass } from "@/components/ui/button";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, Section } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudioTest } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { readUnappliedChanges } from "@/lib/services/marking/unapplied-changes";
import { ATTEMPTS_PER_PAGE, readTestReport } from "@/lib/services/reports/test-report";
import { listTestEnrolments } from "@/lib/services/testing/manage-enrolments";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("testResults.test.title");

export default async function StudioTestPage({ params, searchParams }: PageInput<"workspace" | "catalog" | "test">) {
  const t = await getTranslations("testResults.test");
  const { person, address } = await enterStudioTest(params);
  const query = await listQuery(searchParams);
  const test = await orNotFound(readTestReport(person, address, query));
  const mayEdit = !test.isRemoved && may(person, "catalogs:write", address);
  const download = (label: string, layout = "") => (
    <a
      href={`/api/studio/${address.workspaceId}/catalogs/${address.catalogId}/tests/${address.testId}${layout}`}
      download
      className={buttonClass({ variant: "secondary", size: "small" })}
    >
      {label}
    </a>
  );
  const searchLabel = t(test.delivery.background?.length ? "searchWithBackground" : "search");
  return (
    <>
      <TestHeader test={test} mayEdit={mayEdit} />
      {mayEdit && (
        <ChangeOffers
          address={address}
          changes={await readUnappliedChanges(person, address)}
          applyGrading={applyGradingAction}
          applyKey={applyKeyAction}
        />
      )}
      <Section
        title={t("results")}
        actions={
          (test.total > 0 || query.search) && (
            <div className="flex min-w-0 flex-wrap gap-2">
              <ButtonLink href={paths.studioTest(address, "questions")} variant="secondary">
                {t("byQuestion")}
              </ButtonLink>
              <SearchForm label={searchLabel} search={query.search} />
            </div>
          )
        }
      >
        {test.attempts.length > 0 ? (
          <>
            {!query.search && <ResultFigures figures={test.figures} />}
            <AttemptTable test={test} />
            <div className="flex flex-wrap gap-2">
              {download(t("exportResults"))}
              {download(t("exportAnswers"), "?answers")}
              {!test.isRemoved && <TechnicalReport address={address} />}
            </div>
          </>
        ) : (
          <EmptyState title={t(query.search ? "noMatch" : "noAttempts")}>
            {t(query.search ? "noMatchHint" : "noAttemptsHint")}
          </EmptyState>
        )}
        <Pager {...query} total={test.total} perPage={ATTEMPTS_PER_PAGE} />
      </Section>
      {!test.isRemoved && (
        <EnrolmentList
          address={address}
          enrolments={await listTestEnrolments(person, address)}
          enrol={mayEdit ? enrolAction : undefined}
          change={changeEnrolmentAction}
        />
      )}
      {mayEdit && (
        <Form action={removeTestAction} values={{ ...address }} confirm={t("confirmRemove", { name: test.name })}>
          <Submit variant="danger">{t("remove")}</Submit>
        </Form>
      )}
    </>
  );
}
