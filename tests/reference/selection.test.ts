import { describe, expect, test } from "vitest";
import { probabilities } from "@/lib/engine/irt/item-model";
import { valuer } from "@/lib/engine/testing/select/aim";
import { lacksShared, sharedJson } from "../support/shared";
import { bankOf, itemsIn, recorded, sit, situationAfter, testOf } from "../support/testing";

const reference = lacksShared ? { criteria: [], traces: [] } : sharedJson("reference/selection.json");

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const nodes = Array.from({ length: 49 }, (_, at) => -6 + at / 4);
const trapezoid = (f) => total(nodes.map((t, at) => f(t) * (at % 48 ? 0.25 : 0.125)));
const density = (t) => Math.exp((-t * t) / 2) / Math.sqrt(2 * Math.PI);

describe.skipIf(lacksShared)("selection against catR", () => {
  test("has its cases", () => {
    expect([reference.criteria.flatMap(({ states }) => states).length, reference.traces.length]).toEqual([12, 2]);
  });

  describe.each(reference.criteria)("$name", ({ D, items, prior, quadrature, states }) => {
    const prepared = testOf(bankOf(items, D), { estimate: { prior, quadrature } });
    const chance = (item, category, t) => probabilities(item.model, t)[category];

    /** Calls `check` for every item not yet given, at every state. */
    function forEachCandidate(criterion, check) {
      for (const state of states) {
        const given = state.administered.map((id, at) => [prepared.byId.get(id), state.responses[at]]);
        const likelihood = (t) => given.reduce((product, [item, category]) => product * chance(item, category, t), 1);
        const value = valuer(situationAfter(prepared, state.administered, state.responses), {
          criterion,
          theta: [state.theta],
          scale: prepared.scales[0],
        });
        for (const item of prepared.items.filter(({ id }) => !state.administered.includes(id)))
          check({ ...state, item, given, likelihood, ours: value(item) });
      }
    }
    const expectRelative = (actual, expected, tolerance = 1e-6) =>
      expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);

    // Ogive normalises the weights, so that a long test cannot underflow; catR does not.
    test.each(
      [
        ["MFI", "MFI", () => 1],
        ["bOpt", "bOpt", () => -1],
        ["MLWI", "MLWI", (likelihood) => trapezoid(likelihood)],
        ["MPWI", "MPWI", (likelihood) => trapezoid((t) => likelihood(t) * density(t))],
        ["KLL", "KL", (likelihood) => trapezoid(likelihood)],
        ["KLP", "KLP", (likelihood) => trapezoid((t) => likelihood(t) * density(t))],
      ].filter(([, theirs]) => theirs in states[0].expected),
    )("%s has the values of catR's %s", (criterion, theirs, factor) => {
      forEachCandidate(criterion, ({ item, ours, expected, likelihood }) =>
        expectRelative(ours * factor(likelihood), expected[theirs].values[item.index]),
      );
    });

    /** For each answer to the item: its predictive chance, and the posterior's mean and variance after it. */
    function outcomes(item, likelihood) {
      return Array.from({ length: item.model.categories }, (_, category) => {
        const joint = (t) => likelihood(t) * density(t) * chance(item, category, t);
        const mass = trapezoid(joint);
        const mean = trapezoid((t) => t * joint(t)) / mass;
        const variance = trapezoid((t) => (t - mean) ** 2 * joint(t)) / mass;
        return { category, mean, variance, predicted: mass / trapezoid((t) => likelihood(t) * density(t)) };
      });
    }

    test("MEPV is van der Linden's by brute force, from outcomes that give catR's variant too", () => {
      forEachCandidate("MEPV", ({ item, ours, expected, likelihood, theta }) => {
        const each = outcomes(item, likelihood);
        expectRelative(-ours, total(each.map(({ predicted, variance }) => predicted * variance)));
        expectRelative(
          total(each.map(({ category, variance }) => chance(item, category, theta) * variance)),
          expected.MEPV.values[item.index],
        );
      });
    });

    test("MEI is van der Linden's by brute force, from outcomes that give catR's variant too", () => {
      forEachCandidate("MEI", ({ item, ours, expected, likelihood, theta }) => {
        const each = outcomes(item, likelihood);
        const observed = ({ category, mean }) => {
          const [below, at, above] = [-1e-3, 0, 1e-3].map((step) =>
            Math.log(likelihood(mean + step) * chance(item, category, mean + step)),
          );
          return (2 * at - below - above) / 1e-6;
        };
        expect(ours).toBeCloseTo(total(each.map((outcome) => outcome.predicted * observed(outcome))), 5);
        expectRelative(
          total(each.map(({ category, mean }) => chance(item, category, theta) * item.model.information(mean))),
          expected["MEI-Fisher"].values[item.index],
        );
      });
    });

    test("KL is Chang and Ying's, by brute force", () => {
      forEachCandidate("KL", ({ item, ours, theta, given }) => {
        const delta = 3 / Math.sqrt(given.length);
        const points = Array.from({ length: 1000 }, (_, at) => theta - delta + ((at + 0.5) * 2 * delta) / 1000);
        const divergence = (t) =>
          total(probabilities(item.model, theta).map((p, k) => p * Math.log(p / chance(item, k, t))));
        expectRelative(ours, (total(points.map(divergence)) * 2 * delta) / 1000, 1e-4);
      });
    });
  });

  test.each(reference.traces)("20 whole tests on the $name bank", ({ D, items, design, traces }) => {
    const { prior, quadrature, stop } = design;
    const prepared = testOf(bankOf(items, D), {
      estimate: { prior, quadrature },
      stop: { max_se: stop.se, max_items: stop.maxItems },
    });
    for (const { responses, expected } of traces) {
      const attempt = sit(prepared, recorded(responses));
      expect(itemsIn(attempt)).toEqual(expected.items);
      for (const field of ["theta", "se"])
        expect(attempt.answers.map((answer) => answer[field][0])).toEqual(
          expected[field].map((value) => expect.closeTo(value, 6)),
        );
      expect(attempt.stopped).toContain(expected.stoppedBy === "se" ? "max_se" : "max_items");
    }
  });
});
