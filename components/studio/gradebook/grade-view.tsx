import { useFormatter, useTranslations } from "#translations";
import { shownPercent, useMarksText } from "@/components/testing/use-marks-text";
import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tones";
import { bandOf } from "@/lib/catalog/tests/bands";
import type { Grade, Status } from "@/lib/services/gradebook/grade";

const statusTones: Record<Status, Tone> = {
  not_started: "neutral",
  in_progress: "accent",
  done: "good",
  late: "warn",
  missing: "bad",
  excused: "neutral",
};

export function StatusBadge({ status }: { status: Status }) {
  const t = useTranslations("gradebook");
  return <Badge tone={statusTones[status]}>{t(`status.${status}`)}</Badge>;
}

/** Writes a percentage from 0 to 100, on the right side of any pass mark. */
export function useGradePercent(): (percent: number, passPercent?: number) => string {
  const format = useFormatter();
  return (percent, passPercent) =>
    format.number(shownPercent({ percent, passPercent }) / 100, { style: "percent", maximumFractionDigits: 10 });
}

/** Nothing for an attempt that has marks, or no score. */
export function useLevelText(): (attempt: Grade["attempt"]) => string | undefined {
  const t = useTranslations("testing.bands");
  return (attempt) => attempt?.estimate && (attempt.estimate.level ?? t(bandOf(attempt.estimate.theta)));
}

export type Result = Pick<Grade, "percent" | "attempt" | "topics" | "override">;

/** "7 of 10, 70%", a level, or "2 of 3 topics"; and below it whatever qualifies that. */
export function GradeResult({ grade }: { grade: Result }) {
  const t = useTranslations("gradebook");
  const marksText = useMarksText();
  const percentText = useGradePercent();
  const levelText = useLevelText();
  const { percent, attempt, topics, override } = grade;
  const marks = attempt?.marks;
  if (override && percent !== undefined) {
    return (
      <>
        <p className="font-semibold">{percentText(percent)}</p>
        <p className="text-xs text-muted">
          {override.earned === undefined
            ? t("overridden")
            : t("overriddenFrom", { percent: percentText(override.earned) })}
        </p>
        {override.comment && <p className="text-sm whitespace-pre-wrap">{override.comment}</p>}
      </>
    );
  }
  if (topics) return <p className="font-semibold">{t("topics", topics)}</p>;
  if (!marks) return <p className="font-semibold">{levelText(attempt)}</p>;
  if (marks.isBlank) return <p className="text-muted">{t("noAnswers")}</p>;
  return (
    <>
      <p className="font-semibold whitespace-nowrap">{marksText(marks)}</p>
      {marks.unmarked && <p className="text-xs text-warn">{t("waitsForMark", { count: marks.unmarked })}</p>}
      {marks.passed === false && <p className="text-xs text-muted">{t("belowPass")}</p>}
    </>
  );
}
