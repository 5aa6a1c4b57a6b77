import { cachedBy } from "../math";
import { intervalHalfWidth } from "../normal";
import type { Estimate, ItemResponse } from "../scoring/eap";
import { logLikelihoodOf } from "../scoring/modal";
import type { StopOptions } from "./design/stopping";

export interface Classification {
  /** From 0: the number of cuts that the learner is above. */
  level: number;
  /** Whether the rule is satisfied about every cut. */
  isClear: boolean;
}

type Rule = NonNullable<StopOptions["classify"]>;

const usualRule: Rule = { type: "interval", confidence: 0.95 };
const halfWidth = cachedBy(({ confidence }: { confidence: number }) => intervalHalfWidth(confidence));

export const levelOf = (theta: number, cuts: readonly number[]): number => cuts.filter((cut) => theta >= cut).length;

/** By an interval around the estimate (Kingsbury and Weiss, 1983), or by Wald's test at each cut (Reckase, 1983). */
export function classify(
  { theta, se }: Estimate,
  responses: readonly ItemResponse[],
  cuts: readonly number[],
  rule = usualRule,
): Classification {
  if (rule.type === "interval")
    return { level: levelOf(theta, cuts), isClear: cuts.every((cut) => Math.abs(theta - cut) > halfWidth(rule) * se) };
  const { delta, alpha, beta } = rule;
  const lower = Math.log(beta / (1 - alpha));
  const upper = Math.log((1 - beta) / alpha);
  const ratios = cuts.map((cut) => logLikelihoodOf(responses, cut + delta) - logLikelihoodOf(responses, cut - delta));
  return {
    level: ratios.filter((ratio) => ratio > (lower + upper) / 2).length,
    isClear: ratios.every((ratio) => ratio <= lower || ratio >= upper),
  };
}
