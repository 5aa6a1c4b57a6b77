import { recode } from "@/lib/engine/calibration/recode";
import type { ResponseData } from "@/lib/engine/calibration/response-data";
import { failure } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { fileFault } from "../limits";
import type { ItemCoding } from "./coding";
import { someOf } from "./notes";
import type { Answers } from "./read-answers";

export interface Choices {
  /** The answers, as places among each item's `options`. */
  chosen: ResponseData;
  options: { id: string; isKey: boolean }[][];
}

type Keys = readonly (string | undefined)[];

const isScore = (cell = "") => /^([01]|TRUE|FALSE)$/i.test(cell);

/** Whether a table holds only 0 and 1, where these keys have other options. */
export const areScoredAlready = ({ choices }: Answers, keys: Keys): boolean =>
  choices.flat().every(isScore) && !keys.every(isScore);

/** Among this many different cells, some would be a key if the table named its options as the keys do. */
const ENOUGH_CELLS = 10;

/** Scores the options that people chose, in either case, as right or wrong. `keys` are in the order of the items. */
export function scoreChoices(
  { data: chosen, choices, faults }: Answers,
  subject: string,
  keys: Keys,
): Choices & { data: ResponseData; items: ItemCoding[] } {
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
  const unkeyed = itemIds.filter((_, item) => keys[item] === undefined);
  if (unkeyed.length > 0) throw failure("bad_request", "items_without_keys", { subject, items: someOf(unkeyed) });

  const right = keys.map((key = "") => key.toUpperCase());
  const cells = choices.flat();
  if (cells.length >= ENOUGH_CELLS && !cells.some((cell) => right.includes(cell)))
    throw failure("bad_request", "keys_never_chosen", {
      subject,
      cells: someOf([...new Set(cells)]),
      keys: someOf([...new Set(right)]),
    });
  const options = right.map((key, item) =>
    [...new Set([...(choices[item] ?? []), key])].map((id) => ({ id, isKey: id === key })),
  );
  const data = recode(
    chosen,
    options.map((own) => own.map(({ isKey }) => Number(isKey))),
  );
  return { data, chosen, options, items: itemIds.map((id, item) => ({ id, key: right[item] })) };
}
