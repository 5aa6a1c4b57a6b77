import { groupsOf } from "@/lib/engine/calibration/response-data";
import type { Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { isMissing, readNumberCell } from "../read-table";
import { MOST_PROBLEMS, type Collector } from "./collector";
import type { Columns } from "./columns";

/** Returns a function that gives a label as it was first spelt, whatever its case or form of Unicode. */
function firstSpelling(): (label: string) => string {
  const exact = new Map<string, string>();
  const folded = new Map<string, string>();
  return (label) => {
    let first = exact.get(label);
    if (first !== undefined) return first;
    const key = label.normalize("NFKC").toLowerCase();
    first = folded.get(key) ?? label;
    folded.set(key, first);
    exact.set(label, first);
    return first;
  };
}

export const isSummary = (id = ""): boolean => /^(grand )?(totals?|sum|mean|average):?$/i.test(id);

export const summaryProblem = (line: number): Problem => ({
  path: `line ${line}`,
  message: "it is a summary, not a person; remove it",
});

/** The columns that describe people. What is wrong with them is added to `problems`. */
export function peopleOf({ header, texts }: Columns, found: Collector, problems: Problem[]) {
  /** A column that is kept as text, if the table has it, with each cell checked. */
  function column<T>(place: number, read: (cell: string) => T, faultIn: (value: T) => string | false) {
    const name = header[texts[place] ?? -1];
    if (name === undefined) return undefined;
    return found.texts[place]?.slice(0, found.people).map((cell, person) => {
      const value = read(cell);
      const line = found.lines[person] ?? 0;
      const fault = faultIn(value);
      if (fault && problems.length < MOST_PROBLEMS)
        problems.push({ path: `line ${line}, ${name}`, message: cell ? `${quote(cell)} ${fault}` : "it is empty" });
      return value;
    });
  }
  const ability = (cell: string) => (isMissing(cell) ? undefined : readNumberCell(cell));
  const ids = column(0, String, (id) => id === "" && header[texts[0] ?? -1] !== "" && "is no id");
  if (isSummary(ids?.at(-1))) problems.push(summaryProblem(found.lines[found.people - 1] ?? 0));
  const thetas = column(1, ability, (theta) => !Number.isFinite(theta ?? 0) && "is not a number");
  const groups = column(2, firstSpelling(), (name) => /^(NA)?$/.test(name) && "is no group");
  const weights = column(
    3,
    readNumberCell,
    (weight) => !(weight >= 0 && weight <= 1e9) && "is not a weight from 0 to 1,000,000,000",
  );
  return {
    personIds: ids?.map((id, person) => id || String(person + 1)),
    groups: groups && groupsOf(groups),
    weights: weights && Float64Array.from(weights),
    thetas,
  };
}
