import type { EstimatedItem } from "./programs/parameter-set";

const LETTERS = ["a", "b", "c", "d"] as const;

type Values = Partial<Record<(typeof LETTERS)[number], number | null | readonly (number | null)[]>>;

/** `a`, `b`, `c` and `d`, numbered where there are several. */
const cellsOf = (values: Values = {}): [string, number | null][] =>
  LETTERS.flatMap((letter): [string, number | null][] => {
    const value = values[letter];
    if (value === undefined) return [];
    return typeof value === "number" || value === null
      ? [[letter, value]]
      : value.map((own, at) => [`${letter}${at + 1}`, own]);
  });

/** A column for every parameter that some item has, and with `se_` for every standard error. */
export function parameterColumns(items: readonly EstimatedItem[]): {
  names: string[];
  rows: Map<string, number | null>[];
} {
  const rows = items.map(
    (item) => new Map([...cellsOf(item), ...cellsOf(item.se).map(([name, se]) => [`se_${name}`, se] as const)]),
  );
  const names = [...new Set(rows.flatMap((row) => [...row.keys()]))].sort(
    new Intl.Collator("en", { numeric: true }).compare,
  );
  return { names, rows };
}
