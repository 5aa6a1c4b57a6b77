import { columns, lineFault, numberIn } from "./fields";
import type { ProgramFormat, ProgramScore } from "./program-file";

/** The standard error of a score that could not be estimated. */
const NO_ERROR = 999;

const field = (line: string, from: number, to: number) => numberIn(columns(line, from, to));
const isScore = (line = "") =>
  line.length >= 55 &&
  field(line, 21, 25) !== null &&
  /\.\d/.test(columns(line, 26, 35)) &&
  /\.\d|\*/.test(columns(line, 36, 47));
const isPerson = (line = "") => /^[ \d]{2}\d( |$)/.test(line) && !isScore(line);

/** Two titles; then for each person a line with group and id, and one for each subtest. */
export const bilogSco: ProgramFormat = {
  name: "BILOG-MG .SCO",
  recognises: (lines) => isPerson(lines[2]) && isScore(lines[3]),
  read(lines, subject) {
    const scores: ProgramScore[] = [];
    let person = { id: "", group: "" };
    lines.forEach((line, index) => {
      if (index < 2 || !line.trim()) return;
      if (isPerson(line) && isScore(lines[index + 1])) {
        person = { id: columns(line, 6, 35), group: columns(line, 1, 3) };
        return;
      }
      if (!isScore(line)) throw lineFault(subject, index, "it is neither a score, nor a person with a score below");
      const se = numberIn(columns(line, 48, 59).replace(/\*$/, ""));
      const counts = { test: columns(line, 8, 17), tried: field(line, 18, 20), right: field(line, 21, 25) };
      scores.push({ ...person, ...counts, theta: field(line, 36, 47), se: se === NO_ERROR ? null : se });
    });
    return { scores, notes: [] };
  },
};
