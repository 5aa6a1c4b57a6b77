import { sum } from "@/lib/engine/math";
import { fileFault } from "../limits";
import { bilogItems, type BilogRow } from "./bilog-items";
import { columns, lineFault, scalingInTitle, tens, words } from "./fields";
import type { ProgramFormat } from "./program-file";

const isCounts = (line = "") => /^ *\d[\d ]*$/.test(line);
const isItem = (line = "") => line.length >= 106 && tens(line, 17, 9).filter((value) => value !== null).length > 4;

/** Two titles, the numbers of subtests and items, the items in each subtest, and then a line for each item. */
export const bilogPar: ProgramFormat = {
  name: "BILOG-MG .PAR",
  recognises: (lines) => isCounts(lines[2]) && isCounts(lines[3]) && lines.slice(4, 12).some(isItem),
  read(lines, subject) {
    const first = lines.findIndex((line, index) => index > 3 && !isCounts(line));
    const rows = lines.flatMap((line, index): BilogRow | [] => {
      if (index < first || !line.trim()) return [];
      if (line.length < 106) throw lineFault(subject, index, "it ends before the item's asymptote");
      const [, , a, seA, b, seB, , , c, seC] = tens(line, 17, 10);
      return {
        id: columns(line, 1, 8),
        subtest: columns(line, 9, 16),
        index,
        values: [a, b, c],
        errors: [seA, seB, seC],
      };
    });
    const declared = sum(lines.slice(3, first).flatMap(words).map(Number));
    if (rows.length < declared)
      throw fileFault(subject, `it is cut short: it has ${rows.length} of its ${declared} items`);
    return { scaling: scalingInTitle(lines[0]), ...bilogItems(rows) };
  },
};
