import { axisFor } from "@/lib/engine/calibration/grid";
import { curves as curvesOf, type Curves } from "@/lib/engine/diagnostics/curves";
import { failure } from "@/lib/errors";
import { itemPlot, linesPlot, testPlots } from "@/lib/formats/report/curve-plots";
import { plotFile, type Plot } from "@/lib/formats/report/plot";
import { t } from "@/lib/formats/report/words";
import { quote } from "@/lib/validation";
import { writeOutput } from "../files";
import { figure, print, table } from "../output";
import { loadScale, plainIds } from "../parameter-files";
import { checkEnding } from "../table-files";

export interface CurvesOptions {
  scaling?: number;
  items?: string[];
  range: [number, number];
  points: number;
  at?: number[];
  plot?: string;
  json?: boolean;
}

/** Of a larger test, only the whole is drawn. */
const MOST_DRAWN = 60;

function plotsOf(found: Curves): Plot[] {
  const items = found.items.length > MOST_DRAWN ? [] : found.items;
  const lines = items.map(({ id, information }) => ({ id, values: information }));
  return [
    ...testPlots(found),
    ...(lines.length > 0 ? [linesPlot(t("plot_item_information"), t("information"), found.theta, lines)] : []),
    ...items.map((item) => itemPlot(item.id, found.theta, item)),
  ];
}

export function curves(path: string, options: CurvesOptions): void {
  checkEnding(options.plot, ".svg");
  const { scale } = loadScale(path, options);
  const known = plainIds(scale, path);
  const unknown = options.items?.find((id) => !known.includes(id));
  if (unknown !== undefined) throw failure("bad_request", "no_such_plain_item", { path, item: quote(unknown) });
  const items = scale.items.filter(({ id }) => options.items?.includes(id) ?? true);
  const found = curvesOf({ ...scale, items, points: options.at ?? axisFor(1, options) });
  if (options.plot !== undefined) writeOutput(options.plot, plotFile(plotsOf(found)));
  const { expected, information, se } = found.test;
  print(options, found, () =>
    table(
      ["Theta", "Expected score", "Information", "SE"],
      found.theta.map((theta, at) => [theta, expected[at], information[at], se[at]].map((value) => figure(value))),
    ),
  );
}
