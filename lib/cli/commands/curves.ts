import { axisFor } from "@/lib/engine/calibration/grid";
import { curves as curvesOf } from "@/lib/engine/diagnostics/curves";
import { failure } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { loadScale, plainIds } from "../parameter-files";
import { figure, print, table } from "../output";

export interface CurvesOptions {
  scaling?: number;
  items?: string[];
  range: [number, number];
  points: number;
  json?: boolean;
}

export function curves(path: string, options: CurvesOptions): void {
  const { scale } = loadScale(path, options);
  const known = plainIds(scale, path);
  const unknown = options.items?.find((id) => !known.includes(id));
  if (unknown !== undefined) throw failure("bad_request", "no_such_plain_item", { path, item: quote(unknown) });
  const items = scale.items.filter(({ id }) => options.items?.includes(id) ?? true);
  const found = curvesOf({ ...scale, items, points: axisFor(1, options) });
  const { expected, information, se } = found.test;
  print(options, found, () =>
    table(
      ["Theta", "Expected score", "Information", "SE"],
      found.theta.map((theta, at) => [theta, expected[at], information[at], se[at]].map((value) => figure(value))),
    ),
  );
}
