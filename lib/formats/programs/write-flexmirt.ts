import type { ItemRecord } from "@/lib/engine/calibration/result";
import { isMultidimensional } from "@/lib/engine/irt/item-model";
import { logit } from "@/lib/engine/math";
import { unwritable, type ParameterSet, type Written } from "./parameter-set";
import { trendFromSteps } from "./trend-contrasts";

const decimals = (values: readonly number[]) => values.map((value) => value.toFixed(7));

/** From the number of factors on. D goes into the slopes. */
function itemCells(item: ItemRecord, scaling: number): (string | number)[] {
  if (item.model === "NRM" || item.model === "M3PL" || item.model === "MGPCM")
    throw unwritable("-prm.txt", item, `the model ${item.model}`);
  if (isMultidimensional(item))
    return [item.a.length, 2, [item.d].flat().length + 1, ...decimals([item.d, item.a].flat())];
  const a = scaling * item.a;
  const intercepts = [item.b].flat().map((b) => -a * b);
  const categories = intercepts.length + 1;
  if ("d" in item && item.d < 1) throw unwritable("-prm.txt", item, "upper_asymptote");
  if ("c" in item && item.c > 0) return [1, 1, 2, ...decimals([logit(item.c), ...intercepts, a])];
  if (!["GPCM", "PCM", "RSM"].includes(item.model)) return [1, 2, categories, ...decimals([...intercepts, a])];
  const alphas = intercepts.map((_, at) => Number(at === 0));
  return [1, 3, categories, 0, ...decimals([...alphas, a]), 0, ...decimals(trendFromSteps(intercepts))];
}

export function writeFlexmirt({
  items,
  scaling,
  groups = [{ name: "Group1", mean: 0, sd: 1 }],
}: ParameterSet): Written {
  const factors = items.reduce((most, item) => Math.max(most, isMultidimensional(item) ? item.a.length : 1), 1);
  const label = (name: string) => name.replace(/[\t\r\n]/g, " ");
  const rows = groups.flatMap((group, at) => {
    const own = new Map(group.items?.map((item) => [item.id, item]));
    const usual = Array.from({ length: factors }, (_, i) => (i === 0 ? group : { mean: 0, sd: 1 }));
    const {
      means = usual.map(({ mean }) => mean),
      sds = usual.map(({ sd }) => sd),
      correlations,
    } = group.dimensions ?? {};
    const covariances = sds.flatMap((sd, i) =>
      sds.slice(0, i + 1).map((other, j) => sd * other * (correlations?.[i]?.[j] ?? Number(i === j))),
    );
    return [
      ...items.map((item) => [1, label(item.id), at + 1, ...itemCells(own.get(item.id) ?? item, scaling)]),
      [0, label(group.name), at + 1, factors, 0, ...decimals([...means, ...covariances])],
    ];
  });
  return { text: rows.map((row) => `${row.join("\t")}\r\n`).join(""), notes: [] };
}
