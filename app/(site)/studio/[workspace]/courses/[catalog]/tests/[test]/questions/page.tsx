import { acceptAnswerAction, applyGradingAction, applyKeyAction, dropQuestionAction } from "@/app/actions/quizzes";
import { ChangeOffers } from "@/components/studio/tests/change-offers";
import { QuestionResultCard } from "@/components/studio/tests/question-result";
import { ButtonLink } from "@/components/ui/link";
import { Pager } from "@/components/ui/list-controls";
import { EmptyState, PageHeader } from "@/components/ui/page";
import { paths } from "@/lib/paths";
import { listQuery, orNotFound, queryText, type PageInput } from "@/lib/protocols/web/pages";
import { enterStudioTest } from "@/lib/protocols/web/studio";
import { may } from "@/lib/services/accounts/rights";
import { changesToOffer } from "@/lib/services/marking/unapplied-changes";
import { readQuestionResults } from "@/lib/services/reports/question-results";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("testResults.questions.title");

const QUESTIONS_PER_PAGE = 50;

export default async function QuestionResultsPage({
  params,
  searchParams,
}: PageInput<"workspace" | "catalog" | "test">) {
  const t = await getTranslations("testResults.questions");
  const { person, address } = await enterStudioTest(params);
  const query = await listQuery(searchParams);
  const order = await queryText(searchParams, "order");
  const isHardestFirst = order === "hardest";
  const slice = { offset: (query.page - 1) * QUESTIONS_PER_PAGE, limit: QUESTIONS_PER_PAGE };
  const results = await orNotFound(readQuestionResults(person, address, { isHardestFirst, ...slice }));
  const mayEdit = !results.isRemoved && may(person, "catalogs:write", address);
  const actions = mayEdit ? { accept: acceptAnswerAction, drop: dropQuestionAction } : undefined;
  const changes = await changesToOffer(person, address);
  return (
    <>
      <PageHeader
        title={t("title")}
        back={{ href: paths.studioTest(address), label: results.testName }}
        actions={
          <ButtonLink href={`?order=${isHardestFirst ? "asked" : "hardest"}`} variant="secondary">
            {t(isHardestFirst ? "inOrder" : "hardestFirst")}
          </ButtonLink>
        }
      >
        {t(mayEdit ? "lead" : "leadForReader")}
      </PageHeader>
      {changes && (
        <ChangeOffers address={address} changes={changes} applyGrading={applyGradingAction} applyKey={applyKeyAction} />
      )}
      {results.total === 0 && <EmptyState title={t("empty")}>{t("emptyHint")}</EmptyState>}
      <div className="space-y-4">
        {results.questions.map((question) => (
          <QuestionResultCard key={question.itemId} address={address} question={question} actions={actions} />
        ))}
      </div>
      <Pager {...query} keep={{ order }} total={results.total} perPage={QUESTIONS_PER_PAGE} />
    </>
  );
}
