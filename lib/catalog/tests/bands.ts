/** For a test that names no levels: the lower edge of each band, in standard deviations from the average. */
const BANDS = [
  { name: "wellBelow", from: -Infinity },
  { name: "below", from: -1.5 },
  { name: "average", from: -0.5 },
  { name: "above", from: 0.5 },
  { name: "wellAbove", from: 1.5 },
] as const;

export const bandOf = (theta: number) => BANDS.findLast(({ from }) => theta >= from)?.name ?? "average";
