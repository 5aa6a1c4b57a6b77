import { cachedBy } from "../math";
import type { Estimate } from "../scoring/eap";
import { Scorer, type Score, type ScoreFlag } from "../scoring/scorer";
import type { Answer, Attempt } from "./attempt";
import { classify, snapToCut, type Classification } from "./classify";
import type { Design } from "./design";
import { informs, measure, responsesOn } from "./measure";
import type { StepContext } from "./situation";
import { endsEarly, isTooShort } from "./stop";
import { valuesOf } from "./test-bank";
import { itemOf, type Test } from "./test";
import { withUnreached } from "./unreached";

/** `incomplete`: it ended before the design's least number of answers. */
export type ResultFlag = ScoreFlag | "incomplete";

export interface ScaleResult extends Omit<Score, "flag"> {
  flag?: ResultFlag;
  id: string;
  name: string;
  /** How many answers it rests on. */
  items: number;
  /** Set if the attempt was cut short: how many questions it did not reach, which count as wrong. */
  unreached?: number;
  /** Set if the design has cuts, and there are answers enough. */
  classification?: Classification & { label: string };
}

export interface TestResult {
  scales: ScaleResult[];
  subscores: ScaleResult[];
}

/** With no answers there is no score: `theta` is then only a placeholder, and must not be shown or exported. */
export const hasScore = ({ flag }: Pick<ScaleResult, "flag">): boolean => flag !== "no_answers";

/** Reported scores are `mean + sd * theta`. */
export function reportingScale({ report }: Design): { mean: number; sd: number } {
  if (report?.scale?.type === "linear") return { mean: report.scale.mean, sd: report.scale.sd };
  return report?.scale?.type === "theta" ? { mean: 0, sd: 1 } : { mean: 50, sd: 10 };
}

const subscorer = cachedBy(({ design: { estimate, report }, scorer }: Test) =>
  report?.subscore_grid ? new Scorer({ ...estimate, quadrature: report.subscore_grid }) : scorer,
);

/** The counts of a result that rests on `counted`, of which only some were `given`. */
function countsOf(counted: readonly Answer[], given: ReadonlySet<Answer>): Pick<ScaleResult, "items" | "unreached"> {
  const items = counted.filter((answer) => given.has(answer)).length;
  return items < counted.length ? { items, unreached: counted.length - items } : { items };
}

function subscoresOf(
  test: Test,
  answers: readonly Answer[],
  given: ReadonlySet<Answer>,
  overall: number,
): ScaleResult[] {
  const attribute = test.design.report?.subscores;
  const [scale] = test.scales;
  if (attribute === undefined || !scale) return [];
  const counted = answers.filter((answer) => informs(test, scale, answer));
  if (!counted.some((answer) => given.has(answer))) return [];
  const valuesIn = ({ itemId }: Answer) => valuesOf(itemOf(test, itemId), attribute);
  return [...new Set(counted.flatMap(valuesIn))].map((value) => {
    const part = counted.filter((answer) => valuesIn(answer).includes(value));
    return {
      id: value,
      name: value,
      ...countsOf(part, given),
      ...subscorer(test).score(responsesOn(test, scale, part), test.methods.subscore, { overall }),
    };
  });
}

type Answered = Pick<Attempt, "answers"> & Partial<Attempt>;

/** In the bank's order, so that not even the last digit of a score depends on the order in which they were given. */
function answersToScore(test: Test, attempt: Answered, context: StepContext): Answer[] {
  const { seed, start, answers, stopped, isCutShort } = attempt;
  const all =
    isCutShort && stopped && start && seed !== undefined
      ? withUnreached(test, { seed, start, answers }, context)
      : answers;
  return all.toSorted((one, other) => itemOf(test, one.itemId).index - itemOf(test, other.itemId).index);
}

/**
 * An outside engine's `estimate` stands in for the design's own on the first scale. `context` is for an attempt that
 * was cut short, to find the items that it would have had.
 */
export function resultOf(test: Test, attempt: Answered, estimate?: Estimate, context: StepContext = {}): TestResult {
  const { cuts, levels } = test.design.report ?? {};
  const given = new Set(attempt.answers);
  const answers = answersToScore(test, attempt, context);
  const scores = measure(test, answers, "final");
  if (estimate && scores[0] && (answers.length === given.size || estimate.theta < scores[0].theta))
    scores[0] = { method: scores[0].method, ...estimate };
  const isUnanswered = !attempt.answers.some((answer) => test.scales.some((scale) => informs(test, scale, answer)));

  const scales = test.scales.flatMap((scale): ScaleResult | [] => {
    const found = scores[scale.index];
    if (!found) return [];
    const score = cuts ? { ...found, theta: snapToCut(found.theta, cuts) } : found;
    const counted = answers.filter((answer) => informs(test, scale, answer));
    const counts = countsOf(counted, given);
    const result = { id: scale.id, name: scale.name, ...counts, classification: undefined, ...score };
    if (!hasScore(score) || (counts.unreached && isUnanswered)) return { ...result, flag: "no_answers" };
    if (endsEarly(attempt.stopped) && (isTooShort(test, attempt) || counts.items < (scale.limits.min_items ?? 0)))
      return { ...result, flag: "incomplete" };
    if (!cuts) return result;
    const placed = classify(score, responsesOn(test, scale, counted), cuts, test.stop.classify);
    return { ...result, classification: { ...placed, label: levels?.[placed.level] ?? `Level ${placed.level + 1}` } };
  });
  return { scales, subscores: subscoresOf(test, answers, given, scores[0]?.theta ?? 0) };
}
