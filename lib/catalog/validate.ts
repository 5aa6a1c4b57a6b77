import { atOnce, type Stages } from "@/lib/engine/stages";
import { within, type Problem } from "@/lib/errors";
import { check, withoutNulls, type Checked } from "@/lib/validation";
import { prerequisiteProblems } from "./prerequisites";
import { referenceProblems } from "./references";
import { catalogSchema, type Catalog, type CatalogItem } from "./schema";
import { publishingProblems } from "./variables/try-variants";

const ITEMS_AT_ONCE = 200;

/** The catalog's shape alone. A right one is parsed a part at a time; a wrong one whole, for its problems' paths. */
export function* shapeInStages(document: unknown): Stages<Checked<Catalog>> {
  const whole = () => check(catalogSchema, withoutNulls(document));
  const given = (document as { items?: unknown } | null)?.items;
  if (!Array.isArray(given)) return whole();
  const items: CatalogItem[] = [];
  for (let from = 0; from < given.length; from += ITEMS_AT_ONCE) {
    yield;
    const { data } = catalogSchema.shape.items.safeParse(withoutNulls(given.slice(from, from + ITEMS_AT_ONCE)));
    if (!data) return whole();
    items.push(...data);
  }
  const { data } = catalogSchema.safeParse(withoutNulls({ ...(document as object), items: given.slice(0, 1) }));
  return data ? { ok: true, value: { ...data, items } } : whole();
}

function* questionProblems({ items, language }: Catalog): Stages<Problem[]> {
  const problems: Problem[] = [];
  for (const [at, { content }] of items.entries()) {
    if (content) problems.push(...within(`items[${at}].content`, publishingProblems(content, language)));
    yield;
  }
  return problems;
}

export function* validateInStages(document: unknown): Stages<Checked<Catalog>> {
  const shape = yield* shapeInStages(document);
  const problems = [...(shape.ok ? [] : shape.problems), ...(yield* referenceProblems(document))];
  if (shape.ok && problems.length === 0) problems.push(...prerequisiteProblems(shape.value.topics));
  if (shape.ok) problems.push(...(yield* questionProblems(shape.value)));
  return problems.length === 0 ? shape : { ok: false, problems };
}

/** The catalog, or every problem in it with its path. */
export const validateCatalog = (document: unknown): Checked<Catalog> => atOnce(validateInStages(document));
