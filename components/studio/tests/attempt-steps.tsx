import { useFormatter, useTranslations } from "#translations";
import { LineChart } from "@/components/charts/line-chart";
import { Table } from "@/components/ui/table";
import type { AttemptReport } from "@/lib/services/reports/attempt-reports";

export function AttemptPlots({ attempt: { scaleNames, start, steps } }: { attempt: AttemptReport }) {
  const t = useTranslations("testResults.steps");
  const estimates = [start, ...steps];
  return (
    <div className="grid gap-4 md:grid-cols-2">
      {scaleNames.map((name, k) => (
        <LineChart
          key={k}
          title={t("estimate", { name, scales: scaleNames.length })}
          xLabel={t("itemsAnswered")}
          yLabel={t("ability")}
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
        title={t("uncertainty")}
        xLabel={t("itemsAnswered")}
        yLabel={t("standardError")}
        series={scaleNames.map((name, k) => ({
          name,
          points: estimates.map(({ se }, x) => ({ x, y: Math.min(3, se[k] ?? 0) })),
        }))}
        fromZero
      />
    </div>
  );
}

export function StepTable({ attempt: { steps } }: { attempt: AttemptReport }) {
  const t = useTranslations("testResults.steps");
  const format = useFormatter();
  const exact = (value = 0) =>
    format.number(value, { minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: "negative" });
  return (
    <Table label={t("table")} columns={[t("item"), t("seconds"), t("then")]}>
      {steps.map((step, at) => (
        <tr key={at}>
          <td className="min-w-44">{t("named", { number: at + 1, name: step.name })}</td>
          <td>{format.number(Math.round(step.seconds))}</td>
          <td className="whitespace-nowrap text-muted tabular-nums">
            {step.theta.map((theta, k) => (
              <p key={k}>{t("withError", { theta: exact(theta), se: exact(step.se[k]) })}</p>
            ))}
          </td>
        </tr>
      ))}
    </Table>
  );
}
