import { useFormatter, useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Choice } from "@/components/ui/choice";
import { Notice } from "@/components/ui/notice";
import type { PlacedLearner } from "@/lib/formats/roster/place-names";
import type { ReviewedClass, RosterReview } from "@/lib/services/classes/review-roster";

export const countNew = (placed: readonly PlacedLearner[]): number =>
  placed.filter(({ outcome }) => outcome !== "present").length;

export function NameList({ placed }: { placed: readonly PlacedLearner[] }) {
  const t = useTranslations("classes.review");
  return (
    <>
      <ul aria-label={t("names")} className="gap-x-6 text-sm sm:columns-2 lg:columns-3">
        {placed.map(({ placedName, outcome }, at) => (
          <li key={at} className="flex min-h-7 break-inside-avoid flex-wrap items-center gap-x-2">
            <bdi className={outcome === "present" ? "min-w-0 text-muted" : "min-w-0"}>{placedName}</bdi>
            {outcome === "numbered" && <Badge tone="warn">{t("numbered")}</Badge>}
            {outcome === "present" && <Badge>{t("present")}</Badge>}
          </li>
        ))}
      </ul>
      {placed.some(({ outcome }) => outcome === "numbered") && (
        <p className="text-sm text-muted">{t("numberedNote")}</p>
      )}
      {placed.some(({ outcome }) => outcome === "present") && <p className="text-sm text-muted">{t("presentNote")}</p>}
    </>
  );
}

/** What the teacher should know before they go on: rows that are left out, and what had to be guessed. */
export function RosterFindings({ review }: { review: RosterReview }) {
  const t = useTranslations("classes.review");
  const { classes, skipped, skippedCount, isOrderGuessed } = review;
  return (
    <>
      {classes.length === 0 && <Notice tone="warn">{t("noNames")}</Notice>}
      {isOrderGuessed && <Notice>{t("orderGuessed")}</Notice>}
      {skippedCount > 0 && (
        <Notice tone="warn">
          <p className="font-semibold">{t("skipped", { count: skippedCount })}</p>
          <ul aria-label={t("skippedRows")} tabIndex={0} className="mt-1 max-h-48 overflow-y-auto wrap-anywhere">
            {skipped.map(({ source, line, text, fault }, at) => {
              const values = { line, text, fault: t(`faults.${fault}`) };
              return <li key={at}>{source ? t("rowIn", { ...values, source }) : t("row", values)}</li>;
            })}
            {skippedCount > skipped.length && <li>{t("moreRows", { count: skippedCount - skipped.length })}</li>}
          </ul>
        </Notice>
      )}
    </>
  );
}

interface ChoicesProps {
  classes: readonly ReviewedClass[];
  chosen: readonly ReviewedClass[];
  onChange: (chosen: ReviewedClass[]) => void;
}

/** Which of the classes in a file to take. */
export function ClassChoices({ classes, chosen, onChange }: ChoicesProps) {
  const t = useTranslations("classes.review");
  const format = useFormatter();
  const toggle = (group: ReviewedClass) =>
    onChange(classes.filter((other) => chosen.includes(other) !== (other === group)));
  return (
    <fieldset className="min-w-0 space-y-1">
      <legend className="text-sm font-medium">{t("severalClasses", { count: classes.length })}</legend>
      <div className="max-h-72 overflow-y-auto p-0.5">
        {classes.map((group, at) => (
          <Choice key={at} checked={chosen.includes(group)} onChange={() => toggle(group)}>
            {t("choice", { name: group.name ?? t("unnamed"), count: group.learners.length })}{" "}
            <span className="text-muted">{format.list(group.teachers ?? [])}</span>
          </Choice>
        ))}
      </div>
      <Button variant="quiet" size="small" onClick={() => onChange(chosen.length > 0 ? [] : [...classes])}>
        {chosen.length > 0 ? t("chooseNone") : t("chooseAll")}
      </Button>
    </fieldset>
  );
}
