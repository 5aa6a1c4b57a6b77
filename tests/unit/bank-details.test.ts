import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findLink } from "@/lib/engine/calibration/link";
import { linkWords } from "@/lib/engine/calibration/names";
import { itemDrift } from "@/lib/engine/diagnostics/drift";
import { scaleOf } from "@/lib/engine/diagnostics/scale";
import { drawNormal } from "@/lib/engine/random";
import { populationsOf } from "@/lib/engine/scales/population";
import { readAbilities, readWeights } from "@/lib/formats/read-abilities";
import { readBank } from "@/lib/formats/read-bank";
import { readResponseData } from "@/lib/formats/read-response-data";
import { writeParameters } from "@/lib/formats/write-parameters";
import { beginAttempt, createTest, examineesAt, score, testStep } from "@/lib/protocols/library";
import { chances, dataOf, fitted, simulated, spreadItems } from "../support/calibration";

const csv = (header, rows) => Buffer.from([header, ...rows].join("\n"));
const idsOf = (items) => items.map(({ id }) => id);
const ratings = spreadItems(6, "GRM");
const reread = (set, format) => readBank(Buffer.from(writeParameters(set, format).text), "The bank");

describe("a bank's file", () => {
  const coding = {
    missing: ["-9", "99"],
    items: [
      { id: "i2", first_category: 1, reversed_top: 3 },
      { id: "i3", key: "B" },
    ],
  };
  const dimensions = {
    means: [0, 0.5],
    sds: [1, 2],
    correlations: [
      [1, 0.25],
      [0.25, 1],
    ],
  };
  const populations = {
    "one group": [{ name: "all", mean: 0.3, sd: 1.4 }],
    "a histogram": [{ name: "all", mean: 0, sd: 1, histogram: { points: [-1, 0, 2], weights: [0.5, 0.25, 0.25] } }],
    correlations: [{ name: "all", mean: 0, sd: 1, dimensions }],
    "groups with items of their own": [
      { name: 'a, "b"', mean: 0, sd: 1 },
      { name: "c", mean: 1, sd: 0.8, items: [{ ...ratings[1], a: 3 }] },
    ],
  };

  test.each(Object.keys(populations))("keeps %s, and the coding, as CSV and as JSON", (name) => {
    for (const format of ["csv", "json"]) {
      const bank = reread({ scaling: 1, items: ratings, groups: populations[name], coding }, format);
      expect(bank.groups).toEqual(populations[name]);
      expect(bank.coding).toEqual(coding);
      expect(bank.items[0].attributes ?? {}).toEqual({});
    }
  });

  test("keeps correlations for flexMIRT, and says what such a file loses", () => {
    const set = {
      scaling: 1,
      items: [{ id: "m", model: "M2PL", a: [1, 1], d: 0 }],
      groups: populations.correlations,
      coding,
    };
    expect(reread(set, "prm").groups[0].dimensions).toEqual(dimensions);
    expect(writeParameters(set, "prm").notes).toEqual([expect.stringContaining("how the answers were coded")]);
  });

  test("may have its details' headings as words", () => {
    expect(readBank(Buffer.from("Id,B,Population SD\na,0,2"), "t").groups).toEqual([{ name: "all", mean: 0, sd: 2 }]);
  });

  test("is refused where its rows disagree, or its correlations are impossible", () => {
    expect(() => readBank(Buffer.from("id,b,population_sd\na,0,1\nb,0,2"), "t")).toThrow("line 3, population_sd");
    const groups = [
      {
        mean: 0,
        sd: 1,
        dimensions: {
          ...dimensions,
          correlations: [
            [1, 2],
            [2, 1],
          ],
        },
      },
    ];
    expect(() => reread({ scaling: 1, items: ratings, groups }, "json")).toThrow("groups[0].dimensions");
  });

  test("has a histogram only if one was estimated", async () => {
    const data = dataOf(simulated(ratings, 400).rows);
    const shapeOf = async (options) =>
      populationsOf(await fitted(data, { ...options, standard_errors: "none" }))[0].histogram;
    expect(await shapeOf({ model: "PCM", rescale: { mean: 50, sd: 10 } })).toBeUndefined();
    expect(await shapeOf({ latent: { type: "histogram" }, max_cycles: 20 })).toBeDefined();
  });

  test("may have jsCAT's names, though a difficulty beside b is a label", () => {
    const parameters = { model: "4PL", a: 2, b: -1, c: 0.1, d: 0.9 };
    const json = '[{"item": "x", "discrimination": 2, "difficulty": -1, "guessing": 0.1, "slipping": 0.9}]';
    for (const text of [json, "item,Discrimination,Difficulty,guessing,slipping\nx,2,-1,0.1,0.9"])
      expect(readBank(Buffer.from(text), "t").items).toMatchObject([{ id: "x", parameters }]);
    expect(readBank(Buffer.from("id,b,difficulty\nx,1,hard"), "t").items[0].attributes).toEqual({
      difficulty: ["hard"],
    });
  });
});

describe("a later table", () => {
  const scale = scaleOf(reread({ scaling: 1, items: ratings }, "json"));
  const read = (rows, coding = undefined, options = {}) =>
    readResponseData(csv(idsOf(ratings), rows), "t", { items: idsOf(ratings), bank: { scale, coding }, ...options });
  const { rows } = simulated(ratings, 200);

  test("is read as the first was, whichever rows it has and whether the flags are repeated", () => {
    const flags = fc.record({
      reverse: fc.subarray(idsOf(ratings)),
      first: fc.nat(1),
      row: fc.nat(199),
      again: fc.boolean(),
    });
    fc.assert(
      fc.property(flags, ({ reverse, first, row, again }) => {
        const written = rows.map((own) => own.map((k, item) => first + (reverse.includes(`i${item + 1}`) ? 3 - k : k)));
        const options = { reverse, missing: ["9"] };
        const { coding } = readResponseData(csv(idsOf(ratings), written), "t", options);
        const { data } = read([written[row].with(5, 9)], coding, again ? options : {});
        expect([...data.categories]).toEqual(rows[row].slice(0, 5));
      }),
    );
  });

  test("keeps a reversed item's top, though nobody gave its lowest answer", () => {
    const coding = { missing: [], items: [{ id: "i1", reversed_top: 4 }] };
    expect(read([[4, 0, 0, 0, 0, 0]], coding).data.categories[0]).toBe(0);
    expect(() => read([[0, 0, 0, 0, 0, 0]], coding)).toThrow("from 1 to 4");
  });

  test("is scored by the bank's keys, unless it holds scores already", () => {
    const coding = { missing: [], items: idsOf(ratings).map((id) => ({ id, key: "B" })) };
    expect([...read([[..."BAbCBA"]], coding).data.categories]).toEqual([1, 0, 1, 0, 1, 0]);
    expect([...read([[0, 0, 1, 1, 0, 1]], coding).data.categories]).toEqual([0, 0, 1, 1, 0, 1]);
    expect(() => read([[..."121212"], [..."343434"]], coding)).toThrow("No answer in t is a key");
  });

  test("that fits either coding is never taken from 0 in silence when it is from 1", () => {
    const middling = rows.filter((own) => !own.includes(3)).map((own) => own.map((k) => k + 1));
    expect(read(middling).codedFromOne).toHaveLength(6);
    expect(read(middling.slice(0, 1).map((own) => own.map(() => 3))).notes).toEqual([
      expect.stringContaining("--first-category 1"),
    ]);
    expect(read(middling, undefined, { firstCategory: 0 }).notes).toEqual([]);
  });

  test("of able people, with no 0, is not taken to be from 1", () => {
    const able = simulated(ratings, 200, { draw: (random) => 2.5 + drawNormal(random) }).rows.filter(
      (own) => !own.includes(0),
    );

    expect(read(able).codedFromOne).toEqual([]);
  });
});

describe("what is no item or no score stops a calibration", () => {
  const items = spreadItems(8);
  const { rows, thetas } = simulated(items, 300);
  const withColumn = (name, of) =>
    csv(
      [...idsOf(items), name],
      rows.map((row, at) => [...row, of(row, at)]),
    );
  const read = (bytes, options = {}) => readResponseData(bytes, "t", options);

  test.each([
    ["sex", (_, at) => at % 2],
    ["V9", (_, at) => 14 + (at % 4)],
    ["V9", (row) => row.reduce((all, k) => all + k)],
    ["V9", (_, at) => 1 + (at % 12)],
  ])("the column %s, case %#", (name, of) => {
    expect(() => read(withColumn(name, of))).toThrow(`--ignore ${name}`);
    expect(read(withColumn(name, of), { allScores: true }).data.itemIds).toHaveLength(9);
  });

  test.each([
    ["9", 0, 2],
    ["99", 1, 5],
    ["8,9", 1, 4],
    ["9", 1, 7],
    ["98,99", 0, 11],
  ])("the code %s over answers from %i, %i of them", (codes, low, count) => {
    const missing = codes.split(",");
    const bytes = csv(
      ["a", "b"],
      rows.map((_, at) => [missing[at % 20] ?? low + (at % count), low + (at % count)]),
    );
    expect(() => read(bytes)).toThrow(`--missing ${codes}`);
    expect(read(bytes, { missing }).data.categories).toHaveLength(600 - 15 * missing.length);
  });

  test("but an essay of ten points beside right and wrong does not", () => {
    const essay = (_, at) => Math.max(0, Math.min(10, Math.round(5 + 2 * thetas[at] + (at % 3) - 1)));
    expect(read(withColumn("essay", essay)).data.itemIds).toHaveLength(9);
  });
});

describe("the library", () => {
  const items = spreadItems(5, "GRM", 5);
  const answers = items.map(({ id }, at) => ({ itemId: id, category: at % 2 }));
  function exactMean(mean, sd) {
    const points = Array.from({ length: 2001 }, (_, at) => at / 100 - 10);
    const weights = points.map((theta) =>
      items.reduce((all, item, at) => all * chances(item, theta)[at % 2], Math.exp(-0.5 * ((theta - mean) / sd) ** 2)),
    );
    return (
      weights.reduce((all, weight, at) => all + weight * points[at], 0) / weights.reduce((all, weight) => all + weight)
    );
  }
  const groups = [
    { name: "a", mean: 0, sd: 1.5 },
    { name: "b", mean: 1, sd: 0.7 },
  ];

  test("scores under the bank's population, and says which", () => {
    const first = score(createTest({ items, groups }), answers);
    expect(first.scales[0].theta).toBeCloseTo(exactMean(0, 1.5), 3);
    expect(first.prior).toEqual({ type: "normal", mean: 0, sd: 1.5, source: "bank", group: "a" });
    expect(score(createTest({ items, groups }, {}, { group: "b" }), answers).scales[0].theta).toBeCloseTo(
      exactMean(1, 0.7),
      3,
    );
    const given = score(createTest({ items, groups }, { estimate: { prior: { type: "normal" } } }), answers);
    expect(given).toMatchObject({
      scales: [{ theta: expect.closeTo(exactMean(0, 1), 3) }],
      prior: { source: "given" },
    });
    expect(() => createTest({ items, groups }, {}, { group: "c" })).toThrow("Its groups are: a, b");
  });

  test("takes a category as such", () => {
    const form = createTest(items);
    const attempt = beginAttempt(form, "1");
    expect(testStep(form, attempt, { category: 1 })).toEqual(testStep(form, attempt, 0.25));
    expect(() => testStep(form, attempt, { category: 5 })).toThrow("from 0 to 4");
    expect(() => testStep(form, attempt, 2)).toThrow("{ category }");
  });

  test("takes jsCAT's items and options", () => {
    const form = createTest(
      [0, 0, 0, 0].map((difficulty) => ({ discrimination: 1, difficulty })),
      { method: "MLE", maxTheta: 4 },
    );
    const thetaOf = (categories) =>
      score(
        form,
        categories.map((category, at) => ({ itemId: `${at + 1}`, category })),
      ).scales[0].theta;
    expect(thetaOf([1, 1, 1, 0])).toBeCloseTo(Math.log(3), 6);
    expect(thetaOf([1, 1, 1, 1])).toBe(4);
  });

  test("simulates people of given abilities", () => {
    const form = createTest([{ id: "q", b: 0 }]);
    const right = examineesAt(form, Array(4000).fill(1), "1").filter(({ answer }) => answer(form.items[0]) === 1);
    expect(Math.abs(right.length / 4000 - 1 / (1 + Math.exp(-1)))).toBeLessThan(0.02);
  });
});

test("abilities and weights are read from a list or a table", () => {
  for (const text of ["[-1.5, 2]", "-1.5\n2\n", "-1,5\r\n2\r\n", '"","theta"\n"1",-1.5\n"2",2\n'])
    expect(readAbilities(Buffer.from(text), "t", 1).map(({ truth }) => truth)).toEqual([[-1.5], [2]]);
  expect(readAbilities(Buffer.from("id,theta1,theta2\nann,1,2"), "t", 2)).toEqual([{ id: "ann", truth: [1, 2] }]);
  expect(() => readAbilities(Buffer.from("1\nx\n"), "t", 1)).toThrow("line 2");
  expect(() => readAbilities(Buffer.from("id,theta\na,1\nTotal,1"), "t", 1)).toThrow("line 3: it is a summary");
  for (const text of ["-1,1\n1,3", "theta;weight\n-1;0,25\n1;0,75"])
    expect(readWeights(Buffer.from(text), "t")).toEqual({ points: [-1, 1], weights: [0.25, 0.75] });
});

test("Rasch items keep their slopes in a link", () => {
  const rasch = (difficulties) => ({
    scaling: 1,
    items: difficulties.map((b, at) => ({ id: `q${at}`, model: "1PL", a: 1, b, c: 0, d: 1 })),
  });
  const now = rasch([-1, 0, 1]);
  const then = rasch([-0.9, 0.5, 1.9]);
  expect(findLink(now, then).value).toMatchObject({ slope: 1, intercept: expect.closeTo(0.5, 12) });
  for (const method of Object.keys(linkWords)) expect(findLink(now, then, { method }).value.slope).toBe(1);
});

test("an abler cohort is placed, and only the item that changed is flagged as drifting", () => {
  const items = spreadItems(10);
  const changed = items.with(4, { ...items[4], b: items[4].b + 0.8 });
  const data = dataOf(simulated(changed, 4000, { draw: (random) => 1 + 1.2 * drawNormal(random) }).rows);
  const flagged = (found) => idsOf(found.items.filter((item) => item.flagged));
  const found = itemDrift(data, { items, scaling: 1 }, { purify: true });
  expect(flagged(found)).toEqual(["i5"]);
  expect(found.population).toEqual([
    { name: "all", mean: expect.closeTo(1, 1), sd: expect.closeTo(1.2, 1), source: "estimated" },
  ]);
  expect(flagged(itemDrift(data, { items, scaling: 1 }, { keepPopulation: true })).length).toBeGreaterThan(1);
});
