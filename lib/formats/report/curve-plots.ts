import type { Curves } from "@/lib/engine/diagnostics/curves";
import type { ObservedPoint } from "@/lib/engine/diagnostics/observed-points";
import type { Plot, Point } from "./plot";
import { t } from "./words";

export const along = (xs: readonly number[], ys: readonly (number | null)[]): Point[] =>
  xs.map((x, at) => [x, ys[at] ?? NaN]);

/** Further out the error grows without bound, and would flatten the part that matters. */
const TIMES_THE_LEAST_ERROR = 4;

export function testPlots({ theta, test }: Curves, marks: readonly number[] = []): Plot[] {
  const least = Math.min(...test.se.map((se) => se ?? Infinity));
  const errors = test.se.map((se) => (se !== null && se <= TIMES_THE_LEAST_ERROR * least ? se : null));
  const of = (title: string, y: string, values: readonly (number | null)[]): Plot => ({
    title,
    y,
    x: t("ability"),
    series: [{ points: along(theta, values) }],
    reach: [0],
    marks,
  });
  return [
    of(t("plot_information"), t("information"), test.information),
    of(t("plot_error"), t("standard_error"), errors),
    of(t("plot_expected"), t("expected_score"), test.expected),
  ];
}

/** The chance of a right answer, or of each category of a rating, with what was observed as dots. */
export function itemPlot(
  title: string,
  theta: readonly number[],
  item: Curves["items"][number],
  observed: readonly ObservedPoint[] = [],
): Plot {
  const isBinary = item.probabilities.length === 2;
  const series = item.probabilities.flatMap((chances, k): Plot["series"] => {
    if (isBinary && k === 0) return [];
    const colour = isBinary ? 0 : k;
    const dots = observed.map(({ theta: at, shares }): Point => [at, shares[k] ?? 0]);
    return [
      { name: isBinary ? undefined : String(k), colour, points: along(theta, chances) },
      { colour, shape: "dots", points: dots },
    ];
  });
  return { title, x: t("ability"), y: t(isBinary ? "chance_right" : "chance_category"), series, reach: [0, 1] };
}

/** More lines than there are colours could not be told apart by a legend. */
const MOST_NAMED = 7;

export function linesPlot(
  title: string,
  y: string,
  theta: readonly number[],
  lines: readonly { id: string; values: readonly number[] }[],
): Plot {
  const series = lines.map(({ id, values }) => ({
    name: lines.length <= MOST_NAMED ? id : undefined,
    points: along(theta, values),
  }));
  return { title, x: t("ability"), y, series };
}
