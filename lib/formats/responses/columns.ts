import { MOST_CATEGORIES } from "@/lib/engine/calibration/response-data";
import { invalidInput, type Problem } from "@/lib/errors";
import { quote } from "@/lib/validation";
import { isMissing, readScoreCell } from "../read-table";
import type { BareOptions } from "./bare-table";
import { NO_ANSWER, UNREADABLE, type Layout } from "./collector";

export interface ColumnOptions extends BareOptions {
  /** Columns that are not items. */
  ignore?: readonly string[];
  group?: string;
  weight?: string;
  /** Cells that mean no answer, besides an empty one, NA and the like. */
  missing?: readonly string[];
  /** Whether cells name the options chosen, in any words, and are not yet scores. */
  areChoices?: boolean;
}

/** Its `texts` are the id, the true ability, the group, the weight, and then the item and answer of a long table. */
export interface Columns extends Layout {
  header: readonly string[];
  itemIds: string[];
  ignored: string[];
  /** By item, the cell that each category stands for, where they are choices. */
  choices: string[][];
  /** Whether it has a row for each answer, not for each person. */
  isLong: boolean;
}

const PERSON =
  /^(id|(respondent|person|examinee|student|learner|user|subject|participant|candidate|case)([ _.-]?id)?)$/i;
const NEVER_AN_ITEM = /^(theta|group|weight)$/i;

export function itemFinder(ids: readonly string[]): (name: string) => string | undefined {
  const exact = new Set(ids);
  const folded = new Map(ids.map((id) => [id.toLowerCase(), id]));
  return (name) => (exact.has(name) ? name : folded.get(name.toLowerCase()));
}

function categoryIn(cell: string): number {
  const value = readScoreCell(cell);
  return Number.isInteger(value) && value >= 0 && value < MOST_CATEGORIES ? Math.abs(value) : UNREADABLE;
}

function coder({ missing = [], areChoices }: ColumnOptions, choices: string[][]): Layout["codeOf"] {
  return (item, cell) => {
    if (isMissing(cell) || missing.includes(cell)) return NO_ANSWER;
    if (!areChoices) return categoryIn(cell);
    const known = (choices[item] ??= []);
    const at = known.indexOf(cell.toUpperCase());
    return at >= 0 ? at : known.length < MOST_CATEGORIES ? known.push(cell.toUpperCase()) - 1 : UNREADABLE;
  };
}

export function columnsOf(header: readonly string[], subject: string, options: ColumnOptions): Columns {
  const problems: Problem[] = [];
  const refuse = (message: string) => problems.push({ path: "the header", message });
  const named = (wanted: string | undefined) => {
    const at = wanted === undefined ? -1 : header.indexOf(itemFinder(header)(wanted) ?? wanted);
    if (at < 0 && wanted !== undefined) refuse(`it has no column ${quote(wanted)}`);
    return at;
  };
  const group = named(options.group);
  const weight = named(options.weight);
  const unwanted = (options.ignore ?? []).map(named);
  const taken = new Set([group, weight, ...unwanted]);
  const known = options.items && itemFinder(options.items);
  const find = (pattern: RegExp) =>
    header.findIndex((name, at) => pattern.test(name) && !taken.has(at) && !known?.(name));
  const id = [find(/^id$/i), find(PERSON), header[0] === "" ? 0 : -1].find((at) => at >= 0) ?? -1;
  const long = [find(/^item([ _.-]?id)?$/i), find(/^(response|resp|answer|score|category|correct)$/i)];
  const isLong = id >= 0 && !long.includes(-1);

  const idOf = (name: string, at: number) => {
    if (isLong || taken.has(at)) return undefined;
    return known ? known(name) : name === "" || PERSON.test(name) || NEVER_AN_ITEM.test(name) ? undefined : name;
  };
  const ids = header.map(idOf);
  const itemIds = ids.filter((own) => own !== undefined);
  const seen = new Set<string>();
  const twice = itemIds.find((own) => seen.size === seen.add(own).size);
  if (twice !== undefined)
    refuse(
      `it has the item ${quote(twice)} twice${/^\d$/.test(twice) ? "; the first row must name the items, or else give --no-header" : ""}`,
    );
  if (itemIds.length === 0 && !isLong)
    refuse(
      options.items
        ? `none of its columns is an item of the bank, such as ${quote(options.items[0] ?? "")}`
        : "it names no item",
    );
  if (problems.length > 0) throw invalidInput(subject, problems);

  const texts = [id, find(/^theta$/i), group, weight, ...(isLong ? long : [])];
  const choices: string[][] = [];
  return {
    header,
    itemIds,
    choices,
    isLong,
    texts,
    items: ids.flatMap((own, at) => (own === undefined ? [] : at)),
    ignored: header.filter((name, at) => name !== "" && ids[at] === undefined && !texts.includes(at) && !taken.has(at)),
    codeOf: coder(options, choices),
    skipsBlankRows: id >= 0 && header[id] !== "",
  };
}
