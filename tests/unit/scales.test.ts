import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rescaleParameters } from "@/lib/engine/calibration/rescale";
import { drawNormal } from "@/lib/engine/random";
import {
  classificationAccuracy,
  createTest,
  equate,
  plausibleValues,
  scaleScore,
  scoreTable,
} from "@/lib/protocols/library";
import { chances, gap, simulated, spreadItems } from "../support/calibration";

const column = (rows, name) => rows.map((row) => row[name]);
const average = (values) => values.reduce((all, value) => all + value) / values.length;
const spread = (values, centre = average(values)) => Math.sqrt(average(values.map((value) => (value - centre) ** 2)));
const form = { items: spreadItems(6, "3PL"), scaling: 1 };

describe("a scale score", () => {
  test("is rounded, halves upward, and then bounded", () => {
    const scale = { mean: 500, sd: 100, step: 10, min: 200, max: 800 };
    expect([-4, -0.051, 0.05, 1.234, 3.1].map((theta) => scaleScore(theta, scale))).toEqual([200, 490, 510, 620, 800]);
    expect([0.3, 0.35, -0.04].map((theta) => scaleScore(theta, { mean: 0, sd: 1, step: 0.1 }))).toEqual([0.3, 0.4, 0]);
  });

  test("is tabled for each sum score", () => {
    const rasch = createTest([0, 0, 0, 0].map((b) => ({ b })));
    const rows = scoreTable(rasch, { mean: 500, sd: 100, step: 1, min: 200, max: 800 }, "INV.TCC");
    expect(column(rows, "score")).toEqual([200, 390, 500, 610, 800]);
  });
});

describe("equating", () => {
  test("gives what plink 1.5-1 does", () => {
    const items = form.items.map((item, at) => ({ ...item, a: 1.1 * item.a, b: item.b + 0.4 * Math.cos(at), c: 0.1 }));
    const { table } = equate(form, { items, scaling: 1 }, { sameScale: true }).value;
    expect(gap(column(table, "true_score"), [0, 0.5, 1.360674, 2.655298, 3.952722, 5.023064, 6])).toBeLessThan(1e-4);
    // It raises an equivalent below 0 to 0, where Kolen and Brennan do not.
    const observed = [0.6190338, 1.6164948, 2.7170274, 3.8498938, 4.9269211, 5.9526225];
    expect(gap(column(table, "observed_score").slice(1), observed)).toBeLessThan(1e-6);
  });

  test("of a form to itself on any other scale changes no score, and has no linking error", () => {
    const change = fc.record({
      slope: fc.double({ min: 0.6, max: 1.6, noNaN: true }),
      intercept: fc.double({ min: -1, max: 1, noNaN: true }),
    });
    fc.assert(
      fc.property(change, fc.constantFrom("2PL", "4PL", "GPCM"), (own, model) => {
        const items = spreadItems(4, model);
        const moved = items.map((item) => rescaleParameters(item, own));
        const { table } = equate(
          { items: moved, scaling: 1 },
          { items, scaling: 1 },
          { method: "mean_sigma", newShare: 0.5 },
        ).value;
        for (const method of ["true_score", "observed_score"]) {
          expect(gap(column(table, method), column(table, "sum_score"))).toBeLessThan(1e-6);
          expect(Math.max(...column(table, `${method}_se`))).toBeLessThan(1e-6);
        }
      }),
      { numRuns: 12 },
    );
  });

  test("of Rasch forms has the standard error of the mean difference for its linking error", () => {
    const rasch = (difficulties) => ({
      scaling: 1,
      items: difficulties.map((b, at) => ({ id: `q${at}`, model: "1PL", a: 1, b, c: 0, d: 1 })),
    });
    const differences = [0.3, 0.5, 0.8, 0.5, 0.1];
    const { link, table } = equate(rasch([0, 0, 0, 0, 0]), rasch(differences), { unscored: ["q4"] }).value;
    expect(link.se).toMatchObject({ slope: 0, intercept: expect.closeTo(spread(differences) / Math.sqrt(4), 10) });
    expect(table).toHaveLength(5);
    // By the delta method: the old curve's slope there is four items' p q, which is near 1.
    expect(table[2].true_score_se).toBeCloseTo(link.se.intercept, 2);
  });
});

// Its Lee.D was given slopes for D = 1.7, and its Rud.D standard errors from Birnbaum's formula.
test.each([
  [{ sum_score: [3, 5] }, [0.7786039, 0.7766304, 0.5682147], [0.7371505, 0.7318512, 0.5090454]],
  [{ theta: [-0.5, 1] }, [0.764518, 0.8166654, 0.6027015], [0.6834141, 0.7389954, 0.4879511]],
])("classification at %j is as in cacIRT 1.4 on 12,000 points", (cuts, accuracy, consistency) => {
  const found = classificationAccuracy(form, cuts);
  expect(gap(column([...found.cuts, found], "accuracy"), accuracy)).toBeLessThan(1e-4);
  expect(gap(column([...found.cuts, found], "consistency"), consistency)).toBeLessThan(1e-4);
  for (const cut of found.cuts) expect(cut.accuracy + cut.false_positive + cut.false_negative).toBeCloseTo(1, 10);
});

describe("plausible values", () => {
  const answersOf = (items, row) => items.map(({ id }, at) => ({ itemId: id, category: row[at] }));

  test("have the population's mean and spread", () => {
    const groups = [{ mean: 0.5, sd: 1.3 }];
    const bank = createTest({ ...form, groups });
    const { rows } = simulated(form.items, 5000, { draw: (random) => 0.5 + 1.3 * drawNormal(random) });
    const draws = rows.map(
      (row, at) => plausibleValues(bank, answersOf(form.items, row), { count: 1, seed: `${at}` })[0][0],
    );
    expect(gap([average(draws), spread(draws)], [0.5, 1.3])).toBeLessThan(0.05);
  });

  test("in two dimensions have the moments of the exact posterior", () => {
    const items = [
      [2, 0],
      [1.5, 1],
      [0, 2.5],
    ].map((a, at) => ({ id: `q${at}`, model: "M2PL", a, d: -at }));
    const row = [1, 0, 1];
    const axis = Array.from({ length: 81 }, (_, at) => at / 8 - 5);
    const points = axis.flatMap((x) => axis.map((y) => [x, y]));
    const weights = points.map(([x, y]) =>
      items.reduce((all, item, at) => all * chances(item, [x, y])[row[at]], Math.exp(-(x * x - x * y + y * y) / 1.5)),
    );
    const moments = ([x, y]) => [x, y, x * x, y * y, x * y];
    const exact = [0, 1, 2, 3, 4].map(
      (k) => average(points.map((point, q) => weights[q] * moments(point)[k])) / average(weights),
    );
    const prior = {
      type: "multivariate_normal",
      mean: [0, 0],
      covariance: [
        [1, 0.5],
        [0.5, 1],
      ],
    };
    const draws = plausibleValues(createTest(items, { estimate: { prior } }), answersOf(items, row), {
      count: 4000,
      seed: "1",
    });
    expect(
      gap(
        exact.map((_, k) => average(draws.map((draw) => moments(draw)[k]))),
        exact,
      ),
    ).toBeLessThan(0.05);
  });
});
