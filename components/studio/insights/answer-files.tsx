import { useTranslations } from "#translations";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { Insights } from "@/lib/services/reports/course-insights";
import { JobStatus } from "../jobs/job-status";
import { UploadForJob } from "../jobs/upload-for-job";

interface Props extends Pick<Insights, "lastImport"> {
  course: CatalogAddress;
  mayImport: boolean;
}

export function AnswerFiles({ course, lastImport, mayImport }: Props) {
  const t = useTranslations("results.files");
  const url = `/api/studio/${course.workspaceId}/catalogs/${course.catalogId}/learning`;
  const imported = lastImport?.result;
  return (
    <Section title={t(mayImport ? "title" : "export")} note={mayImport && t("note")}>
      <div className="flex flex-wrap gap-2">
        <a href={url} download className={buttonClass({ variant: "secondary" })}>
          {t("progress")}
        </a>
        <a href={`${url}?answers`} download className={buttonClass({ variant: "secondary" })}>
          {t("answers")}
        </a>
        {mayImport && <UploadForJob url={url} label={t("import")} />}
      </div>
      {mayImport && <JobStatus job={lastImport} />}
      {mayImport && lastImport?.status === "cancelled" && <Notice tone="warn">{t("cancelled")}</Notice>}
      {mayImport && imported && (
        <Notice tone="good">
          {t("imported", { name: imported.fileName, rows: imported.events, learners: imported.learners })}{" "}
          {imported.undated > 0 && t("undated", { rows: imported.undated })}
        </Notice>
      )}
    </Section>
  );
}
