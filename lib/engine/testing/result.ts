import { cachedBy } from "../math";
import type { Estimate } from "../scoring/eap";
import { Scorer, type Score, type ScoreFlag } from "../scoring/scorer";
import type { Attempt } from "./attempt";
import { classify, type Classification } from "./classify";
import type { Design } from "./design";
import { informs, measure, responsesOn } from "./measure";
import { isTooShort } from "./stop";
import { valuesOf } from "./test-bank";
import { itemOf, type Test } from "./test";

/** `incomplete`: time ran out before the design's least number of answers. */
export type ResultFlag = ScoreFlag | "incomplete";

export interface ScaleResult extends Omit<Score, "flag"> {
  flag?: ResultFlag;
  id: string;
  name: string;
  /** How many answers it rests on. */
  items: number;
  /** Set if the design has cuts, and there are answers enough. */
  classification?: Classification & { label: string };
}

export interface TestResult {
  scales: ScaleResult[];
  subscores: ScaleResult[];
}

/** Reported scores are `mean + sd * theta`. */
export function reportingScale({ report }: Design): { mean: number; sd: number } {
  if (report?.scale?.type === "linear") return { mean: report.scale.mean, sd: report.scale.sd };
  return report?.scale?.type === "theta" ? { mean: 0, sd: 1 } : { mean: 50, sd: 10 };
}

const subscorer = cachedBy(({ design: { estimate, report }, scorer }: Test) =>
  report?.subscore_grid ? new Scorer({ ...estimate, quadrature: report.subscore_grid }) : scorer,
);

function subscoresOf(test: Test, { answers }: Pick<Attempt, "answers">, overall: number): ScaleResult[] {
  const attribute = test.design.report?.subscores;
  const scale = test.scales[0];
  if (attribute === undefined || !scale) return [];
  const counted = answers.filter((answer) => informs(test, scale, answer));
  const inBankOrder = counted.map(({ itemId }) => itemOf(test, itemId)).sort((a, b) => a.index - b.index);
  return [...new Set(inBankOrder.flatMap((item) => valuesOf(item, attribute)))].map((value) => {
    const part = counted.filter(({ itemId }) => valuesOf(itemOf(test, itemId), attribute).includes(value));
    return {
      id: value,
      name: value,
      items: part.length,
      ...subscorer(test).score(responsesOn(test, scale, part), test.methods.subscore, { overall }),
    };
  });
}

/** An outside engine's `estimate` stands in for the design's own on the first scale. */
export function resultOf(test: Test, attempt: Pick<Attempt, "answers" | "stopped">, estimate?: Estimate): TestResult {
  const { cuts, levels } = test.design.report ?? {};
  const scores = measure(test, attempt.answers, "final");
  if (estimate && scores[0]) scores[0] = { method: scores[0].method, ...estimate };
  const isCutShort = attempt.stopped?.length === 1 && attempt.stopped[0] === "time";
  const scales = test.scales.flatMap((scale): ScaleResult | [] => {
    const score = scores[scale.index];
    if (!score) return [];
    const items = attempt.answers.filter((answer) => informs(test, scale, answer)).length;
    const isIncomplete = isCutShort && (isTooShort(test, attempt) || items < (scale.limits.min_items ?? 0));
    const placed =
      cuts && score.flag !== "no_answers" && !isIncomplete
        ? classify(score, responsesOn(test, scale, attempt.answers), cuts, test.stop.classify)
        : undefined;
    const classification = placed && { ...placed, label: levels?.[placed.level] ?? `Level ${placed.level + 1}` };
    return {
      id: scale.id,
      name: scale.name,
      items,
      classification,
      ...score,
      ...(isIncomplete && score.flag !== "no_answers" && { flag: "incomplete" }),
    };
  });
  return { scales, subscores: subscoresOf(test, attempt, scores[0]?.theta ?? 0) };
}
