import { check, withoutNulls, type Checked } from "@/lib/validation";
import { prerequisiteProblems } from "./prerequisites";
import { referenceProblems } from "./references";
import { catalogSchema, type Catalog } from "./schema";

/** The catalog, or every problem in it with its path. `parsed` spares checking a shape that is known to be right. */
export function validateCatalog(document: unknown, parsed?: Catalog): Checked<Catalog> {
  const shape: Checked<Catalog> = parsed ? { ok: true, value: parsed } : check(catalogSchema, withoutNulls(document));
  const problems = [...(shape.ok ? [] : shape.problems), ...referenceProblems(document)];
  if (shape.ok && problems.length === 0) problems.push(...prerequisiteProblems(shape.value.topics));
  return problems.length === 0 ? shape : { ok: false, problems };
}
