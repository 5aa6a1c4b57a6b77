/* The one way from an item of a course to the question that a learner is, or was, asked. */
import type { Course } from "../course";
import type { Content } from "../questions";
import {
  carryValues,
  drawValues,
  hasVariables,
  inLanguage,
  exampleOf,
  withValues,
  type VariantValues,
} from "./variant";

/** Stored with a response. Both are absent for a question with no variables. */
export interface Variant {
  variantSeed?: string;
  variantValues?: VariantValues;
}

type Items = Pick<Course, "items" | "catalog">;

function templateOf({ items, catalog }: Items, itemId: string): Content | undefined {
  const content = items.get(itemId)?.content;
  return content && inLanguage(content, catalog.language);
}

/** `seen` has the values that the learner has had, the latest first. They are avoided while there are others. */
export function drawVariant(course: Items, itemId: string, seed: string, seen: readonly VariantValues[] = []): Variant {
  const template = templateOf(course, itemId);
  return hasVariables(template) ? { variantSeed: seed, variantValues: drawValues(template, seed, seen) } : {};
}

/** With the values that were drawn on this version of the course. Without any, it is an example of the question. */
export function contentAsAsked(course: Items, itemId: string, { variantValues }: Variant = {}): Content | undefined {
  const template = templateOf(course, itemId);
  if (!hasVariables(template)) return template;
  return variantValues ? withValues(template, variantValues) : exampleOf(template);
}

/** With values that were drawn on another version. Nothing if its variables have changed too much for them. */
export function contentAsCarried(course: Items, itemId: string, { variantValues }: Variant): Content | undefined {
  const template = templateOf(course, itemId);
  if (!hasVariables(template)) return template;
  const values = variantValues && carryValues(template, variantValues);
  return values && withValues(template, values);
}
