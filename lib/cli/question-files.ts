/* What `ogive convert` and `ogive import` share. */
import { failure, invalidInput, type OgiveError } from "@/lib/errors";
import type { KeyDoubt, Remark } from "@/lib/formats/import/collect";
import type { Conversion } from "@/lib/formats/import/convert";
import type { ReadOptions } from "@/lib/formats/import/options";
import { quote } from "@/lib/validation";
import { note, table } from "./output";

export interface ReadFlags extends Pick<ReadOptions, "type" | "scale" | "scaling" | "encoding" | "keys"> {
  json?: boolean;
  column?: ReadOptions["columns"];
  header?: boolean;
}

export const readOptionsOf = ({ type, scale, scaling, encoding, keys, column, header }: ReadFlags): ReadOptions => ({
  type,
  scale,
  scaling,
  encoding,
  columns: column,
  keys,
  no_header: header === undefined ? undefined : !header,
});

type Findings = Pick<Conversion, "table" | "guessedEncoding" | "keyDoubt" | "problems">;

function describeKeyDoubt({ question, answer, readings }: KeyDoubt): string {
  const ways = readings.map(({ style, key }) => `${quote(key)} with --keys ${style}`);
  return `Its answers can be read in more than one way. For ${quote(question)}, ${quote(answer)} is ${ways.join(", or ")}. The first way is taken.`;
}

/** What the studio would have asked about, as warnings that name the option to answer with. */
export function doubtsOf(
  { table: read, guessedEncoding, keyDoubt }: Findings,
  { column = {}, keys }: ReadFlags,
): Remark[] {
  const names = read?.columns.map(({ name }) => name) ?? [];
  const unknown = Object.keys(column).find(
    (name) => !names.some((known) => known.toLowerCase() === name.toLowerCase()),
  );
  const columns = `Its columns are ${names.map(quote).join(", ")}`;
  if (unknown !== undefined)
    throw read
      ? failure("bad_request", "no_such_column", { name: quote(unknown), columns: names.map(quote).join(", ") })
      : failure("bad_request", "no_columns", { name: quote(unknown) });
  const advice = read?.scale
    ? "Give another with --scale."
    : `${columns}; say what they hold with --column NAME=question, NAME=option or NAME=answer.`;
  return [
    ...(read?.doubt ? [{ where: "the header", message: `${read.doubt} ${advice}` }] : []),
    ...(keyDoubt && !keys ? [{ where: "", message: describeKeyDoubt(keyDoubt) }] : []),
    ...(guessedEncoding
      ? [
          {
            where: "",
            message: `It is not Unicode, and was read as ${guessedEncoding}. If letters look wrong, give --encoding.`,
          },
        ]
      : []),
  ];
}

export const nothingImported = (name: string, { problems }: Findings, doubts: readonly Remark[]): OgiveError =>
  invalidInput(
    name,
    [
      ...problems,
      ...doubts,
      ...(problems.length + doubts.length === 0 ? [{ where: "", message: "it has no questions" }] : []),
    ].map(({ where, message }) => ({ path: where, message })),
  );

export const problemTable = (problems: readonly Remark[]): string[] =>
  problems.length === 0
    ? []
    : [
        "",
        table(
          ["Where", "Problem"],
          problems.map(({ where, message }) => [where, message]),
        ),
      ];

export function noteWarnings(warnings: readonly Remark[]): void {
  for (const { where, message } of warnings)
    note(`Warning: ${where && `${where}: `}${message}`.replace(/\p{Control}/gu, " "));
}
