import { useTranslations } from "#translations";
import { usePercent } from "@/components/ui/use-percent";

export function ProgressRing({ value, label }: { value: number; label: string }) {
  const t = useTranslations("ui.chart");
  const percent = usePercent();
  const circle = { cx: 50, cy: 50, r: 44, fill: "none", strokeWidth: 9 };
  return (
    <svg
      role="img"
      aria-label={t("labelledShare", { label, percent: percent(value) })}
      viewBox="0 0 100 100"
      className="size-20 shrink-0 sm:size-24"
    >
      <circle {...circle} className="stroke-line" />
      {value > 0 && (
        <circle
          {...circle}
          pathLength={1}
          strokeDasharray={`${value} 1`}
          strokeLinecap="round"
          transform="rotate(-90 50 50)"
          className="stroke-accent"
        />
      )}
      <text x={50} y={50} dy="0.35em" textAnchor="middle" className="fill-ink text-[22px] font-semibold">
        {percent(value)}
      </text>
    </svg>
  );
}
