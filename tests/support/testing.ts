import { designSchema } from "@/lib/engine/testing/design";
import { prepareTest } from "@/lib/engine/testing/prepare";
import { beginAttempt, testStep } from "@/lib/engine/testing/step";
import { categoriesOf } from "@/lib/engine/testing/test-bank";

/** A bank from items written as `{id, model, a, b, ...}`, with optional `attributes` and `byScale`. */
export function bankOf(items, scaling = 1) {
  return {
    scaling,
    items: items.map(({ id, attributes, byScale, ...rest }) => ({
      id,
      attributes,
      byScale,
      parameters: rest.model && { c: 0, d: 1, ...rest },
    })),
  };
}

export const twoPL = (id, a, b, attributes = undefined) => ({ id, model: "2PL", a, b, attributes });

export function problemsOf(bank, design) {
  return (prepareTest(bank, designSchema.parse(design)).problems ?? []).map(
    ({ path, message }) => `${path}: ${message}`,
  );
}

export function testOf(bank, design, hooks = {}) {
  const prepared = prepareTest(bank, designSchema.parse(design), hooks);
  if (!prepared.ok) throw new Error(JSON.stringify(prepared.problems));
  return prepared.value;
}

/** Runs an attempt to its end. `answer` gets the item and its position, and gives a score. */
export function sit(test, answer, { seed = "seed", ...context } = {}) {
  let attempt = beginAttempt(test, seed, context);
  while (attempt.next)
    attempt = testStep(test, attempt, answer(test.byId.get(attempt.next.itemId), attempt.answers.length), context);
  return attempt;
}

/** Answers from a list of categories in bank order. */
export const recorded = (categories) => (item) => categories[item.index] / (categoriesOf(item) - 1);

export const itemsIn = ({ answers }) => answers.map(({ itemId }) => itemId);

/** A situation for valuing items, after these answers. */
export function situationAfter(test, ids, categories) {
  const answers = ids.map((itemId, at) => ({
    itemId,
    score: categories[at] / (categoriesOf(test.byId.get(itemId)) - 1),
  }));
  return { test, attempt: { answers }, random: () => 0 };
}
