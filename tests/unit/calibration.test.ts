import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { calibrate } from "@/lib/engine/calibration/calibrate";
import { openShard } from "@/lib/engine/calibration/e-step/tasks";
import { modelWords } from "@/lib/engine/calibration/names";
import { responseData } from "@/lib/engine/calibration/response-data";
import { drawNormal } from "@/lib/engine/random";
import { chances, dataOf, fitted, gap, simulated, spreadItems } from "../support/calibration";

const valuesOf = (items, names = ["a", "b", "c", "d"]) =>
  items.flatMap((item) => names.flatMap((name) => item[name] ?? []));
const codesOf = ({ problems }) => problems.map(({ item, code }) => `${item ?? "run"}: ${code}`);

/** The marginal log likelihood, from the textbook formulas. */
function logLikelihood(items, rows, { mean = 0, sd = 1 } = {}) {
  const points = Array.from({ length: 49 }, (_, q) => -6 + q / 4);
  const density = points.map((theta) => Math.exp(-0.5 * ((theta - mean) / sd) ** 2));
  const tables = points.map((theta) => items.map((item) => chances(item, theta)));
  const total = (values) => values.reduce((x, y) => x + y);
  const chanceOf = (row) =>
    total(tables.map((table, q) => row.reduce((p, k, j) => (k === null ? p : p * table[j][k]), density[q])));
  return total(rows.map((row) => Math.log(chanceOf(row) / total(density))));
}

const items = spreadItems(6);
const { rows, thetas } = simulated(items, 600, { missing: 0.1 });
const data = dataOf(rows);

describe("calibration", () => {
  test("gives mirt 1.45.1's figures for the LSAT's section 6, from Bock and Lieberman's (1970) counts of patterns", async () => {
    const weights = "3 6 2 11 1 1 3 4 1 8 0 16 0 3 2 15 10 29 14 81 3 28 15 80 16 56 21 173 11 61 28 298"
      .split(" ")
      .map(Number);
    const patterns = weights.map((_, at) => [...at.toString(2).padStart(5, "0")].map(Number));
    const found = await fitted(dataOf(patterns, { weights }));
    expect(found.log_likelihood).toBeCloseTo(-2466.653, 3);
    expect(gap(valuesOf(found.items, ["a"]), [0.8256, 0.7228, 0.8908, 0.6884, 0.6569])).toBeLessThan(1e-3);
    expect(gap(valuesOf(found.items, ["b"]), [-3.3589, -1.37, -0.2797, -1.8664, -3.1258])).toBeLessThan(1e-3);
  });

  test.each(["2PL", "3PL", "4PL", "GRM", "GPCM", "PCM"])(
    "recovers simulated %s items within their errors",
    async (model) => {
      const truth = spreadItems(12, model);
      const sample = simulated(truth, 3000, { missing: 0.1 }).rows;
      const found = await fitted(dataOf(sample), { model });
      expect(found).toMatchObject({ converged: true, first_order: true, second_order: true });
      expect(found.log_likelihood).toBeCloseTo(logLikelihood(found.items, sample, found.groups[0]), 6);
      const [estimates, errors] = [
        valuesOf(found.items, ["b"]),
        valuesOf(
          found.items.map(({ se }) => se),
          ["b"],
        ),
      ];
      valuesOf(truth, ["b"]).forEach((b, at) => expect(Math.abs(estimates[at] - b)).toBeLessThan(4 * errors[at]));
    },
  );

  test("recovers graded items on two correlated dimensions", async () => {
    const truth = Array.from({ length: 8 }, (_, at) => ({ a: at < 4 ? [1.5, 0] : [0, 1.5], d: [1, -1] }));
    const draw = (random, z = drawNormal(random)) => [z, 0.5 * z + Math.sqrt(0.75) * drawNormal(random)];
    const factors = { one: ["i1", "i2", "i3", "i4"], two: ["i5", "i6", "i7", "i8"] };
    const found = await fitted(dataOf(simulated(truth, 2000, { draw }).rows), {
      model: "MGRM",
      factors,
      quadrature: { points: 21 },
    });
    expect(gap(valuesOf(found.items), valuesOf(truth))).toBeLessThan(0.35);
    expect(found.groups[0].dimensions.correlations[0][1]).toBeCloseTo(0.5, 1);
  });

  test.each([
    ["normal", { mean: 2, sd: 0.3 }, (a) => -0.5 * ((a - 2) / 0.3) ** 2],
    ["lognormal", { meanlog: 0.5, sdlog: 0.2 }, (a) => -Math.log(a) - 0.5 * ((Math.log(a) - 0.5) / 0.2) ** 2],
    ["beta", { alpha: 3, beta: 4 }, (a) => 2 * Math.log(a) + 3 * Math.log(1 - a)],
    ["beta4", { alpha: 3, beta: 4, min: 0.5, max: 4 }, (a) => 2 * Math.log(a - 0.5) + 3 * Math.log(4 - a)],
  ])("with a %s prior on one slope ends at the posterior mode", async (type, shape, logPrior) => {
    const found = (await fitted(data, { items: { i2: { priors: { a: { type, ...shape } } } } })).items;
    const objective = (a) => logPrior(a) + logLikelihood(found.with(1, { ...found[1], a }), rows);
    expect((objective(found[1].a + 1e-5) - objective(found[1].a - 1e-5)) / 2e-5).toBeCloseTo(0, 2);
  });

  test("counts a weight as so many people, and an answer listed twice once", async () => {
    const weights = rows.map((_, at) => at % 3);
    const answers = rows.flatMap((row, person) =>
      row.flatMap((category, item) =>
        category === null ? [] : { person: String(person), item: `i${item + 1}`, category },
      ),
    );
    const again = answers.map((answer) => ({ ...answer, category: 0 }));
    const weighted = await fitted(
      responseData([...answers, ...again], { itemIds: data.itemIds, weightOf: (person) => weights[person] }),
    );
    const repeated = await fitted(dataOf(rows.flatMap((row, at) => Array(weights[at]).fill(row))));
    const figures = (found) => [found.bic, ...valuesOf(found.items), ...valuesOf(found.items.map(({ se }) => se))];
    expect(gap(figures(weighted), figures(repeated))).toBeLessThan(1e-4);
  });

  test("keeps what is fixed, and shares what is common", async () => {
    const fixed = await fitted(data, {
      items: { i1: { start: { a: 0.9 }, fixed: ["a"] }, i2: { start: { b: -1 }, fixed: ["b"] } },
    });
    expect(fixed.items).toMatchObject([
      { a: 0.9, se: { a: null, b: expect.any(Number) } },
      { b: -1, se: { b: null } },
      {},
      {},
      {},
      {},
    ]);
    const common = await fitted(data, { model: "3PL", guessing: "common", common_slope: true });
    expect([
      new Set(valuesOf(common.items, ["a"])).size,
      new Set(valuesOf(common.items, ["c"])).size,
      common.parameters,
    ]).toEqual([1, 1, 8]);
    expect(new Set(valuesOf((await fitted(data, { model: "3PL", guessing: 0.25 })).items, ["c"]))).toEqual(
      new Set([0.25]),
    );
  });

  test("gives the same curves under another D, scale, reference group or way to state the normal", async () => {
    const plain = await fitted(data);
    const points = Array.from({ length: 49 }, (_, q) => -6 + q / 4);
    const latent = { type: "weights", points, weights: points.map((theta) => Math.exp(-0.5 * theta ** 2)) };
    const moved = await fitted(data, { scaling: 1.7, latent, rescale: { mean: 50, sd: 10 } });
    expect(
      gap(
        valuesOf(moved.items.map(({ a, b }) => ({ a: a * 17, b: (b - 50) / 10 }))),
        valuesOf(plain.items, ["a", "b"]),
      ),
    ).toBeLessThan(1e-4);
    expect(moved.scores.theta[0][0]).toBeCloseTo(50 + 10 * plain.scores.theta[0][0], 3);
    const grouped = dataOf(rows, { groups: thetas.map((theta, at) => (theta > (at % 5) - 2 ? "high" : "low")) });
    const [high, low] = await Promise.all(
      ["high", "low"].map((reference_group) => fitted(grouped, { reference_group })),
    );
    expect(low.groups[1]).toMatchObject({ name: "high", sd: expect.closeTo(1 / high.groups[1].sd, 2) });
  });

  test("has bootstrap errors near those of the information", async () => {
    const large = dataOf(simulated(items, 4000).rows);
    const [observed, resampled] = await Promise.all(
      ["observed", "bootstrap"].map((standard_errors) => fitted(large, { standard_errors })),
    );
    const errorsOf = (found) => valuesOf(found.items.map(({ se }) => se));
    expect(gap(errorsOf(resampled), errorsOf(observed), true)).toBeLessThan(0.2);
  });

  test("gives the same when its people are shared out between threads", async () => {
    const large = dataOf(simulated(spreadItems(30), 8000, { missing: 0.2 }).rows);
    const shards = [];
    const start = (patterns, shard = openShard(patterns)) => (
      shards.push(shard),
      { perform: async (task) => shard(task), close() {} }
    );
    const options = { quadrature: { points: 601 }, tolerance: 0.01, standard_errors: "cross_product" };
    const [alone, shared] = [
      await fitted(large, options),
      await fitted(large, options, { threads: { most: 1, start } }),
    ];
    const figures = (found) => [
      ...valuesOf(found.items),
      ...valuesOf(found.items.map(({ se }) => se)),
      ...found.scores.theta[0],
    ];
    expect([shards.length, gap(figures(shared), figures(alone)) < 1e-8]).toEqual([1, true]);
  });

  test("reports its progress, and stops when told to", async () => {
    const shares = [];
    await fitted(data, {}, { onProgress: ({ share }) => shares.push(share) });
    expect([shares.length > 5, shares.at(-1), shares]).toEqual([true, 1, shares.toSorted()]);
    const onProgress = () => {
      throw new Error("Cancelled");
    };
    await expect(calibrate(data, {}, { onProgress })).rejects.toThrow("Cancelled");
  });
});

describe("awkward data", () => {
  const withItem = (of) => dataOf(rows.map((row, at) => [...row, of(row, at)]));

  test.each([
    ["no_variation", () => 1, 6],
    ["too_few_answers", (_, at) => (at < 5 ? at % 2 : null), 6],
    ["few_answers", (row, at) => (at < 40 ? row[2] : null), 7],
    [
      "empty_category",
      (row, at) => (at % 4 ? (row[1] ?? 0) + 2 * (row[3] ?? 0) * (row[1] ?? 0) : 3 * (row[5] ?? 0)),
      7,
    ],
    ["negative_slope", (row, at) => 1 - (row[at % 6] ?? 0), 7],
    ["steep_slope", (row) => row[2], 7],
  ])("is named as %s, and the rest is calibrated", async (code, of, count) => {
    const found = await fitted(withItem(of));
    expect(codesOf(found)).toContain(`i7: ${code}`);
    expect([found.converged, found.items.length]).toEqual([true, count]);
  });

  test("never passes for converged when cycles run out, a slope runs away or the model is not identified", async () => {
    expect(codesOf(await fitted(data, { max_cycles: 3 }))).toContain("run: not_converged");
    expect(
      (
        await fitted(
          withItem((row) => row[2]),
          { default_priors: false },
        )
      ).converged,
    ).toBe(false);
    expect(await fitted(dataOf(rows.map((row) => row.slice(2, 4))))).toMatchObject({
      converged: false,
      second_order: false,
    });
  });

  test("is named when the grid is too coarse or too narrow for it", async () => {
    expect(codesOf(await fitted(data))).toEqual([]);
    expect(codesOf(await fitted(data, { quadrature: { points: 7 } }))).toContain("run: coarse_grid");
    expect(codesOf(await fitted(data, { quadrature: { range: [-1, 1] } }))).toContain("run: narrow_grid");
  });

  test("is refused with the option at fault", async () => {
    const faults = async (own, options) => (await calibrate(own, options)).problems.map(({ path }) => path);
    expect(await faults(data, { items: { other: {} }, reference_group: "x" })).toEqual([
      "items.other",
      "reference_group",
    ]);
    expect(
      await faults(
        withItem((_, at) => at % 3),
        { model: "2PL" },
      ),
    ).toEqual(["i7"]);
  });

  test("ends in finite numbers, whatever the table and the model", async () => {
    const table = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 4 })).chain(([length, top]) =>
      fc.array(fc.array(fc.option(fc.nat(top)), { minLength: length, maxLength: length }), {
        minLength: 1,
        maxLength: 40,
        size: "max",
      }),
    );
    const options = fc.record(
      {
        model: fc.constantFrom(...Object.keys(modelWords)),
        default_priors: fc.boolean(),
        min_answers: fc.constant(0),
        latent: fc.constant({ type: "histogram" }),
      },
      { requiredKeys: ["model"] },
    );
    await fc.assert(
      fc.asyncProperty(table, options, fc.boolean(), async (own, settings, isGrouped) => {
        const isJoint = settings.model.startsWith("M");
        const given = {
          ...settings,
          max_cycles: 40,
          quadrature: { points: isJoint ? 7 : 21 },
          rating_model: /^\dPL/.test(settings.model) ? "GRM" : undefined,
        };
        const result = await calibrate(
          dataOf(own, { groups: (isGrouped && own.map((_, at) => String(at % 2))) || undefined }),
          given,
        );
        const check = (key, value) =>
          typeof value === "number" && !Number.isFinite(value) ? expect.fail(`${key} is ${value}`) : value;
        JSON.stringify(result, check);
      }),
      { numRuns: 150 },
    );
  });
});
