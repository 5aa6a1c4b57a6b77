/* A table with a row for each option, and a tick beside the right ones, made into one with a row for each question. */
import type { Row } from "../../grids";
import { isFlag, isTicked } from "./cells";
import { roleByName } from "./columns";

interface Table {
  header: readonly string[];
  rows: Row[];
}

const MOST_OPTIONS = 26;

/** Nothing if it is not such a table. */
export function widened({ header, rows }: Table): Table | undefined {
  const roles = header.map(roleByName);
  const question = roles.indexOf("question");
  const choices = roles.flatMap((role, at) => (role === "option" || role === "options" || role === "answer" ? at : []));
  const isFlagged = (at: number) => rows.every(({ cells }) => !cells[at] || isFlag(cells[at]));
  const text = choices.find((at) => !isFlagged(at));
  if (question < 0 || text === undefined || choices.some((at) => at !== text && !isFlagged(at))) return undefined;
  const flag = header.findIndex(
    (name, at) => (roles[at] === "answer" || /correct|right/i.test(name)) && at !== text && isFlagged(at),
  );
  if (flag < 0) return undefined;

  const groups: Row[][] = [];
  for (const row of rows) {
    const open = groups.at(-1);
    if (open && [open[0]?.cells[question], ""].includes(row.cells[question] ?? "")) open.push(row);
    else groups.push([row]);
  }
  const width = groups.reduce((most, { length }) => Math.max(most, length), 0);
  if (2 * groups.length > rows.length || width > MOST_OPTIONS) return undefined;

  const differsWithin = (at: number) =>
    groups.some((group) => group.slice(1).some(({ cells }) => cells[at] && cells[at] !== group[0]?.cells[at]));
  const feedback = roles.findIndex((role, at) => role === "explanation" && differsWithin(at));
  const shared = header.flatMap((_, at) => ([text, flag, feedback].includes(at) ? [] : at));
  const places = Array.from({ length: width }, (_, place) => place);
  const letter = (place: number) => String.fromCharCode("A".charCodeAt(0) + place);
  const spread = (name: string, at: number) => (at < 0 ? [] : places.map((place) => `${name} ${letter(place)}`));
  return {
    header: [
      ...shared.map((at) => header[at] ?? ""),
      ...spread("Option", text),
      ...spread("Feedback", feedback),
      "Answer",
    ],
    rows: groups.flatMap((group) => {
      const options = group.filter(({ cells }) => cells[text]);
      const column = (at: number) => (at < 0 ? [] : places.map((place) => options[place]?.cells[at] ?? ""));
      const keys = options.flatMap(({ cells }, place) => (isTicked(cells[flag] ?? "") ? letter(place) : []));
      const common = shared.map((at) => group.find(({ cells }) => cells[at])?.cells[at] ?? "");
      const cells = [...common, ...column(text), ...column(feedback), keys.join(", ")];
      return group.slice(0, 1).map(({ line, row }) => ({ line, row, cells }));
    }),
  };
}
