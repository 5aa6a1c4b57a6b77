import type { ResponseData } from "../calibration/response-data";
import type { ItemRecord } from "../calibration/result";
import { chiSquareTail } from "../chi-square";
import { sum } from "../math";
import { meanSquares, type MeanSquares } from "./mean-squares";
import { poolCells, type Cell } from "./pool-cells";
import { Posteriors } from "./posteriors";
import type { Scale } from "./scale";
import { sumScoreTables } from "./sum-score-fit";

/** S-X2 needs people who answered every item, so an adaptive test has none. */
export type ItemFit = { id: string } & MeanSquares & Record<"s_x2" | "df" | "p", number | null>;

export interface FitOptions {
  /** Cells of S-X2 that expect fewer answers than this are pooled; 1 without it. */
  leastExpected?: number;
}

const asymptotes: Partial<Record<ItemRecord["model"], number>> = { "3PL": 1, "4PL": 2 };

function chiSquareOf(rows: readonly Cell[][], estimated: number): Pick<ItemFit, "s_x2" | "df" | "p"> {
  const cells = rows.flat().filter(({ expected }) => expected > 0);
  const statistic = sum(cells.map(({ observed, expected }) => (observed - expected) ** 2 / expected));
  const df = cells.length - rows.length - estimated;
  if (cells.length === 0) return { s_x2: null, df: null, p: null };
  return { s_x2: statistic, df: Math.max(0, df), p: df > 0 ? chiSquareTail(statistic, df) : null };
}

/** How well each of the scale's items fits its answers. As in mirt, S-X2 loses a degree of freedom even to a slope of 1. */
export function itemFit(data: ResponseData, scale: Scale, { leastExpected = 1 }: FitOptions = {}): ItemFit[] {
  const posteriors = new Posteriors(data, scale);
  const { items } = posteriors;
  const squares = meanSquares(data, items, posteriors.scores().theta);
  const tables = sumScoreTables(
    data,
    scale,
    items.filter((_, at) => squares[at]?.n),
  );
  const models = new Map<string, ItemRecord["model"]>(scale.items.map(({ id, model }) => [id, model]));
  return squares.flatMap((own, at) => {
    const item = items[at];
    if (!item) return [];
    const estimated = item.model.categories + (asymptotes[models.get(item.id) ?? "1PL"] ?? 0);
    return { id: item.id, ...own, ...chiSquareOf(poolCells(tables.get(item) ?? [], leastExpected), estimated) };
  });
}
