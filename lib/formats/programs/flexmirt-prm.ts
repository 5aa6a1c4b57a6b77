import type { ItemRecord } from "@/lib/engine/calibration/result";
import { logistic } from "@/lib/engine/math";
import { quote } from "@/lib/validation";
import { lineFault, numberIn, words } from "./fields";
import type { ProgramFormat, ProgramGroup, ProgramItem } from "./program-file";
import { stepsFromTrend } from "./trend-contrasts";

const ROW = /^\s*[01]\s+\S[^\t]*?\s+\d+\s+\d+\s+\d\s+[-\d.]+\s+-?\d/;

/** The item, or what is wrong with its row. `values` follow the number of categories. */
function itemFrom(
  id: string,
  factors: number,
  model: number,
  categories: number,
  values: number[],
): ItemRecord | string {
  const steps = categories - 1;
  const length = [undefined, 2 + factors, steps + factors, 2 + 2 * steps + factors][model];
  if (length === undefined || steps < 1)
    return `model ${model} with ${categories} categories is not one that Ogive has`;
  if (values.length !== length) return `it has ${values.length} parameters, where its model has ${length}`;
  if (factors > 1) {
    const a = values.slice(steps);
    const d = values.slice(0, steps);
    if (model !== 2) return "with several factors, Ogive has only graded and 2PL items";
    return steps === 1 ? { id, model: "M2PL", a, d: d[0] ?? 0 } : { id, model: "MGRM", a, d };
  }
  const a = values[[0, 2, steps, steps + 1][model] ?? 0] ?? 0;
  if (a === 0) return "its slope is 0";
  if (model === 1) return { id, model: "3PL", a, b: -(values[1] ?? 0) / a, c: logistic(values[0] ?? 0), d: 1 };
  if (model === 3 && values.slice(1, steps + 1).some((alpha, at) => alpha !== Number(at === 0)))
    return "it is a nominal item, a model that Ogive does not have";
  const b = (model === 2 ? values.slice(0, steps) : stepsFromTrend(values.slice(-steps))).map(
    (intercept) => -intercept / a,
  );
  return steps === 1
    ? { id, model: "2PL", a, b: b[0] ?? 0, c: 0, d: 1 }
    : { id, model: model === 2 ? "GRM" : "GPCM", a, b };
}

/** From the means, and after them the lower triangle of the covariances, row by row. */
function dimensionsFrom(moments: readonly number[], factors: number): ProgramGroup["dimensions"] {
  const covariance = (row: number, column: number) =>
    moments[factors + (Math.max(row, column) * (Math.max(row, column) + 1)) / 2 + Math.min(row, column)] ?? 0;
  const means = moments.slice(0, factors);
  const sds = means.map((_, at) => Math.sqrt(covariance(at, at)));
  const correlations = sds.map((sd, row) => sds.map((other, column) => covariance(row, column) / (sd * other)));
  return { means, sds, correlations };
}

function groupFrom(name: string, factors: number, kind: number, values: number[]): ProgramGroup | string {
  const [count = 0, limit = 0] = kind === 1 ? values : [];
  const moments = kind === 1 ? values.slice(2) : values;
  const mean = moments[0] ?? 0;
  const variance = moments[factors] ?? 0;
  const size = factors + (factors * (factors + 1)) / 2;
  if (moments.length < size + count || !(variance > 0)) return "it does not have a group's mean, variance and weights";
  const weights = moments.slice(size, size + count);
  const points = weights.map((_, at) => -limit + (2 * limit * at) / (count - 1));
  return {
    name,
    mean,
    sd: Math.sqrt(variance),
    histogram: factors === 1 && count > 1 ? { points, weights } : undefined,
    dimensions: factors > 1 ? dimensionsFrom(moments, factors) : undefined,
  };
}

/** A row for each item of each group, and one for the group. An item's first row gives its parameters. */
export const flexmirtPrm: ProgramFormat = {
  name: "flexMIRT -prm.txt",
  recognises: (lines) => ROW.test(lines.find((line) => line.trim())?.slice(0, 500) ?? ""),
  read(lines, subject) {
    const items = new Map<string, ProgramItem>();
    const groups = new Map<number, ProgramGroup>();
    const differing = new Map<number, ProgramItem[]>();
    const notes = new Set<string>();
    lines.forEach((line, index) => {
      if (!line.trim()) return;
      const [kind, label = "", ...cells] = line.includes("\t") ? line.trim().split(/ *\t */) : words(line);
      const faulty = cells.find((cell) => numberIn(cell) === null);
      if (faulty !== undefined) throw lineFault(subject, index, `${quote(faulty)} is not a number`);
      const [group = 0, factors = 0, model = 0, ...values] = cells.map(Number);
      const [categories = 0, ...parameters] = values;
      if ((kind !== "0" && kind !== "1") || factors < 1)
        throw lineFault(subject, index, "it is not the row of an item or a group");
      const found =
        kind === "0"
          ? groupFrom(label, factors, model, values)
          : itemFrom(label, factors, model, categories, parameters);
      if (typeof found === "string") throw lineFault(subject, index, found);
      if ("name" in found) return void groups.set(group, found);

      if (model === 3 && (parameters[0] !== 0 || parameters[categories + 1] !== 0))
        notes.add("Its partial-credit items are read as having trend contrasts, which is flexMIRT's default.");
      const item = { ...found, line: index + 1 };
      const first = items.get(label);
      if (!first) items.set(label, item);
      else if (JSON.stringify({ ...first, line: item.line }) !== JSON.stringify(item)) {
        (differing.get(group) ?? differing.set(group, []).get(group))?.push(item);
        notes.add("Some items have other parameters in later groups. Each item's first are used.");
      }
    });
    const withOwn = [...groups].map(([number, group]) => ({ ...group, items: differing.get(number) }));
    return { scaling: 1, items: [...items.values()], groups: withOwn, notes: [...notes] };
  },
};
