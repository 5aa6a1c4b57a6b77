import { useTranslations } from "#translations";
import { LineChart } from "@/components/charts/line-chart";
import { Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { Insights } from "@/lib/services/reports/course-insights";
import { Advanced } from "../advanced";
import { JobStatus } from "../jobs/job-status";

interface Props {
  course: CatalogAddress;
  insights: Insights;
  /** Absent unless the person edits the course. */
  startFit?: FormAction;
}

/** With fewer answers, chance alone puts the bands several points off. */
const ANSWERS_TO_JUDGE = 300;
const ANSWERS_TO_PLOT = 5;

function verdictOn({ answers, error }: Insights["predictions"]) {
  if (answers < ANSWERS_TO_JUDGE) return "early";
  if (error <= 0.04) return "close";
  return error <= 0.1 ? "fair" : "off";
}

function LastFit({ job }: { job: Insights["fit"]["done"] }) {
  const t = useTranslations("results.predictions");
  if (!job?.result) return null;
  const { isAdopted, heldOutLearners: count, before, after } = job.result;
  return (
    <p className="text-muted">
      {t.rich(isAdopted ? "adopted" : "unused", { count, date: () => <LocalTime at={job.createdAt} /> })}{" "}
      {t("logLoss", { after: after.logLoss, before: before.logLoss })}{" "}
      {after.auc !== null && before.auc !== null && t("auc", { after: after.auc, before: before.auc })}
    </p>
  );
}

export function PredictionMatch({ course: { workspaceId, catalogId }, insights, startFit }: Props) {
  const t = useTranslations("results.predictions");
  const { predictions, isFitted, fit } = insights;
  const points = predictions.bands
    .filter(({ answers }) => answers >= ANSWERS_TO_PLOT)
    .map(({ predicted, observed }) => ({ x: Math.round(100 * predicted), y: 100 * observed }));
  const series = [
    { name: t("observed"), points, hasDots: true },
    { name: t("perfect"), points: [0, 100].map((x) => ({ x, y: x })) },
  ];
  return (
    <Advanced title={t("title")}>
      <p className="text-sm text-muted">{t("note")}</p>
      <div className="grid items-start gap-4 md:grid-cols-2">
        <LineChart title={t("chart")} xLabel={t("predicted")} yLabel={t("right")} series={series} />
        <div className="space-y-3 text-sm">
          <p>
            <strong>{t(`verdicts.${verdictOn(predictions)}`)}</strong>{" "}
            {t("error", { answers: predictions.answers, points: 100 * predictions.error })}
          </p>
          <p className="text-muted">{t(isFitted ? "fitted" : "notFitted")}</p>
          <LastFit job={fit.done} />
          {startFit && <JobStatus job={fit.newest} />}
          {startFit && fit.newest?.finishedAt !== null && (
            <Form action={startFit} values={{ workspaceId, catalogId }}>
              <Submit variant="secondary">{t("fit")}</Submit>
            </Form>
          )}
        </div>
      </div>
    </Advanced>
  );
}
