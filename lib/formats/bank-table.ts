import { invalidInput, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { BankRecord } from "./bank-entries";
import { DETAIL_COLUMNS, detailsFrom, type DetailRow } from "./detail-columns";
import { parameterNames } from "./jscat";
import { fileFault } from "./limits";
import { numbered, rDialects, type TableDialect } from "./programs/r-tables";
import { isMissing, readNumberCell, readTable } from "./read-table";

const ID = /^(id|item|item[ _-]?id)$/;
/** Standard errors, as `ogive calibrate` writes them. */
const PASSED_OVER = /^(se_[abcd]\d*)?$/;

/** Columns `a`, `b`, `c`, `d`, numbered where there are several (`b1`, `b2`). */
const own: TableDialect = {
  name: "Ogive",
  columns: /^[abcd]\d*$/,
  recognises: () => true,
  fields: (numbers, model) => ({
    model,
    ...Object.fromEntries(
      ["a", "b", "c", "d"].map((letter) => [letter, numbered(numbers, letter) ?? numbers.get(letter)]),
    ),
  }),
};

/** In lower case. A detail that is missed changes scores, so its heading may also have spaces or hyphens. */
function folded(heading: string): string {
  const name = heading.toLowerCase();
  const joined = name.replace(/[ .-]+/g, "_");
  return DETAIL_COLUMNS.test(joined) ? joined : name;
}

/** A table with no `b` may have jsCAT's names. In any other, a column such as `difficulty` is an attribute. */
function inOwnNames(names: string[]): string[] {
  if (!names.includes("difficulty") || names.some((name) => /^[bd]\d*$|^(par\.|alphaj|betaj|deltaj|bj)/.test(name)))
    return names;
  const renamed = new Map<string, string>(
    Object.entries(parameterNames).filter(([, letter]) => !names.includes(letter)),
  );
  return names.map((name) => renamed.get(name) ?? name);
}

export interface BankTable {
  records: BankRecord[];
  /** The R package whose table it is, if any. */
  program?: string;
  details: unknown;
}

/** Besides its parameters, a row may have `id`, `model`, `scaling` and the bank's details; any other column is an attribute. */
export function readBankTable(bytes: Uint8Array, subject: string): BankTable {
  const patterns = [
    ID,
    /^(model|scaling|difficulty|discrimination)$/,
    ...[own, ...rDialects].map(({ columns }) => columns),
  ];
  const isKnown = (name: string) => patterns.some((pattern) => pattern.test(name.toLowerCase()));
  const { header, rows } = readTable(bytes, subject, isKnown, "the columns id, model, a and b");
  const names = inOwnNames(header.map(folded));
  const twice = header.find((name, at) => isKnown(name) && names.indexOf(names[at] ?? "") < at);
  if (twice) throw fileFault(subject, `it has the column ${quote(twice)} twice`, "the header");
  const named = names.findIndex((name) => ID.test(name));
  const dialect = rDialects.find((one) => one.recognises(names, named >= 0)) ?? own;
  // R writes the names of its rows under an empty heading.
  const idAt = named < 0 && names[0] === "" ? 0 : named;

  const problems: Problem[] = [];
  const detailRows: DetailRow[] = [];
  let scaling: number | undefined;
  const records = rows
    .filter(({ cells }) => cells.some(Boolean))
    .map(({ line, cells }, row): BankRecord => {
      const attributes = new Map<string, string[]>();
      const numbers = new Map<string, number>();
      const details = new Map<string, string>();
      const refuse = (column: string, message: string) => problems.push({ path: `line ${line}, ${column}`, message });
      names.forEach((name, at) => {
        const cell = cells[at] ?? "";
        const column = header[at] ?? "";
        if (DETAIL_COLUMNS.test(name) && cell !== "" && cell !== "NA") details.set(name, cell);
        if (isMissing(cell) || DETAIL_COLUMNS.test(name) || ID.test(name) || name === "model" || PASSED_OVER.test(name))
          return;
        if (name !== "scaling" && !dialect.columns.test(name))
          attributes.set(
            column,
            cell.split(";").map((value) => value.trim()),
          );
        else if (Number.isNaN(readNumberCell(cell))) refuse(column, `${quote(cell)} is not a number`);
        else numbers.set(name, readNumberCell(cell));
      });
      scaling ??= numbers.get("scaling");
      if ((numbers.get("scaling") ?? scaling) !== scaling) refuse("scaling", "it must be the same in every row");
      const model = cells[names.indexOf("model")] ?? "";
      const id = idAt < 0 && dialect !== own ? String(row + 1) : cells[idAt];
      detailRows.push({ line, id: id ?? "", cells: details });
      const fields = dialect.fields(numbers, isMissing(model) ? undefined : model.toUpperCase());
      return { where: `line ${line}`, fields: { ...fields, id, attributes: Object.fromEntries(attributes) } };
    });
  const details = { ...detailsFrom(detailRows, problems), scaling: dialect.scaling ?? scaling };
  if (problems.length > 0) throw invalidInput(subject, problems);
  return { records, program: dialect === own ? undefined : dialect.name, details };
}
