/* What is odd about a table, though it can be read. */
import { addAt } from "@/lib/engine/calibration/algebra";
import type { ResponseData } from "@/lib/engine/calibration/response-data";

export const someOf = (names: readonly string[]): string =>
  names.slice(0, 10).join(", ") + (names.length > 10 ? ` and ${names.length - 10} more` : "");

export const ignoredNotes = (subject: string, ignored: readonly string[]): string[] =>
  ignored.length > 0 ? [`${subject} has columns that are not items, which are left out: ${someOf(ignored)}`] : [];

const TINY_GROUP = 10;

export function groupNotes(subject: string, { groups, weights }: ResponseData): string[] {
  const sizes = new Float64Array(groups?.names.length ?? 0);
  groups?.ofPerson.forEach((group, person) => addAt(sizes, group, weights?.[person] ?? 1));
  const tiny = groups?.names.filter((_, at) => (sizes[at] ?? 0) < TINY_GROUP) ?? [];
  return tiny.length > 0
    ? [`${subject} has groups of under ${TINY_GROUP} people, which may be misspelt: ${someOf(tiny)}`]
    : [];
}

/** A top answer with this many unused below it is more likely a code, as 9 is among 0 and 1. */
const GAP = 3;

export function strayCodeNotes(subject: string, itemIds: readonly string[], counts: readonly number[][]): string[] {
  const strays = counts.flatMap((own, item) =>
    own.length > GAP + 1 && !own.slice(-GAP - 1, -1).some(Boolean) && own.slice(0, -1).some(Boolean)
      ? `${own.length - 1} in ${itemIds[item] ?? ""}`
      : [],
  );
  return strays.length > 0
    ? [`${subject} has answers far above the others, which count as scores but may mean no answer: ${someOf(strays)}`]
    : [];
}
