import { Timer } from "lucide-react";
import { useFormatter, useTranslations } from "#translations";
import { Badge } from "@/components/ui/badge";

const WARNING_MS = 10_000;

export function Clock({ of, msLeft }: { of: "question" | "test"; msLeft: number }) {
  const t = useTranslations("testing.clock");
  const format = useFormatter();
  const seconds = Math.max(0, Math.ceil(msLeft / 1000));
  const minutesText = format.number(Math.floor(seconds / 60), { useGrouping: false });
  const secondsText = format.number(seconds % 60, { minimumIntegerDigits: 2 });
  const isLow = msLeft <= WARNING_MS;
  return (
    <Badge tone={isLow ? "bad" : "neutral"}>
      <Timer aria-hidden size={14} />
      <span role="timer" className="tabular-nums">
        {t("left", { of, minutes: minutesText, seconds: secondsText })}
      </span>
      <span role="status" className="sr-only">
        {isLow && t("warning", { of })}
      </span>
    </Badge>
  );
}
