import { columns, numberIn, words } from "./fields";
import type { ProgramFormat, ProgramStatistic } from "./program-file";

const HEADING = /^ *ITEM STATISTICS FOR ((?:SUBTEST|GROUP:|MULTIPLE GROUPS).*)/;

/** The classical statistics. A table's rows lie between the first two rules below its heading. */
export const bilogPh1: ProgramFormat = {
  name: "BILOG-MG .PH1",
  recognises: (lines) => lines.some((line) => HEADING.test(line)),
  read(lines) {
    const statistics: ProgramStatistic[] = [];
    const notes: string[] = [];
    let table = "";
    let rules = 2;
    for (const line of lines) {
      const heading = HEADING.exec(line)?.[1];
      if (heading) {
        table = words(heading).join(" ");
        rules = 0;
      }
      if (/^ *-{40}/.test(line)) rules++;
      if (/WILL ?NOT BE CALIBRATED/.test(line)) notes.push(words(line).join(" "));
      const field = (from: number, to: number) => numberIn(columns(line, from, to));
      if (rules !== 1 || field(1, 5) === null) continue;
      const percent = field(36, 43);
      statistics.push({
        id: columns(line, 6, 16),
        table,
        tried: field(17, 25),
        right: field(26, 35),
        p: percent === null ? null : percent / 100,
        logit: field(44, 52),
        point_biserial: field(53, 62),
        biserial: field(63, 71),
      });
    }
    return { statistics, notes };
  },
};
