import { categoryOfScore } from "../irt/item-model";
import type { ItemResponse } from "../scoring/eap";
import type { JointResponse } from "../scoring/joint-scorer";
import type { Score } from "../scoring/scorer";
import type { Answer, Estimates } from "./attempt";
import { itemOf, type Scale, type Test } from "./test";

type Given = Pick<Answer, "itemId" | "score" | "isSeed">;

export function responsesOn(test: Test, scale: Scale, answers: readonly Given[]): ItemResponse[] {
  const responses = [];
  for (const { itemId, score, isSeed } of answers) {
    const item = scale.models[itemOf(test, itemId).index];
    if (item && score !== null && !isSeed) responses.push({ item, category: categoryOfScore(item, score) });
  }
  return responses;
}

export function jointResponses(test: Test, answers: readonly Given[]): JointResponse[] {
  return answers.flatMap(({ itemId, score, isSeed }) => {
    const item = itemOf(test, itemId).composite;
    return item && score !== null && !isSeed ? { item, category: categoryOfScore(item.model, score) } : [];
  });
}

/** Whether an answer says something about a scale. */
export function informs(test: Test, scale: Scale, { itemId, score, isSeed }: Given): boolean {
  const item = itemOf(test, itemId);
  return score !== null && !isSeed && Boolean(item.composite?.slopes[scale.index] ?? scale.models[item.index]);
}

/** A score on each scale. `before` has the estimates from before the last answer. */
export function measure(
  test: Test,
  answers: readonly Given[],
  stage: "interim" | "final",
  before?: Estimates,
): Score[] {
  const methods = test.methods[stage];
  if (test.joint) return test.joint.score(jointResponses(test, answers), methods[0] === "EAP" ? "EAP" : "MAP");
  return test.scales.map((scale) =>
    test.scorer.score(responsesOn(test, scale, answers), methods, {
      previous: before?.theta[scale.index],
      difficulties: scale.difficulties,
    }),
  );
}

/** The estimates after the last answer. A scale that it says nothing about stays where it was. */
export function updateEstimates(test: Test, answers: readonly Given[], before: Estimates): Estimates {
  const last = answers.at(-1);
  const moves = test.scales.map((scale) => last !== undefined && informs(test, scale, last));
  const after = { theta: [...before.theta], se: [...before.se] };
  if (!moves.includes(true)) return after;
  measure(test, answers, "interim", before).forEach(({ theta, se }, at) => {
    if (test.joint || moves[at]) {
      after.theta[at] = theta;
      after.se[at] = se;
    }
  });
  return after;
}
