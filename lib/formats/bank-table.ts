import { invalidInput, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { BankRecord } from "./bank-entries";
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

export interface BankTable {
  records: BankRecord[];
  /** The R package whose table it is, if any. */
  program?: string;
  scaling?: number;
}

/** Besides its parameters, a row may have `id`, `model` and `scaling`; any other column is an attribute. */
export function readBankTable(bytes: Uint8Array, subject: string): BankTable {
  const patterns = [ID, /^(model|scaling)$/, ...[own, ...rDialects].map(({ columns }) => columns)];
  const isKnown = (name: string) => patterns.some((pattern) => pattern.test(name.toLowerCase()));
  const { header, rows } = readTable(bytes, subject, isKnown, "the columns id, model, a and b");
  const names = header.map((name) => name.toLowerCase());
  const twice = header.find((name, at) => isKnown(name) && names.indexOf(name.toLowerCase()) < at);
  if (twice) throw fileFault(subject, `it has the column ${quote(twice)} twice`, "the header");
  const named = names.findIndex((name) => ID.test(name));
  const dialect = rDialects.find((one) => one.recognises(names, named >= 0)) ?? own;
  // R writes the names of its rows under an empty heading.
  const idAt = named < 0 && names[0] === "" ? 0 : named;

  const problems: Problem[] = [];
  let scaling: number | undefined;
  const records = rows
    .filter(({ cells }) => cells.some(Boolean))
    .map(({ line, cells }, row): BankRecord => {
      const attributes = new Map<string, string[]>();
      const numbers = new Map<string, number>();
      const refuse = (column: string, message: string) => problems.push({ path: `line ${line}, ${column}`, message });
      names.forEach((name, at) => {
        const cell = cells[at] ?? "";
        const column = header[at] ?? "";
        if (isMissing(cell) || ID.test(name) || name === "model" || PASSED_OVER.test(name)) return;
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
      const fields = dialect.fields(numbers, isMissing(model) ? undefined : model.toUpperCase());
      return { where: `line ${line}`, fields: { ...fields, id, attributes: Object.fromEntries(attributes) } };
    });
  if (problems.length > 0) throw invalidInput(subject, problems);
  return { records, program: dialect === own ? undefined : dialect.name, scaling: dialect.scaling ?? scaling };
}
