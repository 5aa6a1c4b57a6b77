import { LineChart } from "@/components/charts/line-chart";
import { RichText } from "@/components/player/rich-text";
import { Badge } from "@/components/ui/badge";
import { Table } from "@/components/ui/table";
import { percent } from "@/components/ui/words";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { AttemptReport, AttemptStep } from "@/lib/services/reports/attempt-reports";

export function AttemptPlots({ attempt: { scaleNames, start, steps } }: { attempt: AttemptReport }) {
  const estimates = [start, ...steps];
  const xLabel = "Items answered";
  return (
    <div className="grid gap-4 md:grid-cols-2">
      {scaleNames.map((name, k) => (
        <LineChart
          key={k}
          title={`${scaleNames.length > 1 ? name : "Estimate"}, with one standard error to each side`}
          xLabel={xLabel}
          yLabel="Ability (theta)"
          // An estimate at the end of its range has a huge error, which would flatten the rest of the plot.
          series={[
            {
              name,
              points: estimates.map(({ theta, se }, x) => ({ x, y: theta[k] ?? 0, spread: Math.min(3, se[k] ?? 0) })),
            },
          ]}
        />
      ))}
      <LineChart
        title="Uncertainty"
        xLabel={xLabel}
        yLabel="Standard error"
        series={scaleNames.map((name, k) => ({
          name,
          points: estimates.map(({ se }, x) => ({ x, y: Math.min(3, se[k] ?? 0) })),
        }))}
        fromZero
      />
    </div>
  );
}

function outcomeOf({ score, response, timedOut, isRating }: AttemptStep): string {
  if (response === undefined) return timedOut ? "Out of time" : "Skipped";
  if (score === null) return "Not marked";
  if (isRating) return `${percent(score)} of the scale`;
  return score === 1 ? "Correct" : score === 0 ? "Wrong" : `Part credit, ${percent(score)}`;
}

export function StepTable({
  attempt: { steps, scaleNames, chosenHtml },
}: {
  attempt: AttemptReport & { chosenHtml: SafeHtml[][] };
}) {
  return (
    <Table
      label="Each item in order"
      columns={["Item", "Answer", "Outcome", "Seconds", ...(scaleNames.length > 0 ? ["Then: theta ± SE"] : [])]}
    >
      {steps.map((step, at) => (
        <tr key={at}>
          <td className="min-w-44">
            <span className="text-muted tabular-nums">{at + 1}.</span> {step.name}{" "}
            {step.isSeed && <Badge>Unscored</Badge>}
          </td>
          <td className="max-w-64 min-w-28">
            {step.chosen.length > 0
              ? chosenHtml[at]?.map((html, k) => <RichText key={k} html={html} />)
              : step.response}
          </td>
          <td className="whitespace-nowrap">{outcomeOf(step)}</td>
          <td>{step.seconds.toFixed(0)}</td>
          {scaleNames.length > 0 && (
            <td className="whitespace-nowrap text-muted tabular-nums">
              {step.theta.map((theta, k) => (
                <p key={k}>
                  {theta.toFixed(2)} ± {step.se[k]?.toFixed(2)}
                </p>
              ))}
            </td>
          )}
        </tr>
      ))}
    </Table>
  );
}
