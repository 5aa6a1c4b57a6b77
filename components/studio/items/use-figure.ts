import { useFormatter } from "#translations";

/** Writes a statistic to a fixed number of decimals, or a dash where there is none. */
export function useFigure(): (value: number | null | undefined, digits?: number) => string {
  const format = useFormatter();
  return (value, digits = 2) =>
    typeof value === "number"
      ? format.number(value, { minimumFractionDigits: digits, maximumFractionDigits: digits })
      : "–";
}
