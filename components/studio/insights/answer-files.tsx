import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { Insights } from "@/lib/services/reports/course-insights";
import { JobStatus } from "../jobs/job-status";
import { UploadForJob } from "../jobs/upload-for-job";

export function AnswerFiles({ course, lastImport }: { course: CatalogAddress } & Pick<Insights, "lastImport">) {
  const url = `/api/studio/${course.workspaceId}/catalogs/${course.catalogId}/learning`;
  const imported = lastImport?.result;
  return (
    <Section
      title="Export and import"
      note="A log of earlier answers is a CSV file or workbook with the columns user_id (or a member's email), item_id and score, and if you have it timestamp."
    >
      <div className="flex flex-wrap gap-2">
        <a href={url} download className={buttonClass({ variant: "secondary" })}>
          Progress as CSV
        </a>
        <a href={`${url}?answers`} download className={buttonClass({ variant: "secondary" })}>
          Every answer as CSV
        </a>
        <UploadForJob url={url} label="Import a log of answers" />
      </div>
      <JobStatus job={lastImport} />
      {lastImport?.status === "cancelled" && (
        <Notice tone="warn">
          The import was cancelled, perhaps part of the way through. Importing the file again completes it.
        </Notice>
      )}
      {imported && (
        <Notice tone="good">
          {imported.fileName}: {count(imported.events, "row")} of {count(imported.learners, "learner")} imported.
          {imported.undated > 0 && ` ${count(imported.undated, "row")} had no time, and kept only their order.`}
        </Notice>
      )}
    </Section>
  );
}
