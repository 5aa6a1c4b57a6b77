import { jointCriteria, scaleCriteria, type CriterionName } from "../design/selection";
import { jointResponses, responsesOn } from "../measure";
import type { Situation } from "../situation";
import type { TestItem } from "../test-bank";
import type { Scale } from "../test";
import { informationIndex } from "./information-index";
import { jointCriterion } from "./joint-criteria";
import { scanForLeaders, type Condition } from "./leaders";
import { criteria } from "./scale-criteria";

/** What the next item is chosen for. */
export interface Aim {
  criterion: CriterionName;
  theta: readonly number[];
  /** Absent in a multidimensional test, where every item is judged on all dimensions. */
  scale?: Scale;
}

export const isForOneScale = (name: CriterionName): name is keyof typeof scaleCriteria => name in scaleCriteria;
export const isForSeveral = (name: CriterionName): name is keyof typeof jointCriteria | "KLD" =>
  name in jointCriteria || name === "KLD";

/** The criterion's value for each item; the highest is best. */
export function valuer(
  { test, attempt, random }: Situation,
  { criterion, theta, scale }: Aim,
): (item: TestItem) => number {
  const options = test.design.select ?? {};
  if (test.joint && isForSeveral(criterion)) {
    const value = jointCriterion(criterion, test.joint, {
      theta,
      options,
      responses: jointResponses(test, attempt.answers),
    });
    return ({ composite }) => (composite ? value(composite) : -Infinity);
  }
  if (scale && isForOneScale(criterion)) {
    const responses = responsesOn(test, scale, attempt.answers);
    const value = criteria[criterion]({
      theta: theta[scale.index] ?? 0,
      responses,
      grid: test.scorer.grid,
      posterior: () => test.scorer.posterior(responses),
      options,
      random,
    });
    return ({ index }) => {
      const model = scale.models[index];
      return model ? value(model) : -Infinity;
    };
  }
  return criterion === "random" ? random : ({ index }) => -index;
}

export const poolOf = ({ test }: Situation, { scale }: Aim): readonly TestItem[] => scale?.pool ?? test.pool;

/** The best `size` eligible items, best first. */
export function leadersFor(situation: Situation, aim: Aim, isEligible: Condition, size: number): TestItem[] {
  const { criterion, scale, theta } = aim;
  if (criterion === "MFI" && scale) return informationIndex(scale).leaders(theta[scale.index] ?? 0, isEligible, size);
  return scanForLeaders(poolOf(situation, aim), isEligible, valuer(situation, aim), size);
}
