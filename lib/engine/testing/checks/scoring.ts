import { isCovariance, pointsPerDimension } from "../../scoring/joint-scorer";
import { isNamed } from "../../scoring/quadrature";
import type { Design } from "../design";
import { plainCriteria, type CriterionName } from "../design/selection";
import { isForOneScale, isForSeveral } from "../select/aim";
import { valuesOf, type TestItem } from "../test-bank";
import { dimensionsOf, type Test } from "../test";
import { faultIf, quoted, repeated, type Fault } from "./fault";
import { listed } from "./references";

const MOST_GRID_POINTS = 250_000;

/** What must hold before a test can even be assembled. */
export function dimensionFaults({ estimate = {}, scales, form }: Design, items: readonly TestItem[]): Fault[] {
  const dimensions = dimensionsOf(items);
  const { prior } = estimate;
  if (form?.type === "survey") return [];
  if (dimensions === 0)
    return faultIf(
      prior?.type === "multivariate_normal",
      "estimate.prior",
      "is for multidimensional items, and there are none",
    );
  const others = items
    .filter(({ composite, model }) => model ?? (composite && composite.slopes.length !== dimensions))
    .map(({ id }) => id);
  return [
    ...faultIf(
      others.length > 0,
      "",
      `some items have ${dimensions} dimensions, but not ${listed(others)}; a test's items must agree`,
    ),
    ...faultIf(
      scales && scales.length !== dimensions,
      "scales",
      `must name each of the items' ${dimensions} dimensions`,
    ),
    ...faultIf(
      prior && prior.type !== "normal" && prior.type !== "multivariate_normal",
      "estimate.prior",
      "must be normal or multivariate_normal for multidimensional items",
    ),
    ...(prior?.type === "multivariate_normal"
      ? [
          ...faultIf(prior.mean.length !== dimensions, "estimate.prior.mean", `must have ${dimensions} numbers`),
          ...faultIf(
            !isCovariance(prior.covariance, dimensions),
            "estimate.prior.covariance",
            `must be a symmetric, positive definite matrix of ${dimensions} rows`,
          ),
        ]
      : []),
  ];
}

function jointFaults({ design, methods, stop }: Test, dimensions: number): Fault[] {
  const used = [...methods.interim, ...methods.final];
  const points = (design.estimate?.quadrature?.points ?? pointsPerDimension(dimensions)) ** dimensions;
  return [
    ...faultIf(
      used.some((method) => method !== "MAP" && method !== "EAP"),
      "estimate",
      "multidimensional items are scored by MAP or EAP",
    ),
    ...faultIf(
      used.includes("EAP") && isNamed(design.estimate?.quadrature) && points > MOST_GRID_POINTS,
      "estimate.quadrature.points",
      `make a grid of ${points} points; use fewer, or name no grid`,
    ),
    ...faultIf(stop.classify?.type === "sprt", "stop.classify", "must be by interval for multidimensional items"),
    ...faultIf(
      (design.select?.weights?.length ?? dimensions) !== dimensions,
      "select.weights",
      `must have ${dimensions} numbers`,
    ),
  ];
}

function criterionFaults(test: Test): Fault[] {
  const { start, select } = test.design;
  const used: [string, CriterionName | undefined][] = [
    ["select.criterion", select?.criterion],
    ["start.criterion", start?.criterion],
    ["start.pretest.criterion", start?.pretest?.criterion],
  ];
  return used.flatMap(([path, name]) => {
    if (name === undefined || name in plainCriteria) return [];
    const attribute = select?.clusters;
    return [
      ...faultIf(
        test.joint && !isForSeveral(name),
        path,
        `${name} is for one dimension; use DP or another rule for several`,
      ),
      ...faultIf(
        !test.joint && !isForOneScale(name),
        path,
        `${name} is for multidimensional items, and there are none`,
      ),
      ...faultIf(
        name === "stratified" && !test.stop.max_items && !test.scales.every(({ limits }) => limits.max_items),
        path,
        "stratifying needs stop.max_items",
      ),
      ...faultIf(
        name === "cluster" && !test.pool.some((item) => valuesOf(item, attribute ?? "").length > 0),
        "select.clusters",
        "must name an attribute that the items have",
      ),
    ];
  });
}

export function scoringFaults(test: Test): Fault[] {
  const { design, scales, methods, scorer, joint } = test;
  const { estimate, report, start } = design;
  if (test.form.type === "survey") return [];
  const all = [...methods.interim, ...methods.final, ...methods.subscore];
  const steps = [...methods.final, ...methods.subscore].filter((method) => method === "DODD" || method === "STEP");
  const { subscores } = report ?? {};
  return [
    ...(joint ? jointFaults(test, joint.dimensions) : []),
    ...criterionFaults(test),
    ...repeated(scales.map(({ id }) => id)).flatMap((id) =>
      faultIf(true, "scales", `two scales have the id ${quoted(id)}`),
    ),
    ...scales.flatMap(({ pool, limits, index }) => [
      ...faultIf(
        pool.length === 0 && test.pool.length > 0,
        `scales[${index}]`,
        "has no item: give it tags, or give items parameters under its id",
      ),
      ...faultIf(
        pool.length > 0 && pool.length < (limits.min_items ?? 0),
        `scales[${index}].min_items`,
        `is more than the scale's ${pool.length} items`,
      ),
    ]),
    ...faultIf(
      !(scorer.before.se > 0),
      "estimate.quadrature",
      "has too few points where the prior has weight; widen its range or add points",
    ),
    ...faultIf(
      (all.includes("EAP.SUM") || all.includes("INV.TCC")) &&
        scales.some(({ pool, models }) => pool.some(({ index }) => models[index]?.highest !== undefined)),
      "estimate",
      "the categories of nominal items have no order, so they make no sum score; use EAP, MAP, ML or WL",
    ),
    ...faultIf(all.includes("LOOKUP") && !estimate?.lookup, "estimate.lookup", "is needed for the method LOOKUP"),
    ...faultIf(
      steps.length > 0,
      "estimate",
      `${steps.join(" and ")} can move a test along, but cannot give a final score`,
    ),
    ...faultIf(
      Array.isArray(start?.theta) && ![1, scales.length].includes(start.theta.length),
      "start.theta",
      `must be one number, or one for each of ${scales.length} scales`,
    ),
    ...faultIf(test.stop.classify && !report?.cuts, "report.cuts", "are needed to stop by classification"),
    ...faultIf(
      subscores && scales.length > 1,
      "report.subscores",
      "are for a test of one scale; here each scale has its own score",
    ),
    ...faultIf(
      subscores && !test.pool.some((item) => valuesOf(item, subscores).length > 0),
      "report.subscores",
      "must name an attribute that the items have",
    ),
  ];
}
