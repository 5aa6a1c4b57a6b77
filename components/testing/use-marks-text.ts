import { useFormatter, useTranslations } from "#translations";
import type { Marks } from "@/lib/catalog/tests/marks";

/** To one decimal, or more where that would hide which side of the pass mark, or of full marks, it is on. */
export function shownPercent({ percent, passPercent = 100 }: Pick<Marks, "percent" | "passPercent">): number {
  const isTrueTo = (shown: number, line: number) => shown >= line === percent >= line;
  const roundings = [1, 2, 3].map((decimals) => Number(percent.toFixed(decimals)));
  return roundings.find((shown) => isTrueTo(shown, passPercent) && isTrueTo(shown, 100)) ?? percent;
}

/** Writes marks as "7 of 10, 70%". */
export function useMarksText(): (marks: Marks) => string {
  const t = useTranslations("testing.marks");
  const format = useFormatter();
  const points = (value: number) => format.number(value, { maximumFractionDigits: 2 });
  return (marks) => {
    if (marks.isBlank) return t("blank");
    const percent = format.number(shownPercent(marks) / 100, { style: "percent", maximumFractionDigits: 10 });
    return t("text", { earned: points(marks.earned), possible: points(marks.possible), percent });
  };
}
