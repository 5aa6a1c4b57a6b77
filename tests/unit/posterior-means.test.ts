import fc from "fast-check";
import { inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { responseData } from "@/lib/engine/calibration/response-data";
import {
  alongOwnDirection,
  compositeModel,
  itemModel,
  logLikelihood,
  probabilities,
} from "@/lib/engine/irt/item-model";
import { drawCategory, drawNormal, seededRandom } from "@/lib/engine/random";
import { answersIn, scorePeople } from "@/lib/engine/scales/score-people";
import { gaussHermite } from "@/lib/engine/scoring/gauss-hermite";
import { JointScorer } from "@/lib/engine/scoring/joint-scorer";
import { estimateSchema } from "@/lib/engine/scoring/options";
import { Scorer } from "@/lib/engine/scoring/scorer";
import { generateBank } from "@/lib/engine/simulation/generate-bank";
import { resultOf } from "@/lib/engine/testing/result";
import { attemptWith } from "@/lib/engine/testing/resume";
import { bankOf, testOf } from "../support/testing";

const scorer = (options = {}) => new Scorer(estimateSchema.parse(options));
const apart = (one, other) => Math.max(Math.abs(one.theta - other.theta), Math.abs(one.se - other.se));

/** The midpoint rule on many points. */
function byBruteForce(responses, logPrior = (theta) => -(theta ** 2) / 2, [low, high] = [-9, 9], count = 900) {
  const points = Array.from({ length: count }, (_, at) => low + ((high - low) * (at + 0.5)) / count);
  const logs = points.map((theta) =>
    responses.reduce((total, { item, category }) => total + logLikelihood(item, category, theta), logPrior(theta)),
  );
  const peak = Math.max(...logs);
  const moment = (power) => points.reduce((total, theta, at) => total + theta ** power * Math.exp(logs[at] - peak), 0);
  const theta = moment(1) / moment(0);
  return { theta, se: Math.sqrt(moment(2) / moment(0) - theta ** 2) };
}

const answersAt = (items, theta, random) =>
  items.map((item) => ({ item, category: drawCategory(probabilities(item, theta), random) }));
const modelsOf = (count, model, scaling, seed = "integration") =>
  generateBank(count, model, seed).map(({ parameters }) => itemModel(parameters, scaling));

describe("on one dimension", () => {
  test("EAP and its error are within 0.001 of the integral, however long and sharp the test", () => {
    const lengths = fc.constantFrom(1, 5, 40, 200);
    const models = fc.constantFrom("2PL", "3PL", "GRM");
    fc.assert(
      fc.property(
        lengths,
        models,
        fc.constantFrom(1, 1.7, 6),
        fc.integer({ min: -70, max: 70 }),
        (count, model, scaling, tenths) => {
          const responses = answersAt(modelsOf(count, model, scaling), tenths / 10, seededRandom(String(tenths)));
          expect(apart(scorer().score(responses, ["EAP"]), byBruteForce(responses))).toBeLessThan(0.001);
        },
      ),
      { numRuns: 25 },
    );
  });

  test.each([
    [{ type: "normal", mean: 4, sd: 3 }, (x) => -((x - 4) ** 2) / 18, [-20, 28]],
    [{ type: "uniform", min: -1, max: 2 }, () => 0, [-1, 2]],
    [{ type: "t", df: 8 }, (x) => -4.5 * Math.log(1 + x ** 2 / 8), [-50, 50]],
    [{ type: "logistic", scale: 0.5 }, (x) => -2 * Math.log(Math.cosh(x)), [-20, 20]],
    [{ type: "laplace", location: 1 }, (x) => -Math.abs(x - 1), [-24, 26]],
    [{ type: "gamma", shape: 2, location: -2 }, (x) => Math.log(x + 2) - x, [-2, 30]],
    [{ type: "lognormal", shape: 0.4, location: -1 }, (x) => -Math.log(x + 1) - Math.log(x + 1) ** 2 / 0.32, [-1, 20]],
    [{ type: "beta", alpha: 1, beta: 3, min: -3, max: 3 }, (x) => 2 * Math.log(3 - x), [-3, 3]],
  ])("and so they are under the prior %j, whose MAP is its posterior's peak", (prior, logPrior, range) => {
    const under = scorer({ prior });
    for (const theta of [-6, 0, 6]) {
      const responses = answersAt(modelsOf(8, "2PL", 1.7), theta, seededRandom("priors"));
      expect(apart(under.score(responses, ["EAP"]), byBruteForce(responses, logPrior, range, 4000))).toBeLessThan(
        0.001,
      );
      const mode = under.score(responses, ["MAP"]).theta;
      const [top, ...beside] = under.curve(responses, "MAP", [
        mode,
        Math.max(-5, mode - 0.01),
        Math.min(5, mode + 0.01),
      ]);
      expect(top).toBeGreaterThanOrEqual(Math.max(...beside));
    }
  });

  test("the sum score of a long Rasch test says all that its answers do", () => {
    const responses = answersAt(modelsOf(200, "1PL", 2), 0.6, seededRandom("sum"));
    expect(apart(scorer().score(responses, ["EAP.SUM"]), byBruteForce(responses))).toBeLessThan(0.001);
  });

  test("a grid that is named is used as named", () => {
    const responses = answersAt(modelsOf(200, "2PL", 3), 0.3, seededRandom("named"));
    const named = scorer({ quadrature: { points: 13 } }).score(responses, ["EAP"]);
    expect(apart(named, byBruteForce(responses, undefined, [-6.5, 6.5], 13))).toBeLessThan(1e-7);
  });

  test("Gauss-Hermite points are those of Abramowitz and Stegun's table 25.10, and follow the prior", () => {
    const { points, weights } = gaussHermite(5);
    const close = (values) => values.map((value) => expect.closeTo(value, 9));
    expect(points.slice(2).map((z) => z / Math.SQRT2)).toEqual(close([0, 0.9585724646, 2.0201828705]));
    expect(weights.slice(2).map((weight) => weight * Math.sqrt(Math.PI))).toEqual(
      close([0.9453087205, 0.3936193232, 0.0199532421]),
    );
    for (const count of [3, 40, 201]) {
      const quadrature = { rule: "gauss_hermite", points: count };
      const { before } = scorer({ prior: { type: "normal", mean: 1, sd: 2 }, quadrature });
      expect([before.theta, before.se]).toEqual(close([1, 2]));
    }
  });
});

describe("on several dimensions", () => {
  function parametersOf(model, a, random) {
    const middle = 1.5 * drawNormal(random);
    const d = { MGRM: [middle + 2, middle, middle - 2], MGPCM: [middle + 1, 2 * middle] }[model] ?? middle;
    return { model, a, d, c: 0.2 };
  }

  /** Independent abilities have posteriors of one dimension. Mixing them correlates them, and loads every item on all. */
  function mixedCase({ dimensions, model, length, mixing, ability, seed }, credit = (category) => category) {
    const random = seededRandom(String(seed));
    const noise = Array.from({ length: dimensions ** 2 }, () => (mixing * (2 * random() - 1)) / dimensions);
    const mix = Matrix.eye(dimensions).add(Matrix.from1DArray(dimensions, dimensions, noise));
    const responses = [];
    const exact = inverse(mix)
      .to2DArray()
      .map((direction) => {
        const theta = ability ?? drawNormal(random);
        const own = Array.from({ length }, () => {
          const slope = 0.8 + 2 * random();
          const parameters = parametersOf(model, [slope, 0], random);
          const item = itemModel(alongOwnDirection(parameters, 1), 1);
          const category = credit(drawCategory(probabilities(item, theta), random));
          responses.push({
            item: compositeModel({ ...parameters, a: direction.map((share) => slope * share) }),
            category,
          });
          return { item, category };
        });
        return byBruteForce(own, undefined, [-7, 7], 200);
      });
    const prior = {
      type: "multivariate_normal",
      mean: Array(dimensions).fill(0),
      covariance: mix.mmul(mix.transpose()).to2DArray(),
    };
    const expected = mix.to2DArray().map((row) => ({
      theta: row.reduce((total, share, at) => total + share * exact[at].theta, 0),
      se: Math.hypot(...row.map((share, at) => share * exact[at].se)),
    }));
    const found = new JointScorer(dimensions, { prior }).score(responses, "EAP");
    return Math.max(...found.map((estimate, at) => apart(estimate, expected[at])));
  }

  test("EAP and its errors are within 0.02 of the integrals, in every model and for the most extreme answers", () => {
    const cases = fc.record({
      dimensions: fc.constantFrom(2, 3, 4, 5, 6),
      model: fc.constantFrom("M2PL", "M3PL", "MGRM", "MGPCM"),
      length: fc.constantFrom(1, 4, 12),
      mixing: fc.constantFrom(0, 0.9),
      ability: fc.constantFrom(undefined, undefined, -9, 9),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(cases, (own) => mixedCase(own) < 0.02),
      { numRuns: 60 },
    );
  });

  test("so they are in nine dimensions, and with partial credit", () => {
    expect(mixedCase({ dimensions: 9, model: "MGRM", length: 5, mixing: 0.9, seed: 1 })).toBeLessThan(0.02);
    const partly = (category) => 0.3 + category / 2;
    expect(mixedCase({ dimensions: 3, model: "M2PL", length: 6, mixing: 0.9, seed: 1 }, partly)).toBeLessThan(0.02);
  });

  test("a bifactor model's scores, by dimension reduction, are those of a fine grid over all its dimensions", () => {
    const random = seededRandom("bifactor");
    const responses = [
      [1.2, 1.5, 0],
      [0, 1.1, 0],
      [0.7, 2, 0],
      [0, 1.4, 1],
      [0, 0.9, -1.3],
    ].map((a, at) => ({
      item: compositeModel(parametersOf(["MGRM", "M3PL", "MGPCM"][at % 3], a, random)),
      category: 1,
    }));
    const onGrid = new JointScorer(3, { quadrature: { points: 25 } }).score(responses, "EAP");
    const reduced = new JointScorer(3).score(responses, "EAP");
    expect(Math.max(...reduced.map((estimate, at) => apart(estimate, onGrid[at])))).toBeLessThan(0.002);
  });

  test.each([
    ["one dimension", generateBank(150, "GRM", "all").map(({ id, parameters }) => ({ id, ...parameters }))],
    [
      "three",
      Array.from({ length: 12 }, (_, at) => ({
        id: `q${at}`,
        model: "MGRM",
        a: [1, at % 2, 1 - (at % 3)],
        d: [1, 0, -2],
      })),
    ],
  ])("everyone's scores at once are those of each alone, on %s", (_, items) => {
    const random = seededRandom("everyone");
    const answers = Array.from({ length: 30 }, (__, person) =>
      items
        .slice(0, 1 + person * 5)
        .map(({ id }) => ({ person: String(person), item: id, category: person % 3 ? Math.floor(4 * random()) : 3 })),
    );
    const data = responseData(answers.flat());
    const bank = bankOf(items, 1.7);
    const prepared = testOf(bank, { form: { type: "fixed" }, estimate: { method: "EAP" } });
    scorePeople(prepared, data).forEach(({ scales }, person) => {
      const alone = resultOf(prepared, attemptWith(prepared, "", answersIn(prepared, data)(person))).scales;
      expect(scales).toEqual(
        alone.map((own) => ({ ...own, theta: expect.closeTo(own.theta, 3), se: expect.closeTo(own.se, 3) })),
      );
    });
  });
});
