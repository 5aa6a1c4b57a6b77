import { determinant, EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import type { CompositeModel } from "../../irt/item-model";
import { dot } from "../../math";
import { plusItems, type JointResponse, type JointScorer } from "../../scoring/joint-scorer";
import type { Design } from "../design";
import type { jointCriteria } from "../design/selection";
import { divergence, reach } from "./scale-criteria";

/**
 * From the information so far, the value of adding `gain` times the outer product of an item's slopes. That has rank
 * one, so the determinant and the inverse are updated rather than recomputed (Sherman and Morrison, 1950).
 */
type Rule = (information: Matrix, weights: readonly number[]) => (item: CompositeModel, gain: number) => number;

const times = (rows: readonly number[][], vector: readonly number[]) => rows.map((row) => dot(row, vector));
const squares = (values: readonly number[]) => values.map((value) => value ** 2);

/** Mulder and van der Linden (2009) compare these. */
const rules = {
  D: (information) => {
    const base = determinant(information);
    const inverted = inverse(information).to2DArray();
    return ({ slopes }, gain) => base * (1 + gain * dot(slopes, times(inverted, slopes)));
  },
  T:
    (information, weights) =>
    ({ slopes }, gain) =>
      dot(weights, information.diag()) + gain * dot(weights, squares(slopes)),
  A: (information, weights) => {
    const inverted = inverse(information);
    const base = dot(weights, inverted.diag());
    const rows = inverted.to2DArray();
    return ({ slopes }, gain) => {
      const pulled = times(rows, slopes);
      return (gain * dot(weights, squares(pulled))) / (1 + gain * dot(slopes, pulled)) - base;
    };
  },
  E: (information) => (item, gain) =>
    Math.min(
      ...new EigenvalueDecomposition(
        plusItems(information, [{ item }], () => gain),
        { assumeSymmetric: true },
      ).realEigenvalues,
    ),
  W: (information, weights) => {
    const base = dot(weights, times(information.to2DArray(), weights));
    return ({ slopes }, gain) => base + gain * dot(weights, slopes) ** 2;
  },
} satisfies Record<string, Rule>;

/** Without the prior, the information has no inverse until there are as many answers as dimensions. */
const RIDGE = 1e-10;

export function jointCriterion(
  name: keyof typeof jointCriteria | "KLD",
  { precision, dimensions }: JointScorer,
  {
    theta,
    responses,
    options,
  }: { theta: readonly number[]; responses: readonly JointResponse[]; options: NonNullable<Design["select"]> },
): (item: CompositeModel) => number {
  if (name === "KLD") {
    const delta = reach(options, responses.length, 0.1);
    const above = theta.map((value) => value + delta);
    const below = theta.map((value) => value - delta);
    return ({ model, slopes }) => divergence(model, dot(slopes, above), dot(slopes, below));
  }
  const gainOf = ({ model, slopes }: CompositeModel) => model.information(dot(slopes, theta));
  const base = name.endsWith("P") ? precision : Matrix.eye(dimensions, dimensions, RIDGE);
  const rule: Rule = rules[name.charAt(0) as keyof typeof rules];
  const value = rule(
    plusItems(base, responses, ({ item }) => gainOf(item)),
    options.weights ?? theta.map(() => 1),
  );
  return (item) => value(item, gainOf(item));
}
