import { sum } from "../../math";
import type { BranchingStep, FormOf } from "../design/forms";
import type { FormRunner, Situation } from "../situation";
import { categoriesOf } from "../test-bank";
import { itemOf } from "../test";

/** The steps that a step may lead to, by the field that names each. */
export function exitsOf(step: BranchingStep): Record<string, string | undefined> {
  if (step.type === "item") return { next: step.next };
  return step.type === "branch"
    ? { correct: step.correct, incorrect: step.incorrect }
    : { at_least: step.at_least, below: step.below };
}

/** Only full marks are correct, and no answer is incorrect. */
export function branchingForm({ test, attempt, isFree }: Situation, { steps }: FormOf<"branching">): FormRunner {
  const answers = attempt.answers.filter(({ isSeed }) => !isSeed);
  const points = (itemId: string) => categoriesOf(itemOf(test, itemId)) - 1;

  function after(step: BranchingStep, score: number | null): BranchingStep | undefined {
    let target: string | undefined;
    if (step.type === "global_score") {
      const earned = sum(answers.map(({ itemId, score: given }) => (given ?? 0) * points(itemId)));
      target =
        100 * earned >= step.percentage * sum(answers.map(({ itemId }) => points(itemId))) - 1e-9
          ? step.at_least
          : step.below;
    } else target = step.type === "item" ? step.next : score === 1 ? step.correct : step.incorrect;
    return steps.find(({ id }) => id === target);
  }

  return {
    next() {
      const last = answers.at(-1);
      const previous = steps.find(({ id }) => id === last?.step);
      let step = previous ? after(previous, last?.score ?? null) : steps[0];
      while (step && (step.type === "global_score" || !isFree(itemOf(test, step.item)))) step = after(step, null);
      return step ? { itemId: step.item, step: step.id } : "end_of_form";
    },
  };
}
