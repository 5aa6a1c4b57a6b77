import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ItemReport } from "@/lib/services/calibration/read-items";
import { JobStatus } from "../jobs/job-status";

interface Props {
  item: ItemReport;
  values: Record<string, string>;
  action: FormAction;
}

export function RegradePanel({ item: { mismarked, regrade }, values, action }: Props) {
  const t = useTranslations("quality.regrade");
  if (regrade && !regrade.finishedAt) return <JobStatus job={regrade} />;
  const done = regrade?.result;
  if (mismarked.answers === 0) {
    return done && <Notice tone="good">{t("done", { lessons: done.events, tests: done.attempts })}</Notice>;
  }
  return (
    <Form action={action} values={values} className="card space-y-3 p-4 text-sm">
      <p>
        <strong>{t("mismarked", { count: mismarked.answers })}</strong> {t("effect")}
      </p>
      {mismarked.reworded > 0 && <Notice tone="warn">{t("reworded", { count: mismarked.reworded })}</Notice>}
      <JobStatus job={regrade} />
      <Submit>{t("regrade")}</Submit>
    </Form>
  );
}
