import { useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";
import type { Marks } from "@/lib/catalog/tests/marks";
import type { Report } from "@/lib/services/testing/results";
import { useLevelWords } from "./use-level-words";
import { useMarksText } from "./use-marks-text";

/** Whether it passes, and what is still to be marked. */
export function MarksBadges({ marks: { passed, unmarked, isBlank } }: { marks: Marks }) {
  const t = useTranslations("testing.marks");
  return (
    <>
      {passed !== undefined && !isBlank && (
        <Badge tone={passed ? "good" : "warn"}>{passed ? t("passed") : t("notPassed")}</Badge>
      )}
      {unmarked !== undefined && <Badge tone="neutral">{t("toMark", { unmarked })}</Badge>}
    </>
  );
}

/** An attempt's outcome in a line, for a list or a table. `report` is absent in a survey. */
export function ResultSummary({ report, isOpen = false }: { report?: Report; isOpen?: boolean }) {
  const t = useTranslations("testing");
  const marksText = useMarksText();
  const levelWords = useLevelWords();
  if (isOpen) return <Badge tone="accent">{t("underWay")}</Badge>;
  if (!report) return <span className="text-muted">{t("finished")}</span>;
  if (report.marks) {
    return (
      <span className="inline-flex flex-wrap items-center gap-x-2 gap-y-1">
        <span className="font-medium whitespace-nowrap tabular-nums">{marksText(report.marks)}</span>
        <MarksBadges marks={report.marks} />
      </span>
    );
  }
  if (report.scores.every(({ flag }) => flag === "no_answers")) return t("marks.blank");
  return report.scores.map((score) => {
    const words = levelWords(score, report);
    const level = words?.level ?? (score.flag === "incomplete" ? t("report.tooFew") : t("marks.blank"));
    return (
      <span key={score.id} className="block">
        <span className="font-medium">
          {report.scores.length > 1 ? t("report.namedLevel", { name: score.name, level }) : level}
        </span>{" "}
        {words?.range && <span className="text-sm text-muted">{t("report.shortRange", words.range)}</span>}
      </span>
    );
  });
}
