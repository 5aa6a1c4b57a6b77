import { Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { count } from "@/components/ui/words";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ItemsOverview } from "@/lib/services/calibration/read-items";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";
import { CurveCharts } from "./curve-charts";

type Run = NonNullable<ItemsOverview["run"]>;

interface Props {
  course: CatalogAddress;
  overview: ItemsOverview;
  run: Run;
  actions: { publish: FormAction; rollBack: FormAction };
}

export function RunSummary({ course, overview: { published, plan }, run, actions }: Props) {
  const { at, fileName, isCheck, flagged, pending, estimated, notes, scales } = run;
  const people = Math.max(...scales.map((scale) => scale.people));
  const isPublished = published?.jobId === run.jobId;
  return (
    <div className="card space-y-3 p-4 text-sm sm:p-5">
      <h2 className="text-lg font-semibold tracking-tight">
        {flagged === 0
          ? "No item needs attention"
          : `${count(flagged, "item")} need${flagged === 1 ? "s" : ""} attention`}
      </h2>
      <p className="text-muted">
        {isCheck ? "Checked" : "Calibrated"} <LocalTime at={at} withTime />, from{" "}
        {fileName
          ? `${count(people, "respondent")} in ${fileName}`
          : `the first answers of ${count(people, "learner")}`}
        . {notes.join(" ")}{" "}
        {!isCheck &&
          `${count(estimated, "item")} got new estimates. One with fewer than ${plan.min_answers} answers, or a doubtful key, keeps what it has.`}
      </p>
      {scales.some(({ converged }) => !converged) && (
        <Notice tone="warn">
          The estimates did not settle. Wait for more answers, or choose a simpler model below.
        </Notice>
      )}
      {pending > 0 && scales.some(({ isAdrift }) => isAdrift) && (
        <Notice tone="warn">
          Too few calibrated items were answered to put these estimates on the published scale, so they are not
          published without asking. Wait for more answers, unless you mean to start a new scale.
        </Notice>
      )}
      {isPublished && (
        <Notice tone="good">Published: {count(published.items, "item")} have their new parameters.</Notice>
      )}
      <div className="flex flex-wrap gap-2 empty:hidden">
        {pending > 0 && (
          <Form action={actions.publish} values={{ ...course, jobId: run.jobId }}>
            <Submit>Publish {count(pending, "new estimate")}</Submit>
          </Form>
        )}
        {published && (
          <Form action={actions.rollBack} values={{ ...course }}>
            <Submit variant="secondary">{isPublished ? "Roll back" : "Roll back the calibration before"}</Submit>
          </Form>
        )}
      </div>
    </div>
  );
}

export function ScaleList({ scales }: Pick<Run, "scales">) {
  return scales.map(({ name, anchors, mean, sd, reliability, curves }, at) => (
    <details key={at} open={at === 0} className="space-y-3">
      <summary className="cursor-pointer py-1 text-sm text-muted">
        {name && <strong className="font-semibold text-ink">{name}. </strong>}
        {anchors > 0
          ? `Held to the published scale by ${count(anchors, "item")}; on it these people average ${mean.toFixed(2)}, with a spread of ${sd.toFixed(2)}.`
          : "With too few calibrated items to hold it, the scale is these people's: their average is 0 and their spread 1."}
        {reliability !== null && ` Reliability ${reliability.toFixed(2)}.`}
      </summary>
      <CurveCharts curves={curves} />
    </details>
  ));
}
