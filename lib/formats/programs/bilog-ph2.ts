import { bilogItems, type BilogRow } from "./bilog-items";
import { numberIn, words } from "./fields";
import type { ProgramFile, ProgramFormat, ProgramGroup } from "./program-file";

const cellsOf = (line = "") => line.split("|").map((cell) => cell.replace(/[*()]/g, " ").trim());

/** Each subtest's last table. An item takes two lines, the second with its standard errors. */
function itemRows(lines: readonly string[]): BilogRow[] {
  const tables = new Map<string, BilogRow[]>();
  let subtest = "";
  lines.forEach((line, index) => {
    const heading = /^ *SUBTEST (.{0,12}); +ITEM PARAMETERS AFTER CYCLE/.exec(line);
    if (heading) tables.set((subtest = heading[1]?.trim() ?? ""), []);
    const [id = "", ...cells] = cellsOf(line);
    if (!id || cells.length < 5) return;
    const [, ...below] = cellsOf(lines[index + 1]);
    const pick = (own: string[]) => [1, 2, 4].map((at) => numberIn(own[at]));
    const [chiSquare, df] = words(cells[5] ?? "");
    const fit = { chi_square: numberIn(chiSquare), df: numberIn(df), p: numberIn(below[5]) };
    tables.get(subtest)?.push({ id, subtest, index, values: pick(cells), errors: pick(below), fit });
  });
  return [...tables.values()].flat();
}

function groupsIn(lines: readonly string[]): ProgramGroup[] {
  const groups: Required<Omit<ProgramGroup, "items" | "dimensions">>[] = [];
  let group: (typeof groups)[number] | undefined;
  for (const line of lines) {
    if (line.includes("QUADRATURE POINTS")) {
      const name = words(/GROUP: *(.*)QUADRATURE/.exec(line)?.[1] ?? "all").at(-1) ?? "";
      const isPosterior = line.includes("QUADRATURE POINTS, POSTERIOR WEIGHTS");
      group = isPosterior ? { name, mean: 0, sd: 1, histogram: { points: [], weights: [] } } : undefined;
      if (group) groups.push(group);
    }
    if (!group) continue;
    const [label, ...cells] = words(line);
    const values = cells.map((cell) => numberIn(cell) ?? 0);
    if (label === "POINT") group.histogram.points.push(...values.slice(0, 20));
    if (label === "POSTERIOR") group.histogram.weights.push(...values.slice(0, 20));
    if (label === "MEAN") group.mean = values[0] ?? 0;
    if (label === "S.D.") group.sd = values[0] ?? 1;
  }
  return groups;
}

function runIn(lines: readonly string[]): NonNullable<ProgramFile["run"]> {
  const last = (pattern: RegExp) => pattern.exec(lines.findLast((line) => pattern.test(line)) ?? "") ?? [];
  const [, cycle, change] = last(/CYCLE +(\d+); +LARGEST CHANGE= *(\S+)/);
  const deviance = numberIn(last(/-2 LOG LIKELIHOOD *[:=] *(\S+)/)[1]);
  return {
    converged: cycle !== undefined && !lines.some((line) => line.includes("CONVERGENCE HAS NOT BEEN REACHED")),
    cycles: numberIn(cycle),
    largest_change: numberIn(change),
    log_likelihood: deviance === null ? null : -deviance / 2,
  };
}

/** The report of the calibration, with parameters to three decimals. */
export const bilogPh2: ProgramFormat = {
  name: "BILOG-MG .PH2",
  recognises: (lines) =>
    lines.some((line) => /^ *\[E-M CYCLES\]|^ *SUBTEST .{0,12}; +ITEM PARAMETERS AFTER CYCLE/.test(line)),
  read(lines) {
    const { items, notes } = bilogItems(itemRows(lines));
    const run = runIn(lines);
    return {
      items,
      groups: groupsIn(lines),
      run,
      notes: run.converged ? notes : [...notes, "The run did not converge."],
    };
  },
};
