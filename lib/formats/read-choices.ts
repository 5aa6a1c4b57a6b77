import { recode } from "@/lib/engine/calibration/recode";
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import { quote } from "@/lib/validation";
import { fileFault } from "./limits";
import type { ColumnOptions } from "./responses/columns";
import { groupNotes, ignoredNotes } from "./responses/notes";
import { readAnswers } from "./responses/read-answers";

export interface ReadChoices {
  /** Scored right or wrong. */
  data: ResponseData;
  /** The same answers, as places among each item's `options`. */
  chosen: ResponseData;
  options: { id: string; isKey: boolean }[][];
  notes: string[];
}

/** A table of the options that people chose, in either case. `keys` has the right one for each item, in column order. */
export function readChoices(
  bytes: Uint8Array,
  subject: string,
  keys: readonly string[],
  columns: ColumnOptions = {},
): ReadChoices {
  const { data: chosen, choices, faults, ignored } = readAnswers(bytes, subject, { ...columns, areChoices: true });
  const { itemIds } = chosen;
  const [fault] = faults;
  if (fault)
    throw fileFault(
      subject,
      "it has over 100 different answers, so it is no item",
      `the column ${quote(itemIds[fault.item] ?? "")}`,
    );
  if (keys.length !== itemIds.length)
    throw fileFault(subject, `it has ${itemIds.length} items, and the key has ${keys.length}`);
  const options = keys.map((key, item) =>
    [...new Set([...(choices[item] ?? []), key.toUpperCase()])].map((id) => ({ id, isKey: id === key.toUpperCase() })),
  );
  const data = recode(
    chosen,
    options.map((own) => own.map(({ isKey }) => Number(isKey))),
  );
  return { data, chosen, options, notes: [...ignoredNotes(subject, ignored), ...groupNotes(subject, data)] };
}
