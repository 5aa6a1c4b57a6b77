import { curves } from "@/lib/engine/diagnostics/curves";
import type { OrderedParameters } from "@/lib/engine/irt/parameters";
import { sum } from "@/lib/engine/math";
import type { StudiedItem } from "./study";

type Curve = { x: number; y: number }[];

/** The expected share of the top score, in percent, and the information; as published, and as newly estimated. */
export type CurveSet = Partial<Record<"before" | "after", { expected: Curve; information: Curve }>>;

const points = Array.from({ length: 33 }, (_, at) => at / 4 - 4);

function curvesOf(parameters: readonly (OrderedParameters | undefined)[], scaling: number): CurveSet["before"] {
  const items = parameters.flatMap((own, at) => (own ? { ...own, id: String(at) } : []));
  if (items.length === 0) return undefined;
  const { test } = curves({ items, scaling, points });
  const top = sum(items.map(({ b }) => [b].flat().length));
  const along = (values: number[], factor: number) => points.map((x, at) => ({ x, y: factor * (values[at] ?? 0) }));
  return { expected: along(test.expected, 100 / top), information: along(test.information, 1) };
}

export const itemCurves = ({ before, after }: StudiedItem, scaling: number): CurveSet => ({
  before: curvesOf([before], scaling),
  after: curvesOf([after], scaling),
});

export const testCurves = (items: readonly StudiedItem[], scaling: number): CurveSet => ({
  before: curvesOf(
    items.map(({ before }) => before),
    scaling,
  ),
  after: items.some(({ after }) => after)
    ? curvesOf(
        items.map(({ before, after }) => after ?? before),
        scaling,
      )
    : undefined,
});
