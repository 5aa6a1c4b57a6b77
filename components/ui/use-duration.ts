import { useFormatter } from "#translations";

/** Writes a length of time in words, to the second. */
export function useDuration(): (milliseconds: number) => string {
  const format = useFormatter();
  return (milliseconds) => {
    const seconds = Math.round(milliseconds / 1000);
    const parts = [
      { unit: "hour", amount: Math.floor(seconds / 3600) },
      { unit: "minute", amount: Math.floor(seconds / 60) % 60 },
      { unit: "second", amount: seconds % 60 },
    ];
    const shown = seconds === 0 ? parts.slice(-1) : parts.filter(({ amount }) => amount > 0);
    const words = shown.map(({ unit, amount }) => format.number(amount, { style: "unit", unit, unitDisplay: "long" }));
    return format.list(words, { type: "unit", style: "narrow" });
  };
}
