import { LineChart, type Series } from "@/components/charts/line-chart";
import type { StudiedItem } from "@/lib/catalog/calibration/study";
import type { CurveSet } from "@/lib/catalog/calibration/study-curves";

const xLabel = "Ability (theta)";

/** The old curves beside the new, and what learners really scored. */
export function CurveCharts({
  curves: { before, after },
  points = [],
}: {
  curves: CurveSet;
  points?: StudiedItem["points"];
}) {
  const lines = (kind: "expected" | "information"): Series[] => [
    ...(after ? [{ name: "New", points: after[kind] }] : []),
    ...(before ? [{ name: after ? "Old" : "Published", points: before[kind] }] : []),
  ];
  const observed = points.map(({ theta, share }) => ({ x: Number(theta.toFixed(2)), y: 100 * share }));
  const seen = observed.length > 0 ? [{ name: "Observed", points: observed, isScatter: true }] : [];
  if (!before && !after) return null;
  return (
    <div className="grid gap-4 md:grid-cols-2">
      <LineChart
        title="Expected score"
        xLabel={xLabel}
        yLabel="Share of full marks, %"
        series={[...lines("expected"), ...seen]}
        fromZero
      />
      <LineChart
        title="Where it measures best"
        xLabel={xLabel}
        yLabel="Information"
        series={lines("information")}
        fromZero
      />
    </div>
  );
}
