import { isRecord } from "@/lib/validation";
import type { CatalogItem } from "../schema";
import { hasIds, valueAt } from "./field-paths";
import { isNamedByPrompt } from "./new-content";
import { differingFields, isSame, type Part } from "./parts";

/** What an edit lost to another of the same field. It is kept until an author chooses between the two. */
export interface Clash {
  /** Its path in the part; or `DELETED`, where the edit that lost was to delete the part. */
  field: string;
  value?: unknown;
  /** Whose edit it was; null if it was published. */
  by: string | null;
}

export const DELETED = "";

/** Lists to which two authors can add at once. */
const SETS = new Set(["item_refs", "child_topic_refs", "theory_item_refs", "prerequisite_topic_refs", "tags"]);
/** Calibration writes these, which is no reason to keep an item that its author has deleted. */
const MEASURED = new Set(["irt", "irt_by_scale"]);

/** Both sides' additions and removals, in the order of the side that changed the order. */
function mergeLists(base: unknown, mine: unknown, theirs: unknown): unknown[] {
  const indexed = (list: unknown) =>
    new Map((Array.isArray(list) ? list : []).map((entry: unknown) => [JSON.stringify(entry), entry]));
  const before = indexed(base);
  const ours = indexed(mine);
  const others = indexed(theirs);
  const shared = (first: typeof before, second: typeof before) => [...first.keys()].filter((key) => second.has(key));
  const both = isSame(shared(before, ours), shared(ours, before)) ? [...others, ...ours] : [...ours, ...others];
  return [...new Map(both)]
    .filter(([key]) => !before.has(key) || (ours.has(key) && others.has(key)))
    .map(([, entry]) => entry);
}

export interface Side {
  part: Part | undefined;
  by: string | null;
}

/** One value as it was, and as each of two authors left it. */
interface Versions<Value = unknown> {
  base: Value;
  mine: Value;
  theirs: Value;
}

/** Told of each value of theirs that mine replaces. */
type Lose = (path: string, value: unknown) => void;

function mergeWhole({ base, mine, theirs }: Versions, path: string, lose: Lose): unknown {
  if (isSame(mine, base)) return theirs;
  if (!isSame(theirs, base) && !isSame(theirs, mine)) lose(path, theirs);
  return mine;
}

function mergeOptions({ base, mine, theirs }: Versions<Part[]>, path: string, lose: Lose): unknown[] {
  const idsOf = (options: Part[]) => options.map(({ id }) => id);
  const kept = mergeLists(idsOf(base), idsOf(mine), idsOf(theirs));
  return [...new Set([...kept, ...idsOf(mine), ...idsOf(theirs)])].flatMap((id) => {
    const within = (options: Part[]) => options.find((option) => option.id === id);
    const own = { base: within(base), mine: within(mine), theirs: within(theirs) };
    if (own.mine && own.theirs) return mergeValue(own, `${path}.${String(id)}`, lose);
    // One that was added, or written in while the other author removed it, stays.
    const only = own.mine ?? own.theirs;
    return isSame(only, own.base) ? [] : [only];
  });
}

/** Rows that have no ids, such as hints, can be told apart only while they stay in their places. */
function mergeRows({ base, mine, theirs }: Versions<unknown[]>, path: string, lose: Lose): unknown[] | undefined {
  const isInPlace = (rows: unknown[]) =>
    rows.length >= base.length &&
    rows.every((row, at) => isSame(row, base[at]) || !base.some((old) => isSame(old, row)));
  if (!isInPlace(mine) || !isInPlace(theirs)) return undefined;
  const rows = base.map((row, at) =>
    mergeValue({ base: row, mine: mine[at], theirs: theirs[at] }, `${path}.${at}`, lose),
  );
  const added = theirs.slice(base.length);
  return [...rows, ...added, ...mine.slice(base.length).filter((row) => !added.some((other) => isSame(other, row)))];
}

function mergeValue({ base, mine, theirs }: Versions, path: string, lose: Lose): unknown {
  if (isSame(theirs, base) || isSame(mine, base) || isSame(theirs, mine))
    return mergeWhole({ base, mine, theirs }, path, lose);
  const before = base ?? (Array.isArray(mine) ? [] : {});
  if (hasIds(before) && hasIds(mine) && hasIds(theirs)) return mergeOptions({ base: before, mine, theirs }, path, lose);
  if (Array.isArray(before) && Array.isArray(mine) && Array.isArray(theirs)) {
    const rows = mergeRows({ base: before, mine, theirs }, path, lose);
    if (rows) return rows;
  }
  // Their fields mean the same only while the type does.
  if (isRecord(before) && isRecord(mine) && isRecord(theirs) && mine.type === theirs.type) {
    const fields = Object.keys({ ...theirs, ...mine }).map((name) => {
      const own = { base: before[name], mine: mine[name], theirs: theirs[name] };
      // A mixture of the options that two authors ticked would be neither's key.
      const merge = name === "key" && "options" in mine ? mergeWhole : mergeValue;
      return [name, merge(own, `${path}.${name}`, lose)];
    });
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  }
  return mergeWhole({ base, mine, theirs }, path, lose);
}

/** Two edits of `base` as one, box by box. Where both changed the same, mine stands; a changed part outlives its deletion. */
export function mergePart(base: Part | undefined, mine: Side, theirs: Side): { part?: Part; clashes: Clash[] } {
  if (isSame(theirs.part, base) || isSame(theirs.part, mine.part)) return { part: mine.part, clashes: [] };
  if (isSame(mine.part, base)) return { part: theirs.part, clashes: [] };
  if (!mine.part || !theirs.part) {
    const [kept, deleter] = mine.part ? [mine.part, theirs] : [theirs.part, mine];
    const isEdited = differingFields(base ?? {}, kept ?? {}).some((field) => !MEASURED.has(field));
    return isEdited ? { part: kept, clashes: [{ field: DELETED, by: deleter.by }] } : { clashes: [] };
  }
  const part: Part = { ...theirs.part };
  const clashes: Clash[] = [];
  const lose: Lose = (field, value) => clashes.push({ field, value, by: theirs.by });
  for (const field of differingFields(base ?? {}, mine.part)) {
    const versions = { base: base?.[field], mine: mine.part[field], theirs: theirs.part[field] };
    const isContested = !isSame(versions.theirs, versions.base) && !isSame(versions.theirs, versions.mine);
    if (field === "content") part[field] = mergeValue(versions, field, lose);
    else if (isContested && SETS.has(field)) part[field] = mergeLists(versions.base, versions.mine, versions.theirs);
    else part[field] = mergeWhole(versions, field, lose);
  }
  // A name that only follows its prompt is no loss of its own.
  const isNameDerived =
    clashes.some(({ field }) => field === "content.prompt") && isNamedByPrompt(theirs.part as CatalogItem);
  return { part, clashes: clashes.filter(({ field }) => field !== "display_name" || !isNameDerived) };
}

/** What an author names a clash by to settle it, so that one which they have not seen stays open. */
export const clashId = ({ field, value }: Clash): string => JSON.stringify([field, value]);

/** Each losing value once. None stands whose value is now the part's own. */
export function openClashes(part: Part | undefined, clashes: readonly Clash[]): Clash[] {
  const distinct = new Map(clashes.map((clash) => [clashId(clash), clash]));
  return [...distinct.values()].filter(
    ({ field, value }) => part && (field === DELETED || !isSame(valueAt(part, field), value)),
  );
}
