/* A field within a part, such as `content.options.b.text`. An entry of a list goes by its id, or else by its place. */
import { isRecord } from "@/lib/validation";
import type { Part } from "./parts";

export const hasIds = (value: unknown): value is Part[] =>
  Array.isArray(value) && value.every((entry) => isRecord(entry) && typeof entry.id === "string");

/** Only content is taken apart. The name of any other field may have a point in it. */
const stepsOf = (path: string) => (path.startsWith("content.") ? path.split(".") : [path]);

function entryOf(parent: unknown, step: string): unknown {
  if (hasIds(parent)) return parent.find(({ id }) => id === step);
  if (Array.isArray(parent)) return parent[Number(step)];
  return isRecord(parent) ? parent[step] : undefined;
}

export const valueAt = (part: Part | undefined, path: string): unknown => stepsOf(path).reduce<unknown>(entryOf, part);

function replaced(parent: unknown, [step, ...rest]: readonly string[], value: unknown): unknown {
  if (step === undefined) return value;
  if (!Array.isArray(parent))
    return { ...(isRecord(parent) && parent), [step]: replaced(entryOf(parent, step), rest, value) };
  const at = hasIds(parent) ? parent.findIndex(({ id }) => id === step) : Number(step);
  return parent.map((entry: unknown, place) => (place === at ? replaced(entry, rest, value) : entry));
}

/** Whether it still has the option, or the row, that the field is of. */
export const hasPlaceFor = (part: Part | undefined, path: string): boolean =>
  stepsOf(path).every((_, at, steps) => {
    const parent = steps.slice(0, at).reduce<unknown>(entryOf, part);
    if (Array.isArray(parent)) return entryOf(parent, steps[at] ?? "") !== undefined;
    return parent !== undefined || steps[at - 1] === "feedback";
  });

export const withValueAt = (part: Part, path: string, value: unknown): Part =>
  hasPlaceFor(part, path) ? (replaced(part, stepsOf(path), value) as Part) : part;

function textsThatDiffer(before: unknown, after: unknown, path: string): string[] {
  if (before === after) return [];
  if (typeof after === "string" || typeof before === "string") return [path];
  if (!path.startsWith("content") || typeof after !== "object" || after === null) return [];
  const steps = hasIds(after) ? after.map(({ id }) => String(id)) : Object.keys(after);
  return steps.flatMap((step) => textsThatDiffer(entryOf(before, step), entryOf(after, step), `${path}.${step}`));
}

/** The paths of the texts that an edit changed. */
export const changedTexts = (before: Part, after: Part): string[] =>
  Object.keys(after).flatMap((field) => textsThatDiffer(before[field], after[field], field));
