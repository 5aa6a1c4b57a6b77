import { useTranslations } from "#translations";
import { Form, Submit } from "@/components/ui/form";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import type { FormAction } from "@/lib/protocols/web/forms";
import type { ItemsOverview } from "@/lib/services/calibration/read-items";
import type { CatalogAddress } from "@/lib/services/catalogs/find-catalog";

interface Props {
  course: CatalogAddress;
  overview: ItemsOverview;
  run: NonNullable<ItemsOverview["run"]>;
  /** Absent unless the person edits the course. */
  actions?: { publish: FormAction; rollBack: FormAction };
}

export function RunSummary({ course, overview: { published, plan }, run, actions }: Props) {
  const t = useTranslations("quality.run");
  const { at, fileName, isCheck, isRolledBack, inUse, flagged, pending, estimated, notes, scales } = run;
  const people = Math.max(...scales.map((scale) => scale.people));
  const isPublished = published?.jobId === run.jobId;
  return (
    <div className="card space-y-3 p-4 text-sm sm:p-5">
      <h2 className="text-lg font-semibold tracking-tight">{t("flagged", { count: flagged })}</h2>
      <p className="text-muted">
        {t.rich(fileName ? "fromFile" : "fromAnswers", {
          people,
          file: fileName ?? "",
          date: () => <LocalTime at={at} withTime />,
        })}{" "}
        {notes.join(" ")} {!isCheck && !isRolledBack && t("estimated", { count: estimated, needed: plan.min_answers })}
      </p>
      {scales.some(({ converged }) => !converged) && <Notice tone="warn">{t("unsettled")}</Notice>}
      {pending > 0 && scales.some(({ isAdrift }) => isAdrift) && <Notice tone="warn">{t("adrift")}</Notice>}
      {isPublished && inUse > 0 && <Notice tone="good">{t("published", { count: inUse })}</Notice>}
      {isRolledBack && <Notice tone="neutral">{t("rolledBack")}</Notice>}
      {actions && (
        <div className="flex flex-wrap gap-2 empty:hidden">
          {pending > 0 && (
            <Form action={actions.publish} values={{ ...course, jobId: run.jobId }}>
              <Submit variant={isRolledBack ? "secondary" : "primary"}>
                {t(isRolledBack ? "publishAgain" : "publish", { count: pending })}
              </Submit>
            </Form>
          )}
          {published && !(isPublished && isRolledBack) && (
            <Form action={actions.rollBack} values={{ ...course }}>
              <Submit variant="secondary">{t(isPublished ? "rollBack" : "rollBackEarlier")}</Submit>
            </Form>
          )}
        </div>
      )}
    </div>
  );
}
