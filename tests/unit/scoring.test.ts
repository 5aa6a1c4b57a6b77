import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { itemModel, logLikelihood } from "@/lib/engine/irt/item-model";
import { intervalHalfWidth, logNormalCdf } from "@/lib/engine/normal";
import { informationPeak } from "@/lib/engine/scoring/modal";
import { estimateSchema } from "@/lib/engine/scoring/options";
import { priorOf } from "@/lib/engine/scoring/priors";
import { Scorer } from "@/lib/engine/scoring/scorer";
import { anyParameters, between } from "../support/arbitraries";

const model = (a, b, c = 0) => itemModel({ model: "3PL", a, b, c, d: 1 }, 1);
const rasch = (...categories) => categories.map((category) => ({ item: model(1, 0), category }));
const scorer = (options = {}) => new Scorer(estimateSchema.parse(options));

const anyResponses = fc.array(fc.tuple(anyParameters, between(0, 1)), { minLength: 1, maxLength: 8 }).map((pairs) =>
  pairs.map(([parameters, share], _, __, item = itemModel(parameters, 1.702)) => ({
    item,
    category: Math.round(share * (item.categories - 1)),
  })),
);

test("on equal Rasch items, ML is the log odds, WL adds a half to each count, and INV.TCC agrees with ML", () => {
  const responses = rasch(1, 1, 1, 0);
  expect(scorer().score(responses, ["ML"])).toMatchObject({
    theta: expect.closeTo(Math.log(3), 9),
    se: expect.closeTo(1 / Math.sqrt(0.75), 9),
  });
  expect(scorer().score(responses, ["WL"]).theta).toBeCloseTo(Math.log(3.5 / 1.5), 9);
  expect(scorer().score(responses, ["INV.TCC"]).theta).toBeCloseTo(Math.log(3), 9);
  expect(scorer().score(responses, ["EAP.SUM"]).theta).toBeCloseTo(scorer().score(responses, ["EAP"]).theta, 10);
});

test("ML is at the highest point of the likelihood", () => {
  fc.assert(
    fc.property(anyResponses, (responses) => {
      const height = (theta) =>
        responses.reduce((total, { item, category }) => total + logLikelihood(item, category, theta), 0);
      const highest = Math.max(...Array.from({ length: 501 }, (_, at) => height(-5 + at / 50)));
      expect(height(scorer().score(responses, ["ML"]).theta)).toBeGreaterThan(highest - 1e-9);
    }),
  );
});

test.each(["ML", "MLF", "WL", "MAP", "EAP", "EAP.SUM", "INV.TCC"])(
  "%s is finite on any pattern, and flags one that is all right or all wrong",
  (method) => {
    fc.assert(
      fc.property(anyResponses, (responses) => {
        const [lowest, highest] = [0, 1].map((end) =>
          responses.map(({ item }) => ({ item, category: end * (item.categories - 1) })),
        );
        const scores = [lowest, responses, highest].map((pattern) => scorer().score(pattern, [method]));
        expect(scores.flatMap(({ theta, se }) => [theta, se]).every(Number.isFinite)).toBe(true);
        expect([scores[0].flag, scores[2].flag]).toEqual(["extreme", "extreme"]);
        expect(scores[0].theta).toBeLessThanOrEqual(scores[2].theta);
      }),
      { numRuns: 25 },
    );
  },
);

test("with no answers, the score is the prior's, and says so", () => {
  expect(scorer({ prior: { type: "normal", mean: 0.5, sd: 0.8 } }).score([], ["ML"])).toMatchObject({
    theta: expect.closeTo(0.5, 6),
    se: expect.closeTo(0.8, 6),
    flag: "no_answers",
  });
});

test("a list of methods falls back in order", () => {
  const withLookup = scorer({ lookup: { max: 3.5 } });
  const methodFor = (...categories) => withLookup.score(rasch(...categories), ["ML", "LOOKUP", "EAP"]);
  expect([methodFor(1, 0), methodFor(1, 1), methodFor(0, 0)]).toMatchObject([
    { method: "ML" },
    { method: "LOOKUP", theta: 3.5 },
    { method: "EAP" },
  ]);
  expect(scorer({ lookup: { table: [-2, 0.25, 2] } }).score(rasch(1, 0), ["LOOKUP"]).theta).toBe(0.25);
});

test("a Dodd step goes halfway to the bank's end, and a fixed step from the last item", () => {
  const setting = { previous: 0.5, difficulties: [-2, 3] };
  expect([1, 0].map((category) => scorer().score(rasch(category), ["ML", "DODD"], setting).theta)).toEqual([
    1.75, -0.75,
  ]);
  expect([1, 0].map((category) => scorer().score(rasch(category), ["ML", "STEP"]).theta)).toEqual([0.7, -0.7]);
});

test("empirical EAP is EAP under a prior centred on the overall score", () => {
  const quadrature = { points: 49 };
  const expected = scorer({ prior: { type: "normal", mean: 1.2, sd: 0.6 }, quadrature }).score(rasch(0, 1), ["EAP"]);
  expect(
    scorer({ empirical_sd: 0.6, quadrature }).score(rasch(0, 1), ["EAP.EMPIRICAL"], { overall: 1.2 }).theta,
  ).toBeCloseTo(expected.theta, 10);
});

describe("priors", () => {
  const wide = { points: 2001, range: [-50, 50] };
  const delta = 3 / Math.sqrt(10);
  test.each([
    [{ type: "uniform", min: -1, max: 3 }, { points: 2001, rule: "trapezoid" }, 1, 4 / Math.sqrt(12)],
    [{ type: "t", df: 10, location: 1, scale: 0.5 }, wide, 1, 0.5 * Math.sqrt(10 / 8)],
    [
      { type: "skew_normal", shape: 3 },
      wide,
      delta * Math.sqrt(2 / Math.PI),
      Math.sqrt(1 - (2 * delta ** 2) / Math.PI),
    ],
    [{ type: "empirical", values: [-1, 0, 4], bandwidth: 0.5 }, wide, 1, Math.sqrt(14 / 3 + 0.25)],
    [{ type: "empirical", values: [-1, 1] }, wide, 0, Math.sqrt(1 + 2 * 2 ** -0.4)],
    [{ type: "weights", points: [-1, 0, 2], weights: [2, 1, 1] }, undefined, 0, Math.sqrt(1.5)],
  ])("%j has its textbook mean and SD, and a MAP at the top of its posterior", (prior, quadrature, mean, sd) => {
    const under = scorer({ prior, quadrature });
    expect(under.before).toEqual({ theta: expect.closeTo(mean, 5), se: expect.closeTo(sd, 5) });

    const [responses, { support }] = [rasch(1, 1, 0), priorOf(under.options.prior)];
    const thetas = Array.from({ length: 1001 }, (_, at) => -5 + at / 100).filter(
      (theta) => theta >= support[0] && theta <= support[1],
    );
    const [top] = under.curve(responses, "MAP", [under.score(responses, ["MAP"]).theta]);
    expect(top).toBeGreaterThan(Math.max(...under.curve(responses, "MAP", thetas)) - 1e-4);
  });
});

test("the normal distribution matches Python 3.11's math.erfc", () => {
  expect([-8, -3.5, -1, 2].map((z) => logNormalCdf(z))).toEqual(
    [-35.013437159915, -8.366065308344, -1.841021645009, -0.023012909329].map((value) => expect.closeTo(value, 10)),
  );
  expect(intervalHalfWidth(0.95)).toBeCloseTo(1.959963984540054, 10);
});

test("the best ability for an item with a = 1 and c = 0.5 is 0.48 above its difficulty, and differs by item", () => {
  const birnbaum = (a, c) => Math.log((1 + Math.sqrt(1 + 8 * c)) / 2) / a;
  expect(informationPeak(model(1, 0, 0.5))).toBeCloseTo(0.481, 3);
  for (const [a, b, c] of [
    [2, 1, 0.2],
    [0.4, -2, 0.3],
    [1.5, 0.5, 0],
  ])
    expect(informationPeak(model(a, b, c))).toBeCloseTo(b + birnbaum(a, c), 5);
});

test("every model's derivatives match numerical ones, and its information bends no more than it says", () => {
  fc.assert(
    fc.property(anyParameters, between(-4, 4), (parameters, theta) => {
      const item = itemModel(parameters, 1.702);
      const around = (f) => [-1e-4, 0, 1e-4].map((step) => f(theta + step));
      for (let k = 0; k < item.categories; k++) {
        const [below, at, above] = around((t) => item.logProbabilities(t)[k]);
        expect(item.gradient(k, theta)).toBeCloseTo((above - below) / 2e-4, 5);
        expect(item.curvature(k, theta)).toBeCloseTo((above - 2 * at + below) / 1e-8, 3);
      }
      const [below, at, above] = around((t) => item.information(t));
      expect((2 * at - above - below) / 1e-8).toBeLessThanOrEqual(item.informationBend);
    }),
    { numRuns: 400 },
  );
});
