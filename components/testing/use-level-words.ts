import { useTranslations } from "#translations";
import { likelyRange } from "@/components/charts/score-bar";
import { bandOf } from "@/lib/catalog/tests/bands";
import type { Report, ReportedScore } from "@/lib/services/testing/results";

interface LevelWords {
  level: string;
  /** The levels at the ends of the likely range, if they differ. */
  range?: { low: string; high: string };
}

/** A score in plain words: by the test's own levels, or else against the average. Nothing if there is no verdict. */
export function useLevelWords(): (score: ReportedScore, report: Report) => LevelWords | undefined {
  const t = useTranslations("testing.bands");
  return (score, { axis, levels }) => {
    if (score.flag === "no_answers" || score.flag === "incomplete") return undefined;
    const wordsAt = (value: number) => {
      if (score.level) return levels[axis.cuts.filter((cut) => value >= cut).length] ?? score.level.label;
      return t(bandOf((value - axis.mean) / axis.sd));
    };
    const [lowest, highest] = likelyRange(score);
    const low = wordsAt(lowest);
    const high = wordsAt(highest);
    return { level: score.level?.label ?? wordsAt(score.score), range: low === high ? undefined : { low, high } };
  };
}
