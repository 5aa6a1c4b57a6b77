import type { Course } from "@/lib/catalog/course";
import { text } from "@/lib/catalog/fields";
import type { TestDefinition } from "@/lib/catalog/tests/schema";
import { testBankOf } from "@/lib/catalog/tests/test-bank";
import { blueprintFaults, checkedTest } from "@/lib/engine/testing/prepare";
import { within, type Problem } from "@/lib/errors";
import { formatPath } from "@/lib/validation";
import { withSolver } from "../jobs/threads";
import { engineProblems } from "./allowed-engines";

/** Any JSON, however deep, and stored with no attempt. */
const OUTSIDE_OPTIONS = ["custom_config", "passed_on"];

/**
 * A design's names are stored with its attempts, so they must be text that Postgres can hold. Its schema cannot say so,
 * having to accept every version that is stored.
 */
function textProblems(value: unknown, path: PropertyKey[]): Problem[] {
  if (typeof value === "string")
    return (text.safeParse(value).error?.issues ?? []).map(({ message }) => ({ path: formatPath(path), message }));
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => {
    if (OUTSIDE_OPTIONS.includes(key)) return [];
    return textProblems(part, [...path, Array.isArray(value) ? Number(key) : key]);
  });
}

/** Every reason why a test could not run on its course's items, with paths from the test. */
export async function findTestProblems(course: Course, { filter, design }: TestDefinition): Promise<Problem[]> {
  const bank = testBankOf(course, filter, design);
  if (bank.items.length === 0) return [{ path: "filter", message: "matches no question" }];
  const refusals = [
    ...textProblems(design, ["design"]),
    ...within(design.dialect ? "design" : "design.form", engineProblems(design.form)),
  ];
  if (refusals.length > 0) return refusals;
  const prepared = checkedTest(bank, design);
  return within(
    "design",
    prepared.ok ? await withSolver((solve) => blueprintFaults(prepared.value, solve)) : prepared.problems,
  );
}
