import type { ResponseData } from "@/lib/engine/calibration/response-data";
import { invalidInput, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import type { Fault } from "./collector";
import { columnsOf, itemFinder, type ColumnOptions, type Columns } from "./columns";
import { widen } from "./long-table";
import { peopleOf } from "./people";
import { scanTable } from "./scan";

/** A table's answers as they are written. */
export interface Answers extends Pick<Columns, "ignored" | "choices"> {
  data: ResponseData;
  /** By person: the line of the file, and any true ability from a `theta` column. */
  lines: Uint32Array;
  thetas?: (number | undefined)[];
  /** The first cells of each item that are no category, and by item how many there were. The caller judges them. */
  faults: Fault[];
  unreadable: Uint32Array;
}

/** An array that was made far too long is cut down, so that sending it to a thread copies no more than it holds. */
const fitted = <List extends Uint32Array | Uint16Array | Uint8Array>(list: List, length: number) =>
  (2 * length < list.length ? list.slice(0, length) : list.subarray(0, length)) as List;

/** A row for each person with item ids as headers; or a row for each answer, with the columns id, item and response. */
export function readAnswers(bytes: Uint8Array, subject: string, options: ColumnOptions = {}): Answers {
  const known = options.items && itemFinder(options.items);
  const headings = known
    ? {
        isKnown: (name: string) => known(name) !== undefined || /^(id|item|response)$/i.test(name),
        expected: `the bank's item ids, such as ${quote(options.items?.[0] ?? "")}`,
      }
    : { expected: "the items' ids" };
  const scanned = scanTable(bytes, subject, headings, (header) => columnsOf(header, subject, options), options);
  const { layout, found } = scanned.layout.isLong ? widen(scanned.layout, scanned.found, options.items) : scanned;

  const problems: Problem[] = found.people === 0 ? [{ path: "", message: "it has no rows below the header" }] : [];
  const { thetas, ...people } = peopleOf(layout, found, problems);
  if (problems.length > 0) throw invalidInput(subject, problems);
  const data = {
    ...people,
    itemIds: layout.itemIds,
    starts: fitted(found.starts, found.people + 1),
    items: fitted(found.items, found.answers),
    categories: fitted(found.categories, found.answers),
  };
  const { lines, faults, unreadable } = found;
  return { data, thetas, lines, faults, unreadable, ignored: layout.ignored, choices: layout.choices };
}
