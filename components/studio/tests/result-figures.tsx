import { useTranslations } from "#translations";
import type { TestFigures } from "@/lib/services/reports/test-report";

export function ResultFigures({ figures }: { figures: TestFigures }) {
  const t = useTranslations("testResults.figures");
  const { finished, underWay, meanPercent, passed, judged } = figures;
  const shown = [
    { label: t("finished"), value: t("count", { count: finished }) },
    underWay > 0 && { label: t("underWay"), value: t("count", { count: underWay }) },
    meanPercent !== null && { label: t("average"), value: t("share", { share: meanPercent / 100 }) },
    judged > 0 && { label: t("passed"), value: t("outOf", { passed, judged }) },
  ].filter((figure) => figure !== false);
  return (
    <dl className="grid grid-cols-2 gap-3 sm:grid-cols-4">
      {shown.map(({ label, value }) => (
        <div key={label} className="card px-4 py-3">
          <dt className="text-sm text-muted">{label}</dt>
          <dd className="text-2xl font-semibold tracking-tight tabular-nums">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
