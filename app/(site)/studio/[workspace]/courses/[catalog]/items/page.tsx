import * as actions from "@/app/actions/calibration";
import { CalibrationTools } from "@/components/studio/items/calibration-tools";
import { ItemTable } from "@/components/studio/items/item-table";
import { QuestionTable } from "@/components/studio/items/question-table";
import { RunSummary } from "@/components/studio/items/run-summary";
import { JobStatus } from "@/components/studio/jobs/job-status";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { orNotFound, queryText, tableQuery, type PageInput } from "@/lib/protocols/web/pages";
import { may } from "@/lib/services/accounts/rights";
import { ITEMS_PER_PAGE, itemSorts, readItems } from "@/lib/services/calibration/read-items";
import { listQuestions, QUESTIONS_PER_PAGE, questionSorts } from "@/lib/services/reports/list-questions";
import { getTranslations, titled } from "@/lib/translations";

export const generateMetadata = titled("quality.title");

export default async function QuestionQualityPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const t = await getTranslations("quality");
  const { person, address: course } = await enterCourse(params);
  const itemQuery = await tableQuery(searchParams, itemSorts);
  const questionQuery = await tableQuery(searchParams, questionSorts);
  const overview = await orNotFound(readItems(person, course, itemQuery));
  const { run } = overview;
  const mayEdit = may(person, "catalogs:write", course);
  const publishing = { publish: actions.publishCalibrationAction, rollBack: actions.rollBackCalibrationAction };
  const check = (
    <Form action={actions.startCalibrationAction} values={{ ...course }}>
      <Submit variant={run?.pending ? "secondary" : "primary"}>{t("check")}</Submit>
    </Form>
  );
  return (
    <>
      <PageHeader title={t("title")} actions={mayEdit && check}>
        {t("lead")}
      </PageHeader>
      {mayEdit && <JobStatus job={overview.newest} />}
      {run ? (
        <>
          <RunSummary course={course} overview={overview} run={run} actions={mayEdit ? publishing : undefined} />
          <ItemTable
            course={course}
            rows={run.rows}
            total={run.total}
            perPage={ITEMS_PER_PAGE}
            query={itemQuery}
            hasStatistics={(await queryText(searchParams, "statistics")) !== ""}
          />
        </>
      ) : (
        <>
          <Notice tone="neutral">{t("notChecked")}</Notice>
          <QuestionTable
            course={course}
            {...await listQuestions(person, course, questionQuery)}
            perPage={QUESTIONS_PER_PAGE}
            query={questionQuery}
          />
        </>
      )}
      {mayEdit && (
        <CalibrationTools
          course={course}
          overview={overview}
          start={actions.startCalibrationAction}
          savePlan={actions.savePlanAction}
        />
      )}
    </>
  );
}
