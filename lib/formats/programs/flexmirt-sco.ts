import { lineFault, numberIn, words } from "./fields";
import type { ProgramFormat, ProgramScore } from "./program-file";

const SCORE = /^\s*(\d+\s+){2,3}-?\d*\.\d+(\s+-?\d*\.\d+)?\s*$/;

/** One factor: group, case, perhaps the iterations, theta and its error; or imputation, group, case and theta. */
export const flexmirtSco: ProgramFormat = {
  name: "flexMIRT -sco.txt",
  recognises: (lines) => SCORE.test(lines.find((line) => line.trim()) ?? ""),
  read(lines, subject) {
    const scores = lines.flatMap((line, index): ProgramScore | [] => {
      const cells = words(line);
      if (cells.length === 0) return [];
      if (cells.length < 4 || cells.length > 5)
        throw lineFault(subject, index, "it is not the four or five numbers of a score on one factor");
      const [first = "", second = "", third = ""] = cells;
      if (cells.length === 4 && /^\d+$/.test(third))
        return { id: third, group: second, theta: numberIn(cells[3]), se: null, imputation: Number(first) };
      return { id: second, group: first, theta: numberIn(cells.at(-2)), se: numberIn(cells.at(-1)) };
    });
    return { scores, notes: [] };
  },
};
