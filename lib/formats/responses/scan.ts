import { failure, isOgiveError } from "@/lib/errors";
import { gridsOf, type Grid } from "../grids";
import { readTable, type Table } from "../read-table";
import { gunzipped, isZip } from "../unpack";
import { bareTable, type BareOptions } from "./bare-table";
import { Collector, type Layout } from "./collector";
import { scanPlain, type PlainTable } from "./scan-plain";

export interface Headings {
  /** Without it, the header is the first row that is about as full as any. */
  isKnown?: (name: string) => boolean;
  /** What the header should have, in words. */
  expected: string;
}

function likeliestHeader(grids: readonly Grid[]): ReadonlySet<string> {
  const filled = (cells: readonly string[]) => cells.filter(Boolean).length;
  const most = Math.max(...grids.flatMap(({ head }) => head.map(filled)));
  const { head = [] } = grids.find((grid) => grid.head.some((cells) => filled(cells) === most)) ?? {};
  const fullest = head.find((cells) => filled(cells) === most) ?? [];
  // The heading of R's row names is empty.
  const isHeader = (cells: string[]) =>
    cells === fullest || (filled(cells) === most - 1 && cells[0] === "" && most > 1);
  return new Set(head.find(isHeader)?.filter(Boolean));
}

function tableOf(bytes: Uint8Array, subject: string, { isKnown, expected }: Headings): Table {
  const names = isKnown ? undefined : likeliestHeader(gridsOf(bytes, subject));
  return readTable(bytes, subject, isKnown ?? ((name) => names?.has(name) === true), expected);
}

const SAMPLE_LINES = 40;

/** A UTF-8 table whose first line is plainly its header, as `readTable` finds from the first few lines. */
function plainTable(bytes: Uint8Array, subject: string, headings: Headings): PlainTable | undefined {
  const ends = [bytes.indexOf(10) + 1];
  while (ends.length < SAMPLE_LINES && ends.at(-1)) ends.push(bytes.indexOf(10, ends.at(-1)) + 1);
  if (isZip(bytes) || !ends.at(-1)) return undefined;
  const first = new TextDecoder().decode(bytes.subarray(0, ends[0])).replace(/\r?\n$/, "");
  try {
    const { header } = tableOf(bytes.subarray(0, ends.at(-1)), subject, headings);
    const names = (delimiter: string) => first.split(delimiter).map((name) => name.replace(/^"([^"]*)"$/, "$1"));
    const delimiter = [",", ";", "\t", "|"].find((own) => JSON.stringify(names(own)) === JSON.stringify(header));
    return delimiter
      ? { body: bytes.subarray(ends[0]), firstLine: 2, delimiter: delimiter.charCodeAt(0), header }
      : undefined;
  } catch (error) {
    if (isOgiveError(error)) return undefined;
    throw error;
  }
}

function collectRows({ rows }: Table, layout: Layout): Collector {
  const filled = rows.reduce((count, { cells }) => count + cells.filter(Boolean).length, 0);
  const collector = new Collector(layout, rows.length, filled);
  for (const { line, cells } of rows) {
    layout.items.forEach((column, item) => {
      if (cells[column]) collector.addCell(line, item, cells[column]);
    });
    collector.endRow(line, cells, !cells.some(Boolean));
  }
  return collector;
}

function refusePackageFiles(bytes: Uint8Array, subject: string): void {
  const start = new TextDecoder().decode(bytes.subarray(0, 11));
  const program = /^\$FL[23]/.test(start) ? "spss" : start === "<stata_dta>" ? "stata" : undefined;
  if (program) throw failure("bad_request", "statistics_package_file", { subject, program });
}

/** Reads a table of answers, in any form that `readTable` takes, as `layoutFor` its header says. */
export function scanTable<Own extends Layout>(
  file: Uint8Array,
  subject: string,
  headings: Headings,
  layoutFor: (header: readonly string[]) => Own,
  options: BareOptions,
): { layout: Own; found: Collector } {
  const bytes = gunzipped(file, subject);
  refusePackageFiles(bytes, subject);
  const bare = bareTable(bytes, subject, options);
  const plain = bare ? undefined : plainTable(bytes, subject, headings);
  const quick = plain && layoutFor(plain.header);
  const found = plain && quick && scanPlain(plain, quick);
  if (found) return { layout: quick, found };
  const table = bare ?? tableOf(bytes, subject, headings);
  const layout = layoutFor(table.header);
  return { layout, found: collectRows(table, layout) };
}
