import { useTranslations } from "#translations";
import { LineChart, type Series } from "@/components/charts/line-chart";
import type { StudiedItem } from "@/lib/catalog/calibration/study";
import type { CurveSet } from "@/lib/catalog/calibration/study-curves";

/** The old curves beside the new, and what learners really scored. */
export function CurveCharts({
  curves: { before, after },
  points = [],
}: {
  curves: CurveSet;
  points?: StudiedItem["points"];
}) {
  const t = useTranslations("quality.curves");
  const lines = (kind: "expected" | "information"): Series[] => [
    ...(after ? [{ name: t("new"), points: after[kind] }] : []),
    ...(before ? [{ name: t(after ? "old" : "published"), points: before[kind] }] : []),
  ];
  const observed = points.map(({ theta, share }) => ({ x: Number(theta.toFixed(2)), y: 100 * share }));
  const seen = observed.length > 0 ? [{ name: t("observed"), points: observed, isScatter: true }] : [];
  if (!before && !after) return null;
  return (
    <div className="grid gap-4 md:grid-cols-2">
      <LineChart
        title={t("expected")}
        xLabel={t("ability")}
        yLabel={t("share")}
        series={[...lines("expected"), ...seen]}
        fromZero
      />
      <LineChart
        title={t("measures")}
        xLabel={t("ability")}
        yLabel={t("information")}
        series={lines("information")}
        fromZero
      />
    </div>
  );
}
