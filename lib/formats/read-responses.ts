import { categoriesOf, type TestItem } from "@/lib/engine/testing/test-bank";
import { invalidInput, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { isMissing, readNumberCell, readTable } from "./read-table";

export interface Respondent {
  /** From the `id` column, or else the row's number. */
  id: string;
  /** From a `theta` column, if there is one: the true ability. */
  theta?: number;
  /** From 0 to 1, by item id; answered items only. */
  scores: Map<string, number>;
}

const MOST_PROBLEMS = 100;

/** A table with item ids as headers, categories from 0, and empty cells for no answer. */
export function readResponses(
  bytes: Uint8Array,
  subject: string,
  items: readonly TestItem[],
): { respondents: Respondent[]; ignored: string[] } {
  const [exact, folded] = [
    new Map(items.map((item) => [item.id, item])),
    new Map(items.map((item) => [item.id.toLowerCase(), item])),
  ];
  const itemFor = (name: string) => exact.get(name) ?? folded.get(name.toLowerCase());
  const isKnown = (name: string) => itemFor(name) !== undefined || name.toLowerCase() === "id";
  const { header, rows } = readTable(
    bytes,
    subject,
    isKnown,
    `the bank's item ids, such as ${quote(items[0]?.id ?? "")}`,
  );
  const columns = header.map(itemFor);
  const [idAt = -1, thetaAt = -1] = ["id", "theta"].map((wanted) =>
    header.findIndex((name, at) => !columns[at] && name.toLowerCase() === wanted),
  );

  const problems: Problem[] = [];
  const twice = columns.find((item, at) => item && columns.indexOf(item) < at);
  if (twice) problems.push({ path: "the header", message: `it has the item ${quote(twice.id)} twice` });
  if (!columns.some(Boolean))
    problems.push({
      path: "the header",
      message: `none of its columns is an item of the bank, such as ${quote(items[0]?.id ?? "")}`,
    });
  if (rows.length === 0) problems.push({ path: "", message: "it has no rows below the header" });
  const report = (line: number, at: number, message: string) =>
    problems.length < MOST_PROBLEMS && problems.push({ path: `line ${line}, ${header[at] ?? ""}`, message });

  // With no ids, a row of empty cells is someone who answered nothing, and holds their place in the order.
  const respondents = rows
    .filter(({ cells }) => idAt < 0 || cells.some(Boolean))
    .map(({ line, cells }, row): Respondent => {
      const scores = new Map<string, number>();
      columns.forEach((item, at) => {
        const cell = cells[at] ?? "";
        if (!item || isMissing(cell)) return;
        const [category, top] = [
          /^(true|false)$/i.test(cell) ? Number(cell.length === 4) : readNumberCell(cell),
          categoriesOf(item) - 1,
        ];
        if (Number.isInteger(category) && category >= 0 && category <= top) scores.set(item.id, category / top);
        else
          report(
            line,
            at,
            `${quote(cell)} is not a category from 0 to ${top}${category === top + 1 ? "; if answers are coded from 1, subtract 1" : ""}`,
          );
      });
      const truth = cells[thetaAt] ?? "";
      const theta = isMissing(truth) ? undefined : readNumberCell(truth);
      if (theta !== undefined && !Number.isFinite(theta)) report(line, thetaAt, `${quote(truth)} is not a number`);
      if (idAt >= 0 && !cells[idAt]) report(line, idAt, "it is empty");
      return { id: cells[idAt] ?? String(row + 1), theta, scores };
    });
  if (problems.length > 0) throw invalidInput(subject, problems);
  return {
    respondents,
    ignored: header.filter((name, at) => name !== "" && !columns[at] && at !== idAt && at !== thetaAt),
  };
}
