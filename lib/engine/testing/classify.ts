import { cachedBy } from "../math";
import { intervalHalfWidth } from "../normal";
import type { Estimate, ItemResponse } from "../scoring/eap";
import { logLikelihoodOf } from "../scoring/modal";
import type { StopOptions } from "./design/stopping";

export interface Classification {
  /** From 0: the number of cuts that the learner has reached. */
  level: number;
  /** Whether the rule is satisfied about every cut. */
  isClear: boolean;
}

type Rule = NonNullable<StopOptions["classify"]>;

const usualRule: Rule = { type: "interval", confidence: 0.95 };
const halfWidth = cachedBy(({ confidence }: { confidence: number }) => intervalHalfWidth(confidence));

/** Estimates that differ by less than this are the same but for rounding. No test measures to a thousand times it. */
const ROUNDING = 1e-7;

export const levelOf = (theta: number, cuts: readonly number[]): number =>
  cuts.filter((cut) => theta >= cut - ROUNDING).length;

/** The cut itself for an estimate that is on one, so that a score never reads as below the mark that it reached. */
export const snapToCut = (theta: number, cuts: readonly number[]): number =>
  cuts.find((cut) => Math.abs(theta - cut) <= ROUNDING) ?? theta;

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
    level: ratios.filter((ratio) => ratio >= (lower + upper) / 2 - ROUNDING).length,
    isClear: ratios.every((ratio) => ratio <= lower || ratio >= upper),
  };
}
