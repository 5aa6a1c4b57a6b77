import { Form, Submit } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { count } from "@/components/ui/words";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ItemReport } from "@/lib/services/calibration/read-items";
import { JobStatus } from "../jobs/job-status";

interface Props {
  item: ItemReport;
  values: Record<string, string>;
  action: FormAction;
}

export function RegradePanel({ item: { mismarked, regrade }, values, action }: Props) {
  if (regrade && !regrade.finishedAt) return <JobStatus job={regrade} />;
  const done = regrade?.result;
  if (mismarked.answers === 0) {
    const where =
      done && `${count(done.events, "answer")} in sessions and ${done.attempts.toLocaleString("en")} in tests`;
    return where && <Notice tone="good">Regraded {where}. The earlier marks stay on record.</Notice>;
  }
  return (
    <Form action={action} values={values} className="card space-y-3 p-4 text-sm">
      <p>
        <strong>Today&apos;s key marks {count(mismarked.answers, "earlier answer")} differently.</strong> Regrading
        changes those learners&apos; marks and test results. The earlier ones stay on record.
      </p>
      {mismarked.reworded > 0 && (
        <Notice tone="warn">
          For {mismarked.reworded.toLocaleString("en")} of them the wording was different. Regrade only if it was the
          same question.
        </Notice>
      )}
      <JobStatus job={regrade} />
      <Submit>Regrade</Submit>
    </Form>
  );
}
