import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { classicalByGroup, classicalStatistics } from "@/lib/engine/diagnostics/classical";
import { compareModels } from "@/lib/engine/diagnostics/compare-models";
import { diagnose } from "@/lib/engine/diagnostics/diagnosis";
import { itemDif } from "@/lib/engine/diagnostics/dif";
import { dimensionality } from "@/lib/engine/diagnostics/dimensionality";
import { answeredItems } from "@/lib/engine/diagnostics/latent";
import { likelihoodRatioDif } from "@/lib/engine/diagnostics/likelihood-ratio-dif";
import { localDependence } from "@/lib/engine/diagnostics/local-dependence";
import { overallFit } from "@/lib/engine/diagnostics/overall-fit";
import { personFit } from "@/lib/engine/diagnostics/person-fit";
import { drawNormal } from "@/lib/engine/random";
import { dataOf, fitted, gap, simulated, spreadItems } from "../support/calibration";
import golden from "../support/golden/model-checks.json";
import { factorItems, programmeCases } from "../support/programme-cases";

const column = (rows, name) => rows.map((row) => row[name]);
const numbered = (...numbers) => numbers.map((number) => `i${number}`);
const confirmatory = { model: "M2PL", factors: { A: numbered(1, 3, 5, 7, 9), B: numbered(2, 4, 6, 8, 10) } };

async function fit(name, options = {}) {
  const { rows, groups } = programmeCases[name]();
  const data = dataOf(rows, { groups });
  return { rows, data, scale: await fitted(data, { standard_errors: "none", ...options }) };
}

describe("against R", () => {
  test.each([
    ["binary", "Rasch", { model: "Rasch" }],
    ["binary", "2PL", {}],
    ["graded", "GRM", {}],
    ["factors", "2PL", {}],
    ["factors", "confirmatory", confirmatory],
    ["factors", "exploratory", { model: "M2PL" }],
  ])("overall fit of the %s answers by the %s model", async (name, model, options) => {
    const { data, scale } = await fit(name, options);
    const { m2, df, ...rest } = golden[name][model];
    const found = overallFit(data, scale);
    expect(found.df).toBe(df);
    expect(found.m2 / m2).toBeCloseTo(1, 3);
    expect(
      gap(
        Object.keys(rest).map((field) => found[field]),
        Object.values(rest),
      ),
    ).toBeLessThan(1e-4);
  });

  test("overall fit of ratings too few for M2*", async () => {
    const { data, scale } = await fit("short", { model: "GPCM" });
    expect(overallFit(data, scale)).toMatchObject({ statistic: "C2", df: 5, m2: expect.closeTo(golden.short.c2, 3) });
  });

  test.each([
    ["binary", {}],
    ["graded", {}],
    ["factors", confirmatory],
  ])("Q3 of the %s answers", async (name, options) => {
    const { data, scale } = await fit(name, options);
    const pairs = localDependence(data, scale, scale.scores.theta);
    const first = data.itemIds.slice(1).map((id) => pairs.find(({ items }) => items.join() === `i1,${id}`).q3);
    expect(gap(first, golden[name].q3)).toBeLessThan(1e-3);
    expect(column(pairs, "q3")).toEqual(column(pairs, "q3").toSorted((a, b) => b - a));
  });

  test.each(["binary", "graded"])("person fit of the %s answers", async (name) => {
    const { rows, data, scale } = await fit(name);
    const items = answeredItems(data, scale);
    const found = rows.slice(0, 4).map((row, person) =>
      personFit(
        items.map((item, at) => ({ ...item, category: row[at] })),
        [scale.scores.theta[0][person]],
      ),
    );
    for (const [field, expected] of Object.entries(golden[name].person_fit))
      expect(gap(column(found, field), expected), field).toBeLessThan(1e-3);
  });

  test("eigenvalues, and the comparison of two models", async () => {
    const rasch = await fit("binary", { model: "Rasch" });
    const { data, scale } = await fit("binary");
    expect(gap(dimensionality(data, scale).eigenvalues.slice(0, 3), golden.binary.eigenvalues)).toBeLessThan(1e-6);
    const found = compareModels([
      { name: "Rasch", calibration: rasch.scale },
      { name: "2PL", calibration: scale },
    ]);
    const { chi_square, df, ...criteria } = golden.binary.comparison;
    for (const [field, expected] of Object.entries(criteria))
      expect(gap(column(found, field), expected)).toBeLessThan(0.01);
    expect(column(found, "against")).toEqual([
      undefined,
      expect.objectContaining({ name: "Rasch", df, chi_square: expect.closeTo(chi_square, 2) }),
    ]);
  });

  test("DIF by likelihood ratio, plain and purified, and purified Mantel-Haenszel", async () => {
    const { rows, groups } = programmeCases.groups();
    const data = dataOf(rows, { groups });
    const plain = (await likelihoodRatioDif(data)).value;
    expect(gap(column(plain, "chi_square"), golden.groups.ratio)).toBeLessThan(1e-3);
    expect(gap(column(plain, "p_adjusted"), golden.groups.p_adjusted)).toBeLessThan(1e-3);
    const purified = (await likelihoodRatioDif(data, { purify: true })).value;
    expect(
      gap([purified[2].chi_square, purified[0].chi_square], Object.values(golden.groups.purified_ratio)),
    ).toBeLessThan(1e-3);
    expect(
      purified.filter(({ flagged }) => flagged).map(({ id, effects }) => [id, Math.sign(effects[0].effect)]),
    ).toEqual([
      ["i3", -1],
      ["i6", -1],
    ]);
    const matched = itemDif(data, { purify: true });
    for (const [field, expected] of Object.entries(golden.groups.purified_mh))
      expect(gap(column(matched, field), expected, true)).toBeLessThan(1e-6);
    expect(
      column(
        matched.filter(({ anchor }) => !anchor),
        "id",
      ),
    ).toEqual(["i3", "i6"]);
  });

  test("overall fit of two groups", async () => {
    const { data, scale } = await fit("groups");
    const { m2, df } = overallFit(data, scale);
    expect([m2 / golden.groups.overall.m2, df]).toEqual([expect.closeTo(1, 2), golden.groups.overall.df]);
  });
});

describe("on simulated answers", () => {
  const items = spreadItems(20);
  const scale = { items, scaling: 1 };
  const { rows } = simulated(items, 1500);

  test("a model that holds raises nothing, and a repeated item is the one dependent pair", () => {
    const sound = diagnose(dataOf(rows), scale);
    expect(sound).toMatchObject({ dimensionality: { extra: 0 }, population: [{ source: "stated" }] });
    expect(sound.overall_fit.p).toBeGreaterThan(0.01);
    expect(sound.person_fit.misfitting / sound.person_fit.n).toBeLessThan(0.025);
    const copied = rows.map((row, person) => (person % 2 ? row.with(10, row[9]) : row));
    const { local_dependence: pairs, overall_fit } = diagnose(dataOf(copied), scale);
    expect(
      column(
        pairs.filter(({ flagged }) => flagged),
        "items",
      ),
    ).toEqual([["i10", "i11"]]);
    expect(overall_fit.p).toBeLessThan(1e-6);
  });

  test("someone who fails the easy items and passes the hard ones fits worst", () => {
    const { person_fit } = diagnose(dataOf([items.map(({ b }) => Number(b > 0)), ...rows]), scale);
    expect(person_fit.worst[0].id).toBe("1");
  });

  test("a second dimension is found", async () => {
    const { data, scale: one } = await fit("factors");
    expect(dimensionality(data, one).extra).toBe(1);
  });

  test("a true model of four dimensions fits", () => {
    const joint = factorItems(12, 4);
    const answers = simulated(joint, 2000, { draw: (random) => Array.from({ length: 4 }, () => drawNormal(random)) });
    expect(overallFit(dataOf(answers.rows), { items: joint, scaling: 1 })).toMatchObject({
      df: 78 - 24,
      p: expect.toSatisfy((p) => p > 0.01),
    });
  });

  test("weights count as repeated rows, whatever is missing", () => {
    const some = simulated(items.slice(0, 6), 150, { missing: 0.05 }).rows;
    const weights = some.map((_, person) => person % 3);
    const repeated = some.flatMap((row, person) => Array(weights[person]).fill(row));
    const figures = (data) => {
      const found = diagnose(data, scale);
      return [
        found.overall_fit.m2,
        found.person_fit.n,
        ...column(found.local_dependence, "q3"),
        ...found.dimensionality.eigenvalues,
      ];
    };
    expect(gap(figures(dataOf(some, { weights })), figures(dataOf(repeated)))).toBeLessThan(1e-6);
  });

  test("each group has its own classical statistics, on the whole table's top categories", () => {
    const found = classicalByGroup(
      dataOf(
        [
          [2, 1],
          [1, 0],
          [0, 1],
          [1, 0],
        ],
        { groups: [..."abab"] },
      ),
    );
    expect(found[0]).toEqual({
      group: "a",
      ...classicalStatistics(
        dataOf([
          [2, 1],
          [0, 1],
        ]),
      ),
    });
    expect(found[1].items[0].p).toBe(0.5);
  });

  test("no table makes a figure other than a finite number or null", () => {
    const small = { items: [...spreadItems(3), { ...spreadItems(4, "GRM")[3] }], scaling: 1 };
    const row = fc.tuple(...[1, 1, 1, 3].map((top) => fc.option(fc.nat(top))));
    fc.assert(
      fc.property(fc.array(row, { minLength: 1, maxLength: 6 }), fc.constantFrom(1, 100), (table, weight) => {
        const data = dataOf(table, { weights: table.map(() => weight), groups: table.map((_, at) => "ab"[at % 2]) });
        JSON.stringify(diagnose(data, small, { purify: true }), (key, value) =>
          typeof value === "number" && !Number.isFinite(value) ? expect.fail(`${key} is ${value}`) : value,
        );
      }),
      { numRuns: 30 },
    );
  });
});
