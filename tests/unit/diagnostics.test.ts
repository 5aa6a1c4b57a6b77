import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chiSquareTail } from "@/lib/engine/chi-square";
import { classicalStatistics } from "@/lib/engine/diagnostics/classical";
import { curves } from "@/lib/engine/diagnostics/curves";
import { itemDif } from "@/lib/engine/diagnostics/dif";
import { distractorAnalysis } from "@/lib/engine/diagnostics/distractors";
import { itemDrift } from "@/lib/engine/diagnostics/drift";
import { itemFit } from "@/lib/engine/diagnostics/item-fit";
import { compareGroups } from "@/lib/engine/diagnostics/mantel-haenszel";
import { observedPoints } from "@/lib/engine/diagnostics/observed-points";
import { Posteriors } from "@/lib/engine/diagnostics/posteriors";
import { restAbilities } from "@/lib/engine/diagnostics/rest-abilities";
import { itemModel } from "@/lib/engine/irt/item-model";
import { eap } from "@/lib/engine/scoring/eap";
import { chances, dataOf, simulated, spreadItems } from "../support/calibration";

const items = [...spreadItems(16).slice(0, 14), ...spreadItems(16, "GRM").slice(14)];
const scale = { items, scaling: 1 };
const { rows, thetas } = simulated(items, 3000);
const flagged = (list, isFlagged) => list.filter(isFlagged).map(({ id }) => id);

test.each([
  [3.841458820694124, 1, 0.05],
  [10, 2, Math.exp(-5)],
  [1, 4, 1.5 * Math.exp(-0.5)],
  [124.342, 100, 0.05],
])("a chi-square of %d on %d degrees of freedom has the tail %d", (statistic, df, p) => {
  expect(chiSquareTail(statistic, df)).toBeCloseTo(p, 5);
});

test("classical statistics match a table worked by hand", () => {
  // The totals are 3, 2, 1 and 0, of variance 5/3; the items' variances are 1/4, 1/3 and 1/4.
  const found = classicalStatistics(
    dataOf([
      [1, 1, 1],
      [1, 1, 0],
      [1, 0, 0],
      [0, 0, 0],
    ]),
  );
  expect(found.alpha).toBeCloseTo(0.75, 12);
  expect(found.items[1]).toMatchObject({
    p: 0.5,
    point_biserial: expect.closeTo(2 / Math.sqrt(5), 12),
    biserial: expect.closeTo(Math.sqrt(0.4 * Math.PI), 9),
  });
});

test("scores by the kernel, and without one item, are those of the plain EAP", () => {
  const sparse = simulated(items, 300, { missing: 0.4 }).rows;
  const plain = (row) =>
    eap(row.flatMap((category, at) => (category === null ? [] : { item: itemModel(items[at], 1), category })));
  const [{ theta, se }, rest] = [new Posteriors(dataOf(sparse), scale).scores(), restAbilities(dataOf(sparse), scale)];
  sparse.forEach((row, person) => {
    expect({ theta: theta[person], se: se[person] }).toEqual({
      theta: expect.closeTo(plain(row).theta, 10),
      se: expect.closeTo(plain(row).se, 10),
    });
    expect(rest(person, 15)).toEqual(
      row[15] === null ? undefined : expect.closeTo(plain(row.with(15, null)).theta, 10),
    );
  });
});

describe("items that have changed", () => {
  const changed = items
    .with(6, { ...items[6], b: items[6].b - 0.8 })
    .with(15, { ...items[15], b: items[15].b.map((b) => b + 0.8) });
  const later = simulated(changed, 3000, { seed: "later" }).rows;

  test("are flagged as drifting, each in its direction, and no others", () => {
    expect(flagged(itemDrift(dataOf(rows), scale).items, (item) => item.flagged)).toEqual([]);
    const found = itemDrift(dataOf(later), scale, { purify: true }).items;
    expect(flagged(found, (item) => item.flagged)).toEqual(["i7", "i16"]);
    expect([found[6].shift > 0.1, found[15].shift < -0.1]).toEqual([true, true]);
  });

  test("have observed points off their curves, where the others' lie on them", () => {
    const gaps = observedPoints(dataOf(later), scale).map(({ id, points }) => ({
      id,
      gap: Math.max(...points.map((own) => Math.abs(own.observed - own.expected))),
    }));
    expect(flagged(gaps, ({ gap }) => gap > 0.12)).toEqual(["i7", "i16"]);
  });

  test("misfit by S-X2, and show DIF between those before and after", () => {
    expect(flagged(itemFit(dataOf(rows), scale), ({ p }) => p < 0.001)).toEqual([]);
    expect(flagged(itemFit(dataOf(later), scale), ({ p }) => p < 1e-20)).toEqual(["i7", "i16"]);
    const both = dataOf([...rows, ...later], { groups: [...rows.map(() => "before"), ...later.map(() => "later")] });
    for (const abilities of [undefined, new Posteriors(both, scale).scores().theta]) {
      const found = itemDif(both, { abilities });
      expect(flagged(found, ({ size }) => size !== "A")).toEqual(["i7", "i16"]);
      expect([found[6].delta > 0, found[15].effect < 0]).toEqual([true, true]);
    }
  });
});

test("one stratum's Mantel-Haenszel figures are those of its two-by-two table", () => {
  expect(compareGroups([{ reference: [10, 30], focal: [20, 20] }], 2)).toMatchObject({
    odds_ratio: 3,
    se_log_odds_ratio: expect.closeTo(Math.sqrt(1 / 10 + 1 / 30 + 2 / 20), 12),
    chi_square: expect.closeTo((4.5 ** 2 * 80 * 80 * 79) / (40 * 40 * 30 * 50), 12),
  });
});

test("a wrong key is suspected, and a right one is not", () => {
  const choices = rows.map((row, at) => ({
    options: [row[8] ? "B" : at % 40 ? "AC"[at % 2] : "D"],
    ability: thetas[at],
  }));
  const keyed = (key) =>
    distractorAnalysis(
      [..."ABCD"].map((id) => ({ id, isKey: id === key })),
      choices,
    );
  expect([keyed("A").suspect, keyed("B").suspect, keyed("B").unused]).toEqual(["B", null, ["D"]]);
  expect(keyed("B").options[1].by_third).toEqual(keyed("B").options[1].by_third.toSorted());
});

test("a test's curves are the sums of its items'", () => {
  const { test: whole, items: each } = curves({ items: items.slice(0, 2), scaling: 1, points: [0.5] });
  const rights = items.slice(0, 2).map((item) => chances(item, 0.5)[1]);
  expect(each[1].probabilities[1][0]).toBeCloseTo(rights[1], 12);
  expect(whole.expected[0]).toBeCloseTo(rights[0] + rights[1], 12);
  expect(whole.se[0]).toBeCloseTo(
    rights.reduce((total, p, at) => total + items[at].a ** 2 * p * (1 - p), 0) ** -0.5,
    12,
  );
});

test("no table makes a diagnostic other than a finite number or null", () => {
  const small = {
    items: [items[0], items[1], items[15]].map((item, at) => ({ ...item, id: `i${at + 1}` })),
    scaling: 1,
  };
  const row = fc.tuple(fc.option(fc.nat(1)), fc.option(fc.nat(1)), fc.option(fc.nat(3)));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(row, fc.constantFrom(0, 0.3, 1, 70), fc.constantFrom("x", "y")), {
        minLength: 1,
        maxLength: 12,
      }),
      (people) => {
        const [own, weights, groups] = [0, 1, 2].map((at) => people.map((person) => person[at]));
        const data = dataOf(own, { weights, groups });
        const found = [
          classicalStatistics(data),
          itemDif(data),
          ...[itemFit, itemDrift, observedPoints].map((of) => of(data, small)),
        ];
        JSON.stringify(found, (key, value) =>
          typeof value === "number" && !Number.isFinite(value) ? expect.fail(`${key} is ${value}`) : value,
        );
      },
    ),
    { numRuns: 200 },
  );
});
