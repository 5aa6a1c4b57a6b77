import { check, withoutNulls, type Checked } from "@/lib/validation";
import { referenceProblems } from "./references";
import { catalogSchema, type Catalog } from "./schema";

/** The catalog, or every problem in it with its path. */
export function validateCatalog(document: unknown): Checked<Catalog> {
  const shape = check(catalogSchema, withoutNulls(document));
  const problems = [...(shape.ok ? [] : shape.problems), ...referenceProblems(document)];
  return problems.length === 0 ? shape : { ok: false, problems };
}
