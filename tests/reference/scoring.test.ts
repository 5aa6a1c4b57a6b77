import { describe, expect, test } from "vitest";
import { itemModel } from "@/lib/engine/irt/item-model";
import { estimateSchema } from "@/lib/engine/scoring/options";
import { Scorer } from "@/lib/engine/scoring/scorer";
import { lacksShared, sharedJson } from "../support/shared";

const cases = lacksShared ? [] : sharedJson("reference/scoring.json").cases;

function scorerFor({ range, prior, quadrature, fence }, scaling) {
  const given = quadrature?.nodes && {
    prior: { type: "weights", points: quadrature.nodes, weights: quadrature.weights },
  };
  return new Scorer(estimateSchema.parse(given ?? { range, prior, quadrature, fence }), scaling);
}

function expectClose(actual, expected, where) {
  expect(Math.abs(actual.theta - expected.theta), where).toBeLessThan(1e-6);
  if (expected.se !== null) expect(Math.abs(actual.se / expected.se - 1), where).toBeLessThan(1e-5);
  expect(Number.isFinite(actual.se), where).toBe(true);
}

describe.skipIf(lacksShared)("scoring against irtQ and catR", () => {
  test("covers the seven methods", () => {
    expect(new Set(cases.flatMap(({ methods }) => methods.map(({ method }) => method))).size).toBe(7);
  });

  describe.each(cases)("$name", ({ D, items, responses, methods, curves }) => {
    const models = items.map((item) => itemModel(item, D));
    const answered = (pattern) =>
      pattern.flatMap((category, at) => (category === null ? [] : { item: models[at], category }));

    test.each(methods)("$name", ({ method, options, expected, table }) => {
      const scorer = scorerFor(options, D);
      responses.forEach((pattern, row) => {
        // irtQ takes a missing answer for a wrong one in a sum score; Ogive leaves it out, so here it is given as wrong.
        const score = scorer.score(answered(table ? pattern.map((category) => category ?? 0) : pattern), [method]);
        expectClose(score, expected[row].best ?? expected[row], `pattern ${row}`);
        if (expected[row].atBound && !expected[row].best) expect(score.flag).toMatch(/extreme|at_bound/);
      });
      table?.forEach((row, sumScore) => expectClose(scorer.table(method, models)[sumScore], row, `score ${sumScore}`));
    });

    test.each(curves ?? [])("the $method curves", ({ method, theta, patternIndex, logLikelihood, flagged = [] }) => {
      patternIndex.forEach((pattern, row) => {
        const expected = logLikelihood[row].map(
          (value, column) => flagged.find((at) => at.row === row && at.column === column)?.best ?? value,
        );
        expect(new Scorer({}, D).curve(answered(responses[pattern]), method, theta)).toEqual(
          expected.map((value) => expect.closeTo(value, 6)),
        );
      });
    });
  });
});
