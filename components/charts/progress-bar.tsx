import clsx from "clsx";
import { usePercent } from "@/components/ui/use-percent";

interface Props {
  /** From 0 to 1. */
  value: number;
  label: string;
  /** What a screen reader says in place of the percentage. */
  valueText?: string;
  className?: string;
}

export function ProgressBar({ value, label, valueText, className }: Props) {
  const percent = usePercent();
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.round(value * 100)}
      aria-valuetext={valueText ?? percent(value)}
      className={clsx("h-2 overflow-hidden rounded-full bg-line", className)}
    >
      <div
        className="h-full rounded-full bg-accent duration-500 motion-safe:transition-[width]"
        style={{ width: `${value * 100}%` }}
      />
    </div>
  );
}

/** A short bar with its figure, for a table's cell. */
export function Meter({ value, label, figure }: Pick<Props, "value" | "label"> & { figure?: string }) {
  const percent = usePercent();
  return (
    <div className="flex items-center gap-2">
      <ProgressBar value={value} label={label} valueText={figure} className="w-20 shrink-0 sm:w-28" />
      <span aria-hidden className="whitespace-nowrap text-muted tabular-nums">
        {figure ?? percent(value)}
      </span>
    </div>
  );
}
