import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ItemsOverview } from "@/lib/services/calibration/read-items";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import { Advanced } from "../advanced";
import { UploadForJob } from "../jobs/upload-for-job";
import { CurveCharts } from "./curve-charts";
import { PlanForm } from "./plan-form";

interface Props {
  course: CatalogAddress;
  overview: ItemsOverview;
  start: FormAction;
  savePlan: FormAction;
}

function ScaleList({ scales }: Pick<NonNullable<ItemsOverview["run"]>, "scales">) {
  const t = useTranslations("quality.tools");
  return scales.map(({ name, anchors, mean, sd, reliability, curves }, at) => (
    <details key={at} open={at === 0} className="space-y-3">
      <summary className="cursor-pointer py-1 text-sm text-muted">
        {name && <strong className="font-semibold text-ink">{name}. </strong>}
        {anchors > 0 ? t("anchored", { anchors, mean, sd }) : t("ownScale")}{" "}
        {reliability !== null && t("reliability", { reliability })}
      </summary>
      <CurveCharts curves={curves} />
    </details>
  ));
}

export function CalibrationTools({ course, overview: { calibrated, questions, run, plan }, start, savePlan }: Props) {
  const t = useTranslations("quality.tools");
  const url = `/api/studio/${course.workspaceId}/catalogs/${course.catalogId}/responses`;
  return (
    <Advanced title={t("title")}>
      <p className="text-sm text-muted">{t("lead", { calibrated, questions })}</p>
      <div className="flex flex-wrap gap-2">
        <UploadForJob url={url} label={t("fromTable")} />
        {calibrated > 0 && (
          <Form action={start} values={{ ...course, check: "1" }}>
            <Submit variant="secondary">{t("drift")}</Submit>
          </Form>
        )}
      </div>
      {run && <ScaleList scales={run.scales} />}
      <PlanForm course={course} plan={plan} save={savePlan} />
    </Advanced>
  );
}
