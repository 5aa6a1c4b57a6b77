import { useFormatter, useTranslations } from "#translations";
import { ProgressBar } from "@/components/charts/progress-bar";
import { likelyRange, ScoreBar, useOnScale } from "@/components/charts/score-bar";
import { Section } from "@/components/ui/page";
import { sentences } from "@/components/ui/sentences";
import type { Marks } from "@/lib/catalog/tests/marks";
import type { Report, ReportedScore } from "@/lib/services/testing/results";
import { MarksBadges } from "./result-summary";
import { useLevelWords } from "./use-level-words";
import { useMarksText } from "./use-marks-text";

interface Props {
  score: ReportedScore;
  report: Report;
}

const isScored = ({ flag }: ReportedScore) => flag !== "no_answers";

function MarksCard({ marks }: { marks: Marks }) {
  const t = useTranslations("testing.marks");
  const marksText = useMarksText();
  const { passPercent, unmarked, unreached, percent } = marks;
  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <p className="mr-auto text-3xl font-semibold tracking-tight tabular-nums sm:text-4xl">{marksText(marks)}</p>
        <MarksBadges marks={marks} />
      </div>
      <ProgressBar value={percent / 100} valueText={marksText(marks)} label={t("label")} />
      <p className="text-sm text-muted empty:hidden">
        {sentences(
          passPercent !== undefined && t("passMark", { share: passPercent / 100 }),
          unreached !== undefined && t("unreached", { unreached }),
          unmarked !== undefined && t("mayRise", { unmarked }),
        )}
      </p>
    </div>
  );
}

function Level({ score, report }: Props) {
  const t = useTranslations("testing");
  const words = useLevelWords()(score, report);
  if (!isScored(score)) return <p className="text-muted">{t("report.noScore", { name: score.name })}</p>;
  return (
    <div className="space-y-1">
      {report.scores.length > 1 && <h3 className="font-medium text-muted">{score.name}</h3>}
      <p className="text-3xl font-semibold tracking-tight">{words?.level ?? t("report.tooFew")}</p>
      <p className="text-muted">
        {sentences(
          words && (words.range ? t("report.levelRange", words.range) : t("report.levelIsClear")),
          score.unreached !== undefined && t("report.unreached", { unreached: score.unreached }),
          score.flag && score.flag !== "no_answers" && t(`flags.${score.flag}`),
        )}
      </p>
    </div>
  );
}

function Area({ score, report }: Props) {
  const t = useTranslations("testing.report");
  const words = useLevelWords()(score, report);
  return (
    <li className="flex flex-wrap items-baseline justify-between gap-x-4 px-4 py-3 sm:px-5">
      <span className="font-medium">{score.name}</span>
      <span className="text-sm text-muted">
        <span className="font-semibold text-ink">{words?.level}</span> {words?.range && t("shortRange", words.range)}
      </span>
    </li>
  );
}

function Figures({ score, report: { axis } }: Props) {
  const t = useTranslations("testing.report");
  const format = useFormatter();
  const onScale = useOnScale();
  const [low, high] = likelyRange(score);
  const exact = (value: number) =>
    format.number(value, { minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: "negative" });
  return (
    <li className="space-y-1">
      <p>
        <span className="font-medium">{score.name}</span>{" "}
        {t.rich("figures", {
          score: onScale(score.score, axis),
          low: onScale(low, axis),
          high: onScale(high, axis),
          items: score.items,
          strong: (text) => <span className="font-semibold tabular-nums">{text}</span>,
        })}
      </p>
      <p className="text-sm text-muted">{t("theta", { theta: exact(score.theta), se: exact(score.se) })}</p>
      <ScoreBar score={score} axis={axis} />
    </li>
  );
}

/** An attempt's marks, or its level in plain words. The scale scores and theta are folded away below. */
export function ScoreReport({ report }: { report: Report }) {
  const t = useTranslations("testing.report");
  const { marks, scores, subscores, axis } = report;
  if (marks?.isBlank || !(marks ?? scores.some(isScored))) {
    return (
      <Section title={t("title")}>
        <p className="card p-5 text-muted sm:p-6">{t("nothingAnswered")}</p>
      </Section>
    );
  }
  // A level beside marks would be a second verdict, unless the test names levels and has no pass mark.
  const hasLevels = !marks || (marks.passPercent === undefined && report.levels.length > 0);
  const withFigures = [...scores, ...subscores].filter(isScored);
  const areas = marks ? [] : subscores.filter(isScored);
  return (
    <>
      <Section title={t("title")}>
        <div className="card space-y-5 p-5 sm:p-6">
          {marks && <MarksCard marks={marks} />}
          {hasLevels && scores.map((score) => <Level key={score.id} score={score} report={report} />)}
          {withFigures.length > 0 && (
            <details className="border-t border-line pt-3">
              <summary className="py-1 text-sm font-medium text-muted">{t("showFigures")}</summary>
              <p className="py-3 text-sm text-muted">{t("note", { mean: axis.mean, sd: axis.sd })}</p>
              <ul className="space-y-4">
                {withFigures.map((score, at) => (
                  <Figures key={at} score={score} report={report} />
                ))}
              </ul>
            </details>
          )}
        </div>
      </Section>
      {areas.length > 0 && (
        <Section title={t("areas")} note={t("areasNote")}>
          <ul className="card divide-y divide-line">
            {areas.map((score) => (
              <Area key={score.id} score={score} report={report} />
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
