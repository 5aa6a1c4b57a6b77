import { LineChart } from "@/components/charts/line-chart";
import { Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import type { Insights } from "@/lib/services/reports/course-insights";
import { JobStatus } from "../jobs/job-status";

interface Props {
  course: CatalogAddress;
  insights: Insights;
  startFit: FormAction;
}

/** With fewer answers, chance alone puts the bands several points off. */
const ANSWERS_TO_JUDGE = 300;
const ANSWERS_TO_PLOT = 5;

function verdictOn({ answers, error }: Insights["predictions"]): string {
  if (answers < ANSWERS_TO_JUDGE) return "It is too early to tell.";
  if (error <= 0.04) return "The predictions matched closely.";
  return error <= 0.1 ? "The predictions matched fairly well." : "The predictions were well off.";
}

function LastFit({ job }: { job: Insights["fit"]["done"] }) {
  if (!job?.result) return null;
  const { isAdopted, heldOutLearners, before, after } = job.result;
  return (
    <p className="text-muted">
      The fit of <LocalTime at={job.createdAt} /> predicted {count(heldOutLearners, "learner")} whom it had not seen{" "}
      {isAdopted ? "better, and was adopted" : "no better, and was left unused"} (log loss {after.logLoss.toFixed(3)}{" "}
      against {before.logLoss.toFixed(3)}
      {after.auc !== null && `; AUC ${after.auc.toFixed(2)} against ${before.auc?.toFixed(2) ?? ""}`}).
    </p>
  );
}

export function PredictionMatch({ course: { workspaceId, catalogId }, insights, startFit }: Props) {
  const { predictions, isFitted, fit } = insights;
  const points = predictions.bands
    .filter(({ answers }) => answers >= ANSWERS_TO_PLOT)
    .map(({ predicted, observed }) => ({ x: Math.round(100 * predicted), y: 100 * observed }));
  const series = [
    { name: "What happened", points, hasDots: true },
    { name: "A perfect match", points: [0, 100].map((x) => ({ x, y: x })) },
  ];
  return (
    <Section
      title="How well the predictions matched"
      note="Before each answer, Ogive estimates the chance that it will be right."
    >
      <div className="grid items-start gap-4 md:grid-cols-2">
        <LineChart
          title="Predicted and actual success"
          xLabel="Predicted chance, %"
          yLabel="Answered right, %"
          series={series}
        />
        <div className="card space-y-3 p-4 text-sm">
          <p>
            <strong>{verdictOn(predictions)}</strong> Over {count(predictions.answers, "answer")} they were{" "}
            {(100 * predictions.error).toFixed(1)} points from what happened, on average (calibration error).
          </p>
          <p className="text-muted">
            {isFitted
              ? "The model is fitted to this course's own learners, and is fitted again as their answers grow."
              : "The model has its starting weights. From about 20 learners and 1,000 answers it is fitted to this course by itself."}
          </p>
          <LastFit job={fit.done} />
          <JobStatus job={fit.newest} />
          {fit.newest?.finishedAt !== null && (
            <Form action={startFit} values={{ workspaceId, catalogId }}>
              <Submit variant="secondary">Fit the model now</Submit>
            </Form>
          )}
        </div>
      </div>
    </Section>
  );
}
