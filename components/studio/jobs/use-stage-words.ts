import { useTranslations } from "#translations";
import type { Job } from "@/lib/services/jobs/job";

export function useStageWords(): (job: Pick<Job, "status" | "stage">) => string {
  const t = useTranslations("studioControls.jobs");
  return ({ status, stage }) => (status === "queued" ? t("queued") : (stage ?? t("starting")));
}
