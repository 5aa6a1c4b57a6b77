import { contentFaults } from "./checks/content";
import { faultIf, type Fault } from "./checks/fault";
import { formFaults } from "./checks/forms";
import { unknownItems } from "./checks/references";
import { dimensionFaults, scoringFaults } from "./checks/scoring";
import type { Design } from "./design";
import { inOwnWords, withItemIds } from "./learnosity/on-bank";
import { assembleShadow } from "./select/shadow";
import type { Solver } from "./situation";
import { testItems, type TestBank } from "./test-bank";
import { assembleTest, type Hooks, type Test } from "./test";

export type Prepared = { ok: true; value: Test } | { ok: false; problems: Fault[] };

/** The test, or every reason why this design cannot run on this bank. `designSchema` has checked the design's shape. */
export function prepareTest(bank: TestBank, design: Design, hooks: Hooks = {}): Prepared {
  const problems = faultIf(
    design.form?.type === "selfhosted",
    "",
    "an outside engine chooses its items, so it runs only as a published test",
  );
  return problems.length > 0 ? { ok: false, problems } : checkedTest(bank, design, hooks);
}

/** The same for a caller that can ask an outside engine. */
export function checkedTest(bank: TestBank, given: Design, hooks: Hooks = {}): Prepared {
  const items = testItems(bank);
  const design = withItemIds(given, bank);
  const basic = [...unknownItems(design, new Set(items.map(({ id }) => id))), ...dimensionFaults(design, items)];
  if (basic.length > 0) return { ok: false, problems: inOwnWords(design, basic) };
  const test = assembleTest(bank, design, hooks, items);
  const problems = inOwnWords(design, [...contentFaults(test), ...formFaults(test), ...scoringFaults(test)]);
  return problems.length > 0 ? { ok: false, problems } : { ok: true, value: test };
}

/** Whether a blueprint's rules can all be met together, which takes a solver to tell. */
export function blueprintFaults(test: Test, solve: Solver): Fault[] {
  if (
    !test.design.constraints?.shadow ||
    assembleShadow(test, { value: () => 0, given: [], isFree: () => true }, solve)
  )
    return [];
  return [
    {
      path: "constraints.shadow",
      message: `no test of ${test.stop.max_items ?? 0} items meets all these rules together`,
    },
  ];
}
