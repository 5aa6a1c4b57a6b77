import { describe, expect, test } from "vitest";
import { expectedScore, itemModel, probabilities } from "@/lib/engine/irt/item-model";
import { lacksShared, sharedJson } from "../support/shared";

function largestDifference(actual, expected) {
  const [ours, theirs] = [actual.flat(2), expected.flat(2)];
  expect(ours.length).toBe(theirs.length);
  return Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])));
}

describe.skipIf(lacksShared)("against irtQ and catR", () => {
  test("probabilities, information and expected scores agree within 1e-8", () => {
    const { cases } = sharedJson("reference/information.json");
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
});
