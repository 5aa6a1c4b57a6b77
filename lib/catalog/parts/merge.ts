import { differingFields, isSame, type Part } from "./parts";

/** What an edit lost to another of the same field. It is kept until an author chooses between the two. */
export interface Clash {
  /** Or `DELETED`, where the edit that lost was to delete the part. */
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

/**
 * Two edits of `base` as one. Where both changed a field, mine stands; a changed part outlives its deletion. An item's
 * content is one field, because its prompt, options and key make sense only together.
 */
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
  for (const field of differingFields(base ?? {}, mine.part)) {
    const before = base?.[field];
    const ours = mine.part[field];
    const others = theirs.part[field];
    const isContested = !isSame(others, before) && !isSame(others, ours);
    part[field] = isContested && SETS.has(field) ? mergeLists(before, ours, others) : ours;
    if (isContested && !SETS.has(field)) clashes.push({ field, value: others, by: theirs.by });
  }
  return { part, clashes };
}

/** An author's newer loss in a field replaces their older one, and none stands whose value is now the part's own. */
export function openClashes(part: Part | undefined, clashes: readonly Clash[]): Clash[] {
  const newest = new Map(clashes.map((clash) => [JSON.stringify([clash.field, clash.by]), clash]));
  return [...newest.values()].filter(({ field, value }) => part && (field === DELETED || !isSame(part[field], value)));
}
