import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { coldStartParameters, expectedScore, itemModel, probabilities } from "@/lib/engine/irt/item-model";
import { eap } from "@/lib/engine/scoring/eap";
import { anyParameters, between } from "../support/arbitraries";

const twoPL = (a, b) => itemModel({ model: "2PL", a, b, c: 0, d: 1 }, 1);

describe("golden cases, worked out with Python 3.11's math module from the textbook formulas", () => {
  test.each([
    {
      parameters: { model: "1PL", a: 1, b: -0.5, c: 0, d: 1 },
      expected: [0.177730476936, 0.822269523064],
      information: 0.423345757,
    },
    {
      parameters: { model: "2PL", a: 1.4, b: 0.9, c: 0, d: 1 },
      expected: [0.766991359605, 0.233008640395],
      information: 1.014700046,
    },
    {
      parameters: { model: "3PL", a: 1.1, b: 0.2, c: 0.2, d: 1 },
      expected: [0.325974878626, 0.674025121374],
      information: 0.595162108,
    },
    {
      parameters: { model: "4PL", a: 1.6, b: -0.3, c: 0.15, d: 0.95 },
      expected: [0.153523086538, 0.846476913462],
      information: 0.46353034,
    },
    {
      parameters: { model: "GRM", a: 1.3, b: [-1, 0.1, 1.2] },
      expected: [0.043204707662, 0.296686291199, 0.514576620701, 0.145532380438],
      information: 1.361739515,
    },
    {
      parameters: { model: "GPCM", a: 0.8, b: [0.6, -0.4, 1] },
      expected: [0.198996322025, 0.151557689655, 0.450449666294, 0.198996322025],
      information: 1.897802782,
    },
    {
      parameters: { model: "PCM", a: 1, b: [-0.7, 0.9] },
      expected: [0.097284678015, 0.632602020742, 0.270113301243],
      information: 0.977753174,
    },
  ])("$parameters.model", ({ parameters, expected, information }) => {
    const item = itemModel(parameters, 1.702);
    expect(probabilities(item, 0.4)).toEqual(expected.map((p) => expect.closeTo(p, 11)));
    expect(item.information(0.4)).toBeCloseTo(information, 7);
  });

  test("EAP of right, wrong, right", () => {
    const responses = [
      { item: twoPL(1.2, -1), category: 1 },
      { item: twoPL(0.8, 0.5), category: 0 },
      { item: twoPL(1.9, 0.2), category: 1 },
    ];
    expect(eap(responses)).toEqual({
      theta: expect.closeTo(0.530672214288, 11),
      se: expect.closeTo(0.715819372641, 11),
    });
  });
});

describe("every model", () => {
  test("gives probabilities that sum to 1, and finite logs and information far into the tails", () => {
    fc.assert(
      fc.property(anyParameters, between(-500, 500), (parameters, theta) => {
        const item = itemModel(parameters, 1.702);
        expect(probabilities(item, theta).reduce((total, p) => total + p)).toBeCloseTo(1, 10);
        expect([...item.logProbabilities(theta), item.information(theta)].every(Number.isFinite)).toBe(true);
      }),
    );
  });

  test("has the information that numerical derivatives of its probabilities give", () => {
    fc.assert(
      fc.property(anyParameters, between(-3, 3), (parameters, theta) => {
        const item = itemModel(parameters, 1);
        const [below, at, above] = [-1e-5, 0, 1e-5].map((step) => probabilities(item, theta + step));
        const numerical = at.reduce((total, p, k) => total + ((above[k] - below[k]) / 2e-5) ** 2 / p, 0);
        expect(item.information(theta)).toBeCloseTo(numerical, 5);
      }),
    );
  });

  test("expects a higher score of a more able learner", () => {
    fc.assert(
      fc.property(anyParameters, between(-2, 2), (parameters, theta) => {
        const item = itemModel(parameters, 1);
        expect(expectedScore(item, theta + 0.5)).toBeGreaterThan(expectedScore(item, theta));
      }),
    );
  });
});

test.each([1, 1.702])("a cold-start difficulty is the average learner's chance of failing, with D = %d", (scaling) => {
  expect(probabilities(itemModel(coldStartParameters(0.33, scaling), scaling), 0)[0]).toBeCloseTo(0.33, 12);
  for (const extreme of [0, 1]) expect(Number.isFinite(coldStartParameters(extreme, scaling).b)).toBe(true);
});

describe("EAP", () => {
  test("falls after an easy item is missed", () => {
    expect(eap([{ item: twoPL(1, -2), category: 0 }]).theta).toBeLessThan(-0.5);
  });

  test("keeps an SE near the prior's after one answer", () => {
    expect(eap([{ item: twoPL(1, 0), category: 1 }]).se).toBeGreaterThan(0.85);
  });

  test("does not underflow over 5,000 answers", () => {
    const responses = Array.from({ length: 5000 }, (_, at) => ({ item: twoPL(1, 1), category: at % 2 }));
    expect(eap(responses).theta).toBeCloseTo(1, 2);
  });

  test("never rises on wrong answers to hard items", () => {
    const after = (count) => eap(Array.from({ length: count }, () => ({ item: twoPL(1.5, 2.5), category: 0 }))).theta;
    for (let count = 1; count < 10; count++) expect(after(count)).toBeLessThan(after(count - 1));
  });

  test("puts partial credit between wrong and right", () => {
    const [wrong, half, right] = [0, 0.5, 1].map((category) => eap([{ item: twoPL(1, 0), category }]).theta);
    expect(half).toBeCloseTo((wrong + right) / 2, 10);
    expect(wrong).toBeLessThan(right);
  });
});
