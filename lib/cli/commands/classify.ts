import type { Scale } from "@/lib/engine/diagnostics/scale";
import { isOrdered } from "@/lib/engine/irt/item-model";
import { classificationAccuracy } from "@/lib/engine/scales/classification";
import { failure } from "@/lib/errors";
import { figure, print, table } from "../output";
import { cutsOn, loadScale, plainIds, type ScaleOptions } from "../parameter-files";
import type { CutOptions } from "../scale-options";
import { idsIn } from "../test-files";

export interface ClassifyOptions extends ScaleOptions, CutOptions {
  items?: string[];
  json?: boolean;
}

export function classify(path: string, options: ClassifyOptions): void {
  const { scale } = loadScale(path, options);
  const ids = options.items ? idsIn(scale, options.items) : plainIds(scale, path);
  const form: Scale = { ...scale, items: scale.items.filter(({ id }) => ids.includes(id)) };
  plainIds(form, path);
  if (options.sumCuts && !form.items.every((item) => isOrdered(item)))
    throw failure("bad_request", "form_without_sum_score", { path });
  const cuts = cutsOn(options, form);
  if (!cuts) throw failure("bad_request", "cuts_not_given");
  const found = classificationAccuracy(form, cuts);
  print(options, found, () => {
    const figures = (...values: (number | null | undefined)[]) => values.map((value) => figure(value));
    const rows = found.cuts.map((own) => [
      String(own.cut),
      ...figures(own.accuracy, own.consistency, own.kappa, own.false_positive, own.false_negative),
    ]);
    if (rows.length > 1) rows.push(["All", ...figures(found.accuracy, found.consistency, found.kappa)]);
    return [
      table(["Cut", "Accuracy", "Consistency", "Kappa", "Wrongly above", "Wrongly below"], rows),
      table(
        ["True level", ...found.table.map((_, level) => `Given ${level + 1}`)],
        found.table.map((row, level) => [String(level + 1), ...figures(...row)]),
      ),
    ].join("\n\n");
  });
}
