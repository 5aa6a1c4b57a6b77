import { likelyRange, onScale, ScoreBar } from "@/components/charts/score-bar";
import { Badge } from "@/components/ui/badge";
import { Section } from "@/components/ui/page";
import { count } from "@/components/ui/words";
import type { Report, ReportedScore } from "@/lib/services/testing/results";
import { flagWords } from "./words";

interface Props {
  score: ReportedScore;
  axis: Report["axis"];
}

const rangeOf = ({ score, axis }: Props) =>
  likelyRange(score)
    .map((value) => onScale(value, axis))
    .join(" to ");

function MainScore({ score, axis }: Props) {
  if (score.flag === "no_answers") return <p className="text-muted">{`${score.name}: ${flagWords.no_answers}`}</p>;
  return (
    <div className="space-y-2">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h3 className="font-medium text-muted">{score.name}</h3>
        {score.level && <Badge tone="accent">{score.level.label}</Badge>}
      </div>
      <p>
        <span className="mr-2 text-4xl font-semibold tracking-tight tabular-nums">{onScale(score.score, axis)}</span>{" "}
        <span className="text-muted">most likely {rangeOf({ score, axis })}</span>
      </p>
      <ScoreBar score={score} axis={axis} />
      <p className="text-sm text-muted empty:hidden">
        {score.level?.isClear === false && "This is near the line between two levels. "}
        {score.flag && flagWords[score.flag]}
      </p>
    </div>
  );
}

/** The estimates, their uncertainty and the subscores. */
export function ScoreReport({ report: { scores, subscores, axis } }: { report: Report }) {
  return (
    <>
      <Section
        title="Result"
        note="The score weighs which questions were asked, not just the total. The shaded range holds the true score 19 times in 20."
      >
        <div className="card space-y-6 p-5 sm:p-6">
          {scores.map((score) => (
            <MainScore key={score.id} score={score} axis={axis} />
          ))}
        </div>
      </Section>
      {subscores.length > 0 && (
        <Section title="By area" note="These rest on few questions each, so read small differences with care.">
          <ul className="card divide-y divide-line">
            {subscores.map((score) => (
              <li key={score.id} className="grid items-center gap-x-4 gap-y-1 px-4 py-3 sm:grid-cols-2 sm:px-5">
                <div className="min-w-0">
                  <p className="font-medium">{score.name}</p>
                  <p className="text-sm text-muted">
                    <span className="font-semibold text-ink">{onScale(score.score, axis)}</span> (
                    {rangeOf({ score, axis })}), from {count(score.items, "question")}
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
