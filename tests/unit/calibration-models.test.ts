import { describe, expect, test } from "vitest";
import { calibrate } from "@/lib/engine/calibration/calibrate";
import { openShard } from "@/lib/engine/calibration/e-step/tasks";
import { rescaleParameters } from "@/lib/engine/calibration/rescale";
import { itemModel } from "@/lib/engine/irt/item-model";
import { mean } from "@/lib/engine/math";
import { simulatedExaminees } from "@/lib/engine/simulation/examinees";
import { simulate } from "@/lib/engine/simulation/simulate";
import { readBank } from "@/lib/formats/read-bank";
import { writeParameters } from "@/lib/formats/write-parameters";
import { createTest, score } from "@/lib/protocols/library";
import mirt from "../fixtures/mirt-models.json";
import { dataOf, fitted, gap, spreadItems } from "../support/calibration";
import { clusteredItems, factorsOf, modelCases, rowsUnder } from "../support/model-cases";

const fits = new Map();
function fitOf(name) {
  const { rows, options } = modelCases[name];
  if (!fits.has(name)) fits.set(name, fitted(dataOf(rows()), options));
  return fits.get(name);
}
const numbersOf = (items, letters) =>
  items.flatMap((item) => letters.flatMap((letter) => item[letter] ?? [])).filter((value) => value);
const errorsOf = (items, letters) =>
  numbersOf(
    items.map(({ se }) => se),
    letters,
  );
const covarianceOf = ({ groups: [{ sd, dimensions }] }) =>
  dimensions?.correlations.flatMap((row, i) => row.map((r, j) => r * dimensions.sds[i] * dimensions.sds[j])) ?? [
    sd ** 2,
  ];
const slopeRatio = (found, items) => mean(numbersOf(found.items, ["a"])) / mean(numbersOf(items, ["a"]));

describe("against mirt", () => {
  test.each([
    ["nominal", ["d"]],
    ["rating_scale", []],
    ["equal", ["a"]],
    ["guessing", ["a", "d"]],
    ["partial_credit", ["a", "d"]],
    ["three_graded", ["a", "d"]],
    ["bifactor", ["a", "d"]],
    ["testlets", ["a", "d"]],
    ["explored", ["d"]],
  ])("%s", async (name, letters) => {
    const expected = mirt[name];
    const found = await fitOf(name);
    expect(found).toMatchObject({ converged: true, parameters: expected.parameters, problems: [] });
    expect(Math.abs(found.log_likelihood - expected.log_likelihood)).toBeLessThan(0.02);
    expect(gap(numbersOf(found.items, letters), expected.estimates)).toBeLessThan(0.01);
    expect(gap(covarianceOf(found), expected.covariance)).toBeLessThan(0.005);
    if (expected.errors) expect(gap(errorsOf(found.items, letters), expected.errors, true)).toBeLessThan(0.01);
  });

  test("nominal slopes and scores, and a rating scale's steps", async () => {
    const nominal = await fitOf("nominal");
    expect(gap(numbersOf(nominal.items, ["a"]), mirt.nominal.slopes)).toBeLessThan(0.002);
    expect(gap([...nominal.scores.theta[0].slice(0, 5)], mirt.nominal.scores)).toBeLessThan(0.001);
    expect(gap(numbersOf((await fitOf("rating_scale")).items, ["b"]), mirt.rating_scale.steps)).toBeLessThan(0.002);
  });

  test.each(["oblimin", "geomin", "promax", "varimax", "quartimax"])("rotation by %s", async (rotation) => {
    const { rows, options } = modelCases.explored;
    const found = await fitted(dataOf(rows()), { ...options, rotation, standard_errors: "none" });
    // Which factor comes first, and which way round, is a convention.
    const sizes = (values) => values.map(Math.abs).sort((one, other) => one - other);
    const { loadings, correlation } = mirt.explored[rotation];
    expect(gap(sizes(found.rotation.loadings.flatMap((own) => own.loadings)), sizes(loadings))).toBeLessThan(0.002);
    expect(Math.abs(covarianceOf(found)[1])).toBeCloseTo(Math.abs(correlation), 2);

    const items = Object.fromEntries(
      found.items.map(({ id, model, a, d }) => [id, { start: { model, a, d }, fixed: true }]),
    );
    const latent = { type: "normal", estimate_mean: false, estimate_sd: false };
    const again = await fitted(dataOf(rows()), {
      items,
      latent,
      factors: factorsOf(found.items),
      standard_errors: "none",
    });
    expect(again.log_likelihood).toBeCloseTo(found.log_likelihood, 2);
    expect(gap([...again.scores.theta[1]], [...found.scores.theta[1]])).toBeLessThan(0.005);
  });
});

describe("with nothing set", () => {
  test("sharp ratings get the slopes and scores of a very fine grid", async () => {
    const items = spreadItems(25, "PCM", 5).map((item) => ({ ...item, a: 3.5 }));
    const data = dataOf(rowsUnder(items, 300, "sharp"));
    const options = { model: "GPCM", standard_errors: "none" };
    const found = await fitted(data, options);
    const fine = await fitted(data, { ...options, quadrature: { points: 301 } });
    expect(gap(numbersOf(found.items, ["a"]), numbersOf(fine.items, ["a"]))).toBeLessThan(0.002);
    expect(
      gap([...found.scores.theta[0], ...found.scores.se[0]], [...fine.scores.theta[0], ...fine.scores.se[0]]),
    ).toBeLessThan(0.001);
    expect(found.problems.map(({ code }) => code)).not.toContain("coarse_grid");
  });

  test("a wide population is not cut off", async () => {
    const items = spreadItems(20).map((item) => ({ ...item, a: 1, b: 3 * item.b }));
    const data = dataOf(rowsUnder(items, 500, "wide", { sd: 3 }));
    const wide = await fitted(data, { model: "Rasch", quadrature: { points: 201, range: [-25, 25] } });
    expect((await fitted(data, { model: "Rasch" })).groups[0].sd).toBeCloseTo(wide.groups[0].sd, 2);
  });

  test("slopes and correlations in five dimensions are unbiased", async () => {
    const items = clusteredItems("MGRM", 5, 5).map((item) => ({ ...item, a: item.a.map((slope) => 1.6 * slope) }));
    const found = await fitted(dataOf(rowsUnder(items, 600, "five", { correlation: 0.6 })), {
      factors: factorsOf(items),
      standard_errors: "none",
    });
    expect(Math.abs(slopeRatio(found, items) - 1)).toBeLessThan(0.04);
    expect(mean(covarianceOf(found).filter((r) => r !== 1))).toBeCloseTo(0.6, 1);
  });

  test("a bifactor model may have a dozen specific factors", async () => {
    const items = clusteredItems("MGRM", 12, 4, { general: true });
    const found = await fitted(dataOf(rowsUnder(items, 400, "dozen")), {
      factors: factorsOf(items),
      correlated: false,
      standard_errors: "none",
    });
    expect(found).toMatchObject({ converged: true, parameters: 48 * 5 });
    expect(Math.abs(slopeRatio(found, items) - 1)).toBeLessThan(0.08);
  });

  test("groups, and both kinds of standard error, are those of a fine grid", async () => {
    const items = clusteredItems("M2PL", 2, 4);
    const rows = [
      ...rowsUnder(items, 300, "one", { correlation: 0.3 }),
      ...rowsUnder(items, 300, "two", { mean: 0.4, correlation: 0.5 }),
    ];
    const data = dataOf(rows, { groups: rows.map((_, at) => (at < 300 ? "a" : "b")) });
    for (const kind of ["observed", "cross_product"]) {
      const options = { factors: factorsOf(items), standard_errors: kind };
      const figures = ({ items: own, groups: [, { mean: centre, sd, se, dimensions }] }) => [
        centre,
        sd,
        se.mean,
        se.sd,
        dimensions.correlation_se[0][1],
        ...errorsOf(own, ["a", "d"]),
      ];
      const onGrid = await fitted(data, { ...options, quadrature: { points: 41, range: [-8, 8] } });
      expect(gap(figures(await fitted(data, options)), figures(onGrid), true)).toBeLessThan(0.005);
    }
  });

  test("an item that repeats another is steadied on several dimensions too", async () => {
    const items = clusteredItems("MGRM", 2, 5);
    const rows = rowsUnder(items, 400, "twins").map(([, twin, ...rest]) => [twin, twin, ...rest]);
    const found = await fitted(dataOf(rows), { factors: factorsOf(items), standard_errors: "none" });
    expect(found.items.map(({ problems }) => problems.includes("steep_slope"))).toEqual(items.map((_, at) => at < 2));
    expect(found.cycles).toBeLessThan(400);
  });

  test("threads give the same", async () => {
    const { rows, options } = modelCases.three_graded;
    const shards = [];
    function start(source) {
      const perform = openShard(structuredClone(source));
      shards.push(perform);
      return { perform: async (task) => perform(task), close() {} };
    }
    const figures = ({ items, scores }) => [...numbersOf(items, ["a"]), ...errorsOf(items, ["a"]), ...scores.theta[2]];
    const data = dataOf([...rows(), ...rowsUnder(clusteredItems("MGRM", 3, 4), 600, "more")]);
    const shared = await fitted(data, options, { threads: { most: 1, start } });
    expect([shards.length, gap(figures(shared), figures(await fitted(data, options))) < 1e-3]).toEqual([1, true]);
  });
});

describe("a grid that is named", () => {
  test("serves a bifactor model by dimension reduction, with Gauss-Hermite points too", async () => {
    const { rows, options } = modelCases.testlets;
    const quadrature = { rule: "gauss_hermite", points: 24 };
    const found = await fitted(dataOf(rows()), { ...options, quadrature, standard_errors: "none" });
    expect([found.points.length, found.log_likelihood]).toEqual([24, expect.closeTo(mirt.testlets.log_likelihood, 1)]);
  });

  test("of Gauss-Hermite points comes to the same fit on one dimension", async () => {
    const { rows, options } = modelCases.equal;
    const found = await fitted(dataOf(rows()), { ...options, quadrature: { rule: "gauss_hermite", points: 61 } });
    expect(found.log_likelihood).toBeCloseTo(mirt.equal.log_likelihood, 2);
  });
});

describe("the newer models", () => {
  test.each(["nominal", "rating_scale", "guessing", "partial_credit"])(
    "%s: a fit is a bank, for files, scores, adaptive tests and anchors",
    async (name) => {
      const found = await fitOf(name);
      const { text } = writeParameters(found, "csv");
      const bank = readBank(new TextEncoder().encode(text), "bank.csv");
      expect(found.items).toMatchObject(bank.items.map(({ parameters }) => parameters));

      const rows = modelCases[name].rows();
      const top = Math.max(...rows.flat());
      const answers = found.items.map(({ id }, at) => ({ itemId: id, score: rows[0][at] / top }));
      const prepared = createTest(found, { estimate: { method: "EAP" }, stop: { max_items: 5 } });
      expect(score(prepared, answers).scales[0].theta).toBeCloseTo(found.scores.theta[0][0], 2);
      const { summary } = simulate(prepared, simulatedExaminees(prepared, { count: 150, seed: "1" }), { seed: "1" });
      expect(Math.abs(summary.rmse / summary.meanSe - 1)).toBeLessThan(0.15);

      const anchors = found.items
        .slice(1)
        .map(({ id, model, a, b, c, d }) => [id, { start: { model, a, b, c, d }, fixed: true }]);
      const anchored = await fitted(dataOf(rows), { ...modelCases[name].options, items: Object.fromEntries(anchors) });
      expect(gap(numbersOf(anchored.items, ["a", "b", "d"]), numbersOf(found.items, ["a", "b", "d"]))).toBeLessThan(
        0.01,
      );
    },
  );

  test("a nominal fit does not depend on how its categories are numbered", async () => {
    const rows = modelCases.nominal.rows().map((row) => row.map((category, item) => (category + item) % 4));
    expect((await fitted(dataOf(rows), { model: "NRM" })).log_likelihood).toBeCloseTo(mirt.nominal.log_likelihood, 2);
  });

  test("a nominal item's lowest answer is the one with the least slope, and its curves survive a change of scale", () => {
    const item = { model: "NRM", a: [0, -1, 2], d: [0, 0.5, 0] };
    const prepared = createTest(
      { items: [{ id: "q", ...item }] },
      { form: { type: "fixed" }, estimate: { method: "ML" } },
    );
    const [middle, lowest] = [0, 0.5].map((share) => score(prepared, [{ itemId: "q", score: share }]).scales[0]);
    expect([middle.flag, lowest.flag, lowest.theta]).toEqual([undefined, "extreme", -5]);
    const moved = itemModel(rescaleParameters(item, { slope: 2, intercept: 1 }), 1);
    expect(gap(moved.logProbabilities(1.6), itemModel(item, 1).logProbabilities(0.3))).toBeLessThan(1e-12);
  });

  test("equal difficulties are one parameter", async () => {
    const found = await fitted(dataOf(modelCases.equal.rows()), { equal: [{ parameter: "b", items: ["i1", "i3"] }] });
    expect([found.parameters, found.items[0].b, found.items[0].se.b]).toEqual([
      15,
      found.items[2].b,
      found.items[2].se.b,
    ]);
  });

  test.each([
    [{ equal: [{ parameter: "c", items: ["i1"] }] }, "no c to hold equal"],
    [{ equal: [{ parameter: "a", items: ["i1", "q"] }] }, "no item q"],
    [{ equal: [0, 1].map(() => ({ parameter: "a", items: ["i1"] })) }, "two lists"],
    [{ correlated: false }, "needs factors"],
    [{ rotation: "varimax" }, "dimensions that are explored"],
    [{ testlets: { one: ["i1", "i2"], two: ["i2", "i3"] } }, "in one of them at most"],
    [{ model: "NRM", dimensions: 2 }, "needs the model"],
  ])("%j is refused", async (options, words) => {
    const { problems } = await calibrate(dataOf(modelCases.equal.rows()), options);
    expect(problems[0].message).toContain(words);
  });
});
