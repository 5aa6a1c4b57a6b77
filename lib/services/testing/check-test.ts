import type { Course } from "@/lib/catalog/course";
import type { TestDefinition } from "@/lib/catalog/tests/schema";
import { testBankOf } from "@/lib/catalog/tests/test-bank";
import { blueprintFaults, checkedTest } from "@/lib/engine/testing/prepare";
import { within, type Problem } from "@/lib/errors";
import { withSolver } from "../jobs/threads";
import { engineProblems } from "./outside/allowed-engines";

/** Every reason why a test could not run on its course's items, with paths from the test. */
export async function findTestProblems(course: Course, { filter, design }: TestDefinition): Promise<Problem[]> {
  const bank = testBankOf(course, filter, design);
  if (bank.items.length === 0) return [{ path: "filter", message: "matches no question" }];
  const refusals = within(design.dialect ? "design" : "design.form", engineProblems(design.form));
  if (refusals.length > 0) return refusals;
  const prepared = checkedTest(bank, design);
  return within(
    "design",
    prepared.ok ? await withSolver((solve) => blueprintFaults(prepared.value, solve)) : prepared.problems,
  );
}
