import { expect, test } from "vitest";
import { verdict } from "../support/marking";
import { lacksShared, sharedJson } from "../support/shared";

test.skipIf(lacksShared)("answers as people type them get the marks that they deserve", () => {
  const cases = sharedJson("failing-inputs/typed-answers.json");
  const mismarked = cases.filter(({ content, response, right, may_be_turned_back }) => {
    const given = verdict(content, response);
    return given !== Number(right) && !(may_be_turned_back && typeof given === "string");
  });
  expect(cases.length).toBeGreaterThan(20);
  expect(mismarked).toEqual([]);
});
