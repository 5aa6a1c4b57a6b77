import { LineChart } from "@/components/charts/line-chart";
import { Table } from "@/components/ui/table";
import type { Accuracy } from "@/lib/engine/simulation/tally";
import type { Study } from "@/lib/services/testing/run-study";

export interface NamedStudy extends Study {
  name: string;
}

/** A band with fewer simulated learners than this is mostly noise. */
const LEAST_IN_BAND = 10;

const share = (value: number | undefined) => (value === undefined ? "No levels" : `${(100 * value).toFixed(0)}%`);

export function StudyResults({ studies }: { studies: readonly NamedStudy[] }) {
  const seriesOf = (measure: (band: Accuracy) => number) =>
    studies.map(({ name, byAbility }) => {
      const sound = byAbility.filter(({ examinees }) => examinees >= LEAST_IN_BAND);
      return {
        name,
        points: (sound.length > 1 ? sound : byAbility).map((band) => ({ x: band.theta, y: measure(band) })),
      };
    });
  const xLabel = "True ability (theta)";
  return (
    <div className="space-y-4">
      <Table
        label="Simulated designs"
        columns={[
          "Design",
          "Items asked",
          "Typical error (RMSE)",
          "Lean (bias)",
          "Most seen item",
          "Shared items (overlap)",
          "Placed rightly",
        ]}
      >
        {studies.map(({ name, summary }, at) => (
          <tr key={at} className="tabular-nums">
            <td className="min-w-40 font-medium">{name}</td>
            <td>{summary.meanLength.toFixed(1)}</td>
            <td>{summary.rmse.toFixed(2)}</td>
            <td>{summary.bias.toFixed(2)}</td>
            <td>{share(summary.maxExposure)}</td>
            <td>{share(summary.overlap)}</td>
            <td>{share(summary.classificationAccuracy)}</td>
          </tr>
        ))}
      </Table>
      <div className="grid gap-4 md:grid-cols-2">
        <LineChart
          title="Typical error, by ability (lower is better)"
          xLabel={xLabel}
          yLabel="RMSE"
          series={seriesOf(({ rmse }) => rmse)}
          fromZero
        />
        <LineChart
          title="Items asked, by ability"
          xLabel={xLabel}
          yLabel="Items"
          series={seriesOf(({ meanLength }) => meanLength)}
          fromZero
        />
      </div>
    </div>
  );
}
