import { useFormatter } from "#translations";

/** Writes a share as a whole percentage. Only all of it is 100%. */
export function usePercent(): (share: number) => string {
  const format = useFormatter();
  return (share) => format.number(share < 1 ? Math.min(99, Math.round(share * 100)) / 100 : 1, { style: "percent" });
}
