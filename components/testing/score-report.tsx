import { useTranslations } from "#translations";
import { likelyRange, ScoreBar, useOnScale } from "@/components/charts/score-bar";
import { Badge } from "@/components/ui/badge";
import { Section } from "@/components/ui/page";
import { sentences } from "@/components/ui/sentences";
import type { Report, ReportedScore } from "@/lib/services/testing/results";

interface Props {
  score: ReportedScore;
  axis: Report["axis"];
}

/** A score and the ends of its likely range, as they are written. */
function useFigures({ score, axis }: Props) {
  const onScale = useOnScale();
  const [low, high] = likelyRange(score);
  return { score: onScale(score.score, axis), low: onScale(low, axis), high: onScale(high, axis) };
}

function SubscoreFigures({ score, axis }: Props) {
  const t = useTranslations("testing");
  const figures = useFigures({ score, axis });
  return t.rich("report.subscore", {
    ...figures,
    items: score.items,
    strong: (text) => <span className="font-semibold text-ink">{text}</span>,
  });
}

function MainScore({ score, axis }: Props) {
  const t = useTranslations("testing");
  const figures = useFigures({ score, axis });
  if (score.flag === "no_answers") return <p className="text-muted">{t("report.noScore", { name: score.name })}</p>;
  return (
    <div className="space-y-2">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h3 className="font-medium text-muted">{score.name}</h3>
        {score.level && <Badge tone="accent">{score.level.label}</Badge>}
      </div>
      <p>
        <span className="mr-2 text-4xl font-semibold tracking-tight tabular-nums">{figures.score}</span>{" "}
        <span className="text-muted">{t("report.range", figures)}</span>
      </p>
      <ScoreBar score={score} axis={axis} />
      <p className="text-sm text-muted empty:hidden">
        {sentences(score.level?.isClear === false && t("report.nearCut"), score.flag && t(`flags.${score.flag}`))}
      </p>
    </div>
  );
}

/** The estimates, their uncertainty and the subscores. */
export function ScoreReport({ report: { scores, subscores, axis } }: { report: Report }) {
  const t = useTranslations("testing");
  return (
    <>
      <Section title={t("report.title")} note={t("report.note")}>
        <div className="card space-y-6 p-5 sm:p-6">
          {scores.map((score) => (
            <MainScore key={score.id} score={score} axis={axis} />
          ))}
        </div>
      </Section>
      {subscores.length > 0 && (
        <Section title={t("report.areas")} note={t("report.areasNote")}>
          <ul className="card divide-y divide-line">
            {subscores.map((score) => (
              <li key={score.id} className="grid items-center gap-x-4 gap-y-1 px-4 py-3 sm:grid-cols-2 sm:px-5">
                <div className="min-w-0">
                  <p className="font-medium">{score.name}</p>
                  <p className="text-sm text-muted">
                    <SubscoreFigures score={score} axis={axis} />
                  </p>
                </div>
                <ScoreBar score={score} axis={axis} />
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
