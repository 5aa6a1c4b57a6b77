import { describe, expect, test } from "vitest";
import { loadSolver } from "@/lib/services/jobs/solver";
import { measure } from "@/lib/engine/testing/measure";
import { valuer } from "@/lib/engine/testing/select/aim";
import { chooseFromShadow } from "@/lib/engine/testing/select/choose";
import { assembleShadow } from "@/lib/engine/testing/select/shadow";
import { lacksShared, sharedJson } from "../support/shared";
import { bankOf, itemsIn, recorded, sit, situationAfter, testOf } from "../support/testing";

const reference = lacksShared ? { cases: [] } : sharedJson("reference/multidimensional.json");

function expectWithin(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  expect(Math.max(...actual.map((value, at) => Math.abs(value - expected[at])))).toBeLessThan(tolerance);
}

const ourName = (rule) => (rule === "KL" ? "KLD" : rule.replace("rule", ""));

describe.skipIf(lacksShared)("against mirt and mirtCAT", () => {
  describe.each(reference.cases)("$name", ({ items, prior, scoring, criteria, traces }) => {
    const testWith = (estimate, design = {}) =>
      testOf(bankOf(items), { ...design, estimate: { ...estimate, prior: { type: "multivariate_normal", ...prior } } });

    test.each([
      ["MAP", 1e-5, 1e-4],
      ["EAP", 1e-8, 1e-8],
    ])("%s", (method, forTheta, forError) => {
      const prepared = testWith({ method, quadrature: { points: scoring.quadrature.pointsPerDimension } });
      scoring.responses.forEach((pattern, row) => {
        const answered = prepared.items.filter(({ index }) => pattern[index] !== null);
        const scores = measure(
          prepared,
          answered.map((item) => ({ itemId: item.id, score: recorded(pattern)(item) })),
          "final",
        );
        const expected = scoring[method][row].formula ?? scoring[method][row];
        expectWithin(
          scores.map(({ theta }) => theta),
          expected.theta,
          forTheta,
        );
        expectWithin(
          scores.map(({ se }) => se),
          expected.se,
          forError,
        );
      });
    });

    test.each(Object.keys(criteria.states[0].expected))("the values of %s", (rule) => {
      const prepared = testWith({});
      for (const { administered, responses, theta, expected } of criteria.states) {
        const value = valuer(situationAfter(prepared, administered, responses), { criterion: ourName(rule), theta });
        const ratios = prepared.items.flatMap((item) =>
          administered.includes(item.id) ? [] : value(item) / expected[rule].values[item.index],
        );
        expectWithin(
          ratios,
          ratios.map(() => 1),
          1e-6,
        );
      }
    });

    test.each(traces.runs)("a whole test by $rule", ({ rule, responses, expected }) => {
      const attempt = sit(
        testWith({}, { select: { criterion: ourName(rule) }, stop: { max_items: traces.design.length } }),
        recorded(responses),
      );
      expect(itemsIn(attempt)).toEqual(expected.items);
      expectWithin(
        attempt.answers.flatMap(({ theta }) => theta),
        expected.theta.flat(),
        1e-5,
      );
      expectWithin(
        attempt.answers.flatMap(({ se }) => se),
        expected.se.flat(),
        1e-4,
      );
    });
  });

  test("a shadow test has lpSolve's optimum, items and choice at each of 8 steps", async () => {
    const { items, constraints, steps } = reference.shadowTest;
    const shadow = constraints.map(({ coefficients, op, rhs }) => ({
      coefficients: Object.fromEntries(coefficients.map((value, at) => [items[at].id, value])),
      min: op === "<=" ? undefined : rhs,
      max: op === ">=" ? undefined : rhs,
    }));
    const prepared = testOf(bankOf(items), { constraints: { shadow }, stop: { max_items: 15 } });
    const solve = await loadSolver();
    // At two steps lpSolve's test is not the best: these swaps meet every constraint, as is checked, and are worth more.
    const improvements = { 0.45: { I061: "I048" }, 1.4: { I006: "I021", I111: "I102" } };
    expect(steps).toHaveLength(8);
    for (const { theta, administered, expected } of steps) {
      const given = administered.map((id) => prepared.byId.get(id));
      const [isFree, value] = [(item) => !given.includes(item), (item) => item.model.information(theta)];
      const assembled = assembleShadow(prepared, { value, given, isFree }, solve);
      for (const { coefficients, op, rhs } of constraints) {
        const total = assembled.reduce((sum, item) => sum + coefficients[item.index], 0);
        expect({ "==": total === rhs, "<=": total <= rhs, ">=": total >= rhs }[op]).toBe(true);
      }
      const swaps = Object.entries(improvements[theta] ?? {}).map((ids) => ids.map((id) => prepared.byId.get(id)));
      const best = expected.shadowTest.map((id) => improvements[theta]?.[id] ?? id);
      const gain = swaps.reduce((sum, [out, into]) => sum + value(into) - value(out), 0);
      expect(gain > 0).toBe(swaps.length > 0);
      expect(assembled.map(({ id }) => id).sort()).toEqual(best.sort());
      expect(assembled.reduce((sum, item) => sum + value(item), 0)).toBeCloseTo(expected.optimum + gain, 8);
      const situation = { ...situationAfter(prepared, [], []), given, isFree, solve };
      expect(
        chooseFromShadow(situation, { criterion: "MFI", theta: [theta], scale: prepared.scales[0] }, isFree).id,
      ).toBe(expected.selected);
    }
  });
});
