import fc from "fast-check";
import { expect, test } from "vitest";
import { afterEdit, newDraft, withPreset } from "@/components/studio/tests/change-draft";
import { readBoxNumber, readBoxNumbers } from "@/lib/catalog/box-number";
import { planSchema } from "@/lib/catalog/calibration/settings";
import { presets } from "@/lib/catalog/tests/presets";

test.each([
  ["0,4", 0.4],
  ["12.5", 12.5],
  ["1.250", 1.25],
  [" ", undefined],
  ["3,000", "3,000"],
  ["0x10", "0x10"],
  ["5 min", "5 min"],
])("a box that takes decimals reads %j as %j", (typed, value) => {
  expect(readBoxNumber(typed)).toBe(value);
});

test("a whole number is read as itself however its thousands are grouped", () => {
  fc.assert(
    fc.property(fc.nat(3_000_000), fc.constantFrom("en", "de", "fr", "de-CH", "en-IN"), (value, locale) => {
      expect(readBoxNumber(value.toLocaleString(locale), { isWhole: true })).toBe(value);
    }),
  );
  expect(planSchema.parse({ min_answers: "3.000" }).min_answers).toBe(3000);
});

test("a list of numbers never takes a comma for a decimal mark", () => {
  expect(readBoxNumbers("-0.5, 1; 2  3")).toEqual([-0.5, 1, 2, 3]);
  expect(readBoxNumbers("40,60")).toEqual(["40,60"]);
});

test("a preset replaces what the last one gave, and keeps what was typed", () => {
  const untouched = newDraft(presets.placement, []);
  const fresh = newDraft(presets.pass_fail, []);
  expect(withPreset(untouched, fresh, untouched)).toEqual(fresh);

  const typed = { display_name: "Mock exam", test_id: "mock", filter: { include_tags: ["a"] } };
  const draft = { ...untouched, ...typed, delivery: { ...untouched.delivery, access_code: "maple" } };
  const changed = withPreset(draft, fresh, untouched);
  expect(changed).toEqual({ ...fresh, ...typed, delivery: { ...fresh.delivery, access_code: "maple" } });
  const again = withPreset(changed, newDraft(presets.questionnaire, []), fresh);
  expect(again).toMatchObject({ ...typed, delivery: { access_code: "maple" } });
  expect(withPreset(draft, fresh)).toMatchObject({ ...typed, delivery: draft.delivery, design: fresh.design });
});

test.each(Object.keys(presets))(
  "%s loses its stopping rules on becoming a form of set length, and only then",
  (name) => {
    const draft = newDraft(presets[name], []);
    const as = (type, stop = draft.design.stop) => ({ ...draft, design: { ...draft.design, stop, form: { type } } });
    for (const type of ["fixed", "survey", "multistage", "branching"])
      expect(afterEdit(draft, as(type)).design).not.toHaveProperty("stop");
    expect(afterEdit(draft, as("fixed", { max_se: 0.3, max_seconds: 60 })).design.stop).toEqual({ max_seconds: 60 });
    expect(afterEdit(draft, as("testlets")).design.stop).toEqual(draft.design.stop);
    expect(afterEdit(as("fixed", {}), as("fixed", { max_items: 5 })).design.stop).toEqual({ max_items: 5 });
  },
);
