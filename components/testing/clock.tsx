import { Timer } from "lucide-react";
import { Badge } from "@/components/ui/badge";

const WARNING_MS = 10_000;

export function Clock({ label, msLeft }: { label: string; msLeft: number }) {
  const seconds = Math.max(0, Math.ceil(msLeft / 1000));
  const isLow = msLeft <= WARNING_MS;
  return (
    <Badge tone={isLow ? "bad" : "neutral"}>
      <Timer aria-hidden size={14} />
      <span role="timer" className="tabular-nums">
        {label} {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, "0")}
      </span>
      <span role="status" className="sr-only">
        {isLow && `${label}: ten seconds left`}
      </span>
    </Badge>
  );
}
