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
