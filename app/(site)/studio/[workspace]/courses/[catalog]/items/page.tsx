import * as actions from "@/app/actions/calibration";
import { ItemTable } from "@/components/studio/items/item-table";
import { PlanForm } from "@/components/studio/items/plan-form";
import { RunSummary, ScaleList } from "@/components/studio/items/run-summary";
import { JobStatus } from "@/components/studio/jobs/job-status";
import { UploadForJob } from "@/components/studio/jobs/upload-for-job";
import { Form, Submit } from "@/components/ui/form";
import { Pager, SearchForm } from "@/components/ui/list-controls";
import { EmptyState, PageHeader, Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import { enterCourse } from "@/lib/protocols/web/enter-course";
import { listQuery, orNotFound, type PageInput } from "@/lib/protocols/web/pages";
import { ITEMS_PER_PAGE, readItems } from "@/lib/services/calibration/read-items";

export const metadata = { title: "Items" };

export default async function ItemsPage({ params, searchParams }: PageInput<"workspace" | "catalog">) {
  const { person, address: course } = await enterCourse(params);
  const query = await listQuery(searchParams);
  const overview = await orNotFound(readItems(person, course, query));
  const { run, calibrated, questions } = overview;
  const publishing = { publish: actions.publishCalibrationAction, rollBack: actions.rollBackCalibrationAction };
  return (
    <>
      <PageHeader title="Items">
        Calibrating finds how hard each question really is, so that lessons and tests are better aimed.{" "}
        {calibrated.toLocaleString("en")} of {count(questions, "question")} have parameters.
      </PageHeader>
      <div className="flex flex-wrap gap-2">
        <Form action={actions.startCalibrationAction} values={{ ...course }}>
          <Submit variant={run?.pending ? "secondary" : "primary"}>Calibrate from learners&apos; answers</Submit>
        </Form>
        {calibrated > 0 && (
          <Form action={actions.startCalibrationAction} values={{ ...course, check: "1" }}>
            <Submit variant="secondary">Check for drift</Submit>
          </Form>
        )}
        <UploadForJob
          url={`/api/studio/${course.workspaceId}/catalogs/${course.catalogId}/responses`}
          label="Calibrate from a table"
        />
      </div>
      <JobStatus job={overview.newest} />
      {run ? (
        <>
          <RunSummary course={course} overview={overview} run={run} actions={publishing} />
          <Section
            title="Each item"
            note="Old beside new."
            actions={<SearchForm label="Name or id" search={query.search} />}
          >
            {run.total > 0 ? (
              <ItemTable course={course} rows={run.rows} />
            ) : (
              <EmptyState title="No item matches">Try another name or id.</EmptyState>
            )}
            <Pager {...query} total={run.total} perPage={ITEMS_PER_PAGE} />
          </Section>
          <Section title="All items together">
            <ScaleList scales={run.scales} />
          </Section>
        </>
      ) : (
        <EmptyState title="Not calibrated yet">
          Calibrate once about 50 learners have answered. Or bring a table, with a row for each person and a column for
          each item id, that holds scores, ratings or the letters chosen. Nothing changes until you publish.
        </EmptyState>
      )}
      <Section title="Settings">
        <PlanForm course={course} plan={overview.plan} save={actions.savePlanAction} />
      </Section>
    </>
  );
}
