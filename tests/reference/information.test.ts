import { describe, expect, test } from "vitest";
import { expectedScore, itemModel, probabilities } from "@/lib/engine/irt/item-model";
import { eap } from "@/lib/engine/scoring/eap";
import { lacksShared, sharedText } from "../support/shared";

const casesOf = (file) => JSON.parse(sharedText(`reference/${file}`)).cases;

function largestDifference(actual, expected) {
  const [ours, theirs] = [actual.flat(2), expected.flat(2)];
  expect(ours.length).toBe(theirs.length);
  return Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])));
}

describe.skipIf(lacksShared)("against irtQ and catR", () => {
  test("probabilities, information and expected scores agree within 1e-8", () => {
    const cases = casesOf("information.json");
    expect(new Set(cases.flatMap(({ items }) => items.map(({ model }) => model))).size).toBe(7);
    for (const { D, theta: thetas, items, expected } of cases) {
      const models = items.map((item) => itemModel(item, D));
      const byItem = (of) => models.map((model) => thetas.map((theta) => of(model, theta)));
      const total = (of) => thetas.map((theta) => models.reduce((sum, model) => sum + of(model, theta), 0));
      const information = (model, theta) => model.information(theta);

      expect(
        largestDifference(
          byItem(probabilities),
          expected.items.map((item) => item.probabilities),
        ),
      ).toBeLessThan(1e-8);
      expect(
        largestDifference(
          byItem(information),
          expected.items.map((item) => item.information),
        ),
      ).toBeLessThan(1e-8);
      expect(largestDifference(total(information), expected.testInformation)).toBeLessThan(1e-8);
      expect(largestDifference(total(expectedScore), expected.expectedScore)).toBeLessThan(1e-8);
    }
  });

  test("EAP on the default grid agrees within 1e-6, and its SE within 1e-5 relative", () => {
    let compared = 0;
    for (const { D, items, responses, methods } of casesOf("scoring.json")) {
      const method = methods.find(({ name, options }) => name === "EAP" && options.quadrature.rule === "rectangular");
      // catR's cases use a trapezoid rule on another grid.
      if (!method) continue;
      responses.forEach((pattern, row) => {
        const answered = pattern.flatMap((category, at) =>
          category === null ? [] : { item: itemModel(items[at], D), category },
        );
        const expected = method.expected[row].best ?? method.expected[row];
        const { theta, se } = eap(answered);
        expect(Math.abs(theta - expected.theta)).toBeLessThan(1e-6);
        expect(Math.abs(se / expected.se - 1)).toBeLessThan(1e-5);
        compared++;
      });
    }
    expect(compared).toBeGreaterThan(100);
  });
});
