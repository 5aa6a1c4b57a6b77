import { CholeskyDecomposition } from "ml-matrix";
import { probabilities } from "../irt/item-model";
import { dot } from "../math";
import { drawCategory, drawNormal, seededRandom, type Random } from "../random";
import { measure } from "../testing/measure";
import type { TestItem } from "../testing/test-bank";
import type { Test } from "../testing/test";

export interface Examinee {
  id: string;
  /** What the estimates are judged against, one for each scale. */
  truth: readonly number[];
  /** From 0 to 1. */
  answer: (item: TestItem) => number | null;
  isAvailable?: (item: TestItem) => boolean;
}

/** An item on several scales is answered by the first; an uncalibrated one by the toss of a coin. */
function simulatedScore(test: Test, item: TestItem, truth: readonly number[], random: Random): number {
  const scale = test.scales.find(({ models }) => models[item.index]);
  const model = item.composite?.model ?? scale?.models[item.index] ?? item.model;
  if (!model) return random() < 0.5 ? 0 : 1;
  const theta = item.composite ? dot(item.composite.slopes, truth) : (truth[scale?.index ?? 0] ?? 0);
  return drawCategory(probabilities(model, theta), random) / (model.categories - 1);
}

export interface Population {
  count: number;
  seed: string;
  mean?: number;
  sd?: number;
}

/**
 * Normal abilities, correlated as a multidimensional design's prior is. An examinee's ability and answer to each item
 * depend on the seed alone, so that two designs are compared on the same people.
 */
export function* simulatedExaminees(test: Test, { count, seed, mean = 0, sd = 1 }: Population): Generator<Examinee> {
  const factor = test.joint && new CholeskyDecomposition(test.joint.covariance).lowerTriangularMatrix.to2DArray();
  for (let number = 1; number <= count; number++) {
    const random = seededRandom(`${seed} examinee ${number}`);
    const draws = test.scales.map(() => drawNormal(random));
    const truth = draws.map(
      (draw, at) => mean + (test.joint?.mean[at] ?? 0) + sd * (factor ? dot(factor[at] ?? [], draws) : draw),
    );
    yield {
      id: String(number),
      truth,
      answer: (item) => simulatedScore(test, item, truth, seededRandom(`${seed} ${number} answers ${item.id}`)),
    };
  }
}

/** People of these true abilities, one number or one for each scale, who answer as the model says. */
export function examineesAt(test: Test, abilities: readonly (number | readonly number[])[], seed: string): Examinee[] {
  return abilities.map((ability, at) => {
    const truth = [ability].flat();
    if (truth.length !== test.scales.length || !truth.every(Number.isFinite))
      throw new RangeError(`Ability ${at + 1} must have a number for each of the test's ${test.scales.length} scales`);
    const answer = (item: TestItem) =>
      simulatedScore(test, item, truth, seededRandom(`${seed} ${at + 1} answers ${item.id}`));
    return { id: String(at + 1), truth, answer };
  });
}

/** Someone's real answers, by item id. Only those items are offered; without `truth`, it is the estimate from them all. */
export function recordedExaminee(
  test: Test,
  id: string,
  scores: ReadonlyMap<string, number>,
  truth?: readonly number[],
): Examinee {
  const answers = [...scores].map(([itemId, score]) => ({ itemId, score }));
  return {
    id,
    truth: truth ?? measure(test, answers, "final").map(({ theta }) => theta),
    answer: (item) => scores.get(item.id) ?? null,
    isAvailable: (item) => scores.has(item.id),
  };
}
