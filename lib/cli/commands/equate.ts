import { modelsOf, type Scale } from "@/lib/engine/diagnostics/scale";
import { isOrdered } from "@/lib/engine/irt/item-model";
import { equate as run, type EquateOptions } from "@/lib/engine/scales/equate";
import { isOffUsualScale } from "@/lib/engine/scales/population";
import { scoreBetween } from "@/lib/engine/scales/score-table";
import { inverseCurveTable } from "@/lib/engine/scoring/sum-score";
import { failure } from "@/lib/errors";
import { readWeights } from "@/lib/formats/read-abilities";
import { readInput } from "../files";
import { figure, print, table } from "../output";
import { loadScale } from "../parameter-files";
import { reportedScale, type ReportedOptions } from "../scale-options";
import { checkEnding, writeRecords } from "../table-files";
import { idsIn } from "../test-files";
import { describeLink } from "./describe-calibration";

export interface EquateCommandOptions extends Omit<EquateOptions, "population">, ReportedOptions {
  scaling?: number;
  earlierScaling?: number;
  weights?: string;
  out?: string;
  json?: boolean;
}

function loadForm(path: string, scaling: number | undefined): Scale {
  const { scale } = loadScale(path, { scaling });
  if (!scale.items.every((item) => isOrdered(item))) throw failure("bad_request", "form_without_sum_score", { path });
  return scale;
}

/** In SDs to either side of the mean, as for `score --table --method INV.TCC`. */
const REACH = 7;

export function equate(newPath: string, oldPath: string, options: EquateCommandOptions): void {
  checkEnding(options.out, ".csv");
  const reported = reportedScale(options);
  const current = loadForm(newPath, options.scaling);
  const earlier = loadForm(oldPath, options.earlierScaling ?? options.scaling);
  const both = { items: [...current.items, ...earlier.items] };
  const exclude = idsIn(both, options.exclude ?? []);
  const unscored = idsIn(both, options.unscored ?? []);
  if ([current, earlier].some(({ items }) => items.every(({ id }) => unscored.includes(id))))
    throw failure("bad_request", "nothing_left_to_score");
  const population =
    options.weights === undefined ? undefined : readWeights(readInput(options.weights), options.weights);
  const found = run(current, earlier, { ...options, exclude, unscored, population });
  if (!found.ok) throw failure("bad_request", found.code, found.values);

  const [group] = earlier.groups ?? [];
  const { mean, sd } = group && isOffUsualScale(group) ? group : { mean: 0, sd: 1 };
  const form = [...modelsOf(earlier)].flatMap(([id, model]) => (unscored.includes(id) ? [] : model));
  const conversion = reported && inverseCurveTable(form, [mean - REACH * sd, mean + REACH * sd]);
  const scaled = (score: number) => conversion && scoreBetween(conversion, score, reported);
  const { link } = found.value;
  const rows = found.value.table.map((row) => ({
    ...row,
    true_scale_score: scaled(row.true_score),
    observed_scale_score: scaled(row.observed_score),
  }));
  if (options.out !== undefined) writeRecords(options.out, rows);
  print(options, { link, table: rows }, () => {
    const withError = (value: number, se: number | null) => `${figure(value)}${se === null ? "" : ` (${figure(se)})`}`;
    const cells = rows.map((row) => [
      String(row.sum_score),
      figure(row.theta),
      withError(row.true_score, row.true_score_se),
      withError(row.observed_score, row.observed_score_se),
      ...[row.true_scale_score, row.observed_scale_score].map((score) =>
        reported?.step ? String(score) : figure(score),
      ),
    ]);
    const header = [
      "New score",
      "Theta",
      "Old, by true score",
      "Old, by observed score",
      ...(reported ? ["Scale, by true", "Scale, by observed"] : []),
    ];
    return [table(header, cells), ...(link ? [describeLink(link)] : [])].join("\n\n");
  });
}
