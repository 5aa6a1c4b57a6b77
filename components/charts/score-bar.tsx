import { useFormatter, useTranslations } from "#translations";
import { clamp } from "@/lib/engine/math";
import type { Report, ReportedScore } from "@/lib/services/testing/results";

/** Writes a score with as many decimals as its scale's spread makes meaningful. */
export function useOnScale(): (value: number, axis: Report["axis"]) => string {
  const format = useFormatter();
  return (value, { sd }) => {
    const decimals = clamp(Math.ceil(1 - Math.log10(sd)), 0, 4);
    return format.number(value, {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      useGrouping: false,
      signDisplay: "negative",
    });
  };
}

/** The range that holds the true score 19 times in 20. */
export const likelyRange = ({ score, error }: ReportedScore): [number, number] => [
  score - 1.96 * error,
  score + 1.96 * error,
];

const REACH = 3.5;

/** A score with its likely range, on an axis centred on the average. The text beside it says the same. */
export function ScoreBar({ score, axis }: { score: ReportedScore; axis: Report["axis"] }) {
  const t = useTranslations("ui.chart");
  const onScale = useOnScale();
  const at = (value: number) => clamp(50 + (50 * (value - axis.mean)) / (REACH * axis.sd), 0, 100);
  const [low, high] = likelyRange(score);
  return (
    <div aria-hidden className="px-2 text-xs text-muted">
      <div className="relative h-6">
        <div className="absolute inset-x-0 top-2.5 h-1 rounded-full bg-line" />
        <div
          className="absolute top-1.5 h-3 rounded-full bg-accent/35"
          style={{ left: `${at(low)}%`, width: `${at(high) - at(low)}%` }}
        />
        {axis.cuts.map((cut) => (
          <div
            key={cut}
            className="absolute inset-y-0 border-l border-dashed border-edge"
            style={{ left: `${at(cut)}%` }}
          />
        ))}
        <div
          className="absolute top-1 size-4 -translate-x-1/2 rounded-full border-2 border-surface bg-accent"
          style={{ left: `${at(score.score)}%` }}
        />
      </div>
      <div className="relative h-4">
        {[-2, 0, 2].map((step) => (
          <span
            key={step}
            className="absolute -translate-x-1/2 whitespace-nowrap"
            style={{ left: `${at(axis.mean + step * axis.sd)}%` }}
          >
            {step === 0 ? t("average", { score: onScale(axis.mean, axis) }) : onScale(axis.mean + step * axis.sd, axis)}
          </span>
        ))}
      </div>
    </div>
  );
}
