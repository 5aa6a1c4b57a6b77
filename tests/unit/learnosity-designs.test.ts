import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { designSchema } from "@/lib/engine/testing/design";
import { resultOf } from "@/lib/engine/testing/result";
import { resumeAttempt } from "@/lib/engine/testing/resume";
import { check } from "@/lib/validation";
import { bankOf, itemsIn, problemsOf, sit, testOf } from "../support/testing";

/** Rasch items every tenth of a logit from -3 to 3, named by their difficulty. */
const ladder = bankOf(
  Array.from({ length: 61 }, (_, at) => ({
    ...{ id: ((at - 30) / 10).toFixed(1), model: "1PL", a: 1, b: (at - 30) / 10 },
    attributes: { chapter: [`c${at % 3}`], Testlet: [`set${Math.floor(at / 4)}`], life: [at % 6 ? "live" : "seed"] },
  })),
);
const adaptive = (options) => ({ type: "itemadaptive", termination_criteria: { max_items: 10 }, ...options });
const exact = (options = {}) => testOf(ladder, adaptive({ item_difficulty_tolerance: 0, ...options }));
const alternately = (_, at) => at % 2;
const tagsIn = (attempt, type) =>
  itemsIn(attempt).map((id) => ladder.items.find((i) => i.id === id).attributes[type][0]);
const shapeProblems = (design) =>
  check(designSchema, design).problems.map(({ path, message }) => `${path}: ${message}`);

describe("itemadaptive", () => {
  test("until the answers are mixed, the target moves 0.7 from the last item", () => {
    expect(itemsIn(sit(exact(), () => 1)).slice(0, 4)).toEqual(["0.0", "0.7", "1.4", "2.1"]);
    const options = { initial_ability: 1, max_difficulty_change: 0.5 };
    expect(itemsIn(sit(exact(options), () => 0)).slice(0, 3)).toEqual(["1.0", "0.5", "0.0"]);
    expect(itemsIn(sit(exact({ item_difficulty_offset: -0.3 }), () => 0))[0]).toBe("-0.3");
  });

  test("one right and one wrong on Rasch items put the estimate midway between them", () => {
    const attempt = sit(exact({ max_difficulty_change: 0.8 }), (_, at) => 1 - (at % 2));
    expect(attempt.answers[1].theta[0]).toBeCloseTo(0.4, 5);
  });

  test("by default the first item is any within half a logit, then from the band above before the one below", () => {
    const firsts = (design) =>
      Array.from({ length: 150 }, (_, at) =>
        Number(itemsIn(sit(testOf(ladder, design), () => 1, { seed: `${at}` }))[0]),
      );
    const near = firsts(adaptive({ termination_criteria: { max_items: 1 } }));
    expect([Math.min(...near), Math.max(...near), new Set(near).size]).toEqual([-0.5, 0.5, 11]);
    const references = ladder.items.filter(({ id }) => Math.abs(id) <= 0.5).map(({ id }) => id);
    const above = firsts(adaptive({ termination_criteria: { max_items: 1 }, exclude_items: { references } }));
    expect([Math.min(...above), Math.max(...above)]).toEqual([0.6, 1.5]);
  });

  test("both shapes of required_tags give the same test, in the shares of their weights", () => {
    const byType = {
      chapter: [
        { name: "c0", weight: 3 },
        { name: "c1", weight: 2 },
      ],
    };
    const listed = byType.chapter.map((tag) => ({ type: "chapter", ...tag }));
    const [first, second] = [byType, listed].map((required_tags) => sit(exact({ required_tags }), alternately));
    expect(second).toEqual(first);
    expect(tagsIn(first, "chapter").sort().join("")).toBe("c0".repeat(6) + "c1".repeat(4));
  });

  test("blacklists, limits on difficulty and hard exclusions hold, and a soft exclusion yields", () => {
    const limits = { min_item_difficulty: -0.25, max_item_difficulty: 0.25, blacklist_tags: { chapter: ["c2"] } };
    const given = (type) =>
      itemsIn(sit(exact({ ...limits, exclude_items: { type, references: ["0.0"] } }), alternately));
    expect(given("hard").sort()).toEqual(["-0.2", "0.1"]);
    expect(given("soft")).toEqual(["0.1", "-0.2", "0.0"]);
  });

  test("error_below waits for min_items, and max_items ends the test", () => {
    const lengthWith = (termination_criteria) => sit(exact({ termination_criteria }), alternately).answers.length;
    // n Rasch items near the estimate give an error a little over 2 / sqrt(n).
    expect(lengthWith({ error_below: 0.65 })).toBeOneOf([10, 11]);
    expect(lengthWith({ error_below: 0.65, min_items: 20 })).toBe(20);
    expect(lengthWith({ error_below: 0.1, max_items: 7 })).toBe(7);
  });

  test("the final estimate is by the first method that applies", () => {
    const finalOf = (options, answer) => {
      const prepared = exact(options);
      return resultOf(prepared, sit(prepared, answer)).scales[0];
    };
    const lookup = { "score-lookup": { min: -3.5, max: 3.5 } };
    expect(finalOf(lookup, alternately).method).toBe("ML");
    expect([finalOf(lookup, () => 1).theta, finalOf(lookup, () => 0).theta]).toEqual([3.5, -3.5]);
    const eap = { mean: -0.25, num_points: 45, standard_deviation: 0.95, theta_max: 2.25, theta_min: -3 };
    expect(finalOf({ eap }, () => 1)).toMatchObject({
      method: "EAP",
      theta: expect.toSatisfy((theta) => theta < 2.25),
    });
  });

  test("seeds come at their weight, between their limits, and move no estimate", () => {
    const seeding = { tagtype: "life", tagname: "seed", weight: 0.2, earliest_seed_item: 7, latest_seed_item: 3 };
    const { answers } = sit(exact({ seeding, termination_criteria: { max_items: 20 } }), alternately);
    const places = answers.flatMap(({ isSeed }, at) => (isSeed ? at + 1 : []));
    expect([answers.length, places]).toEqual([20, [7, 10, 15, 18]]);
    for (const place of places) expect(answers[place - 1].theta).toEqual(answers[place - 2].theta);
  });

  test("a sequence fixes each position, may call for a seed, and ends the test", () => {
    const sequence = [
      { required_tags: { chapter: ["c1"] } },
      { required_tags: [{ type: "life", name: "seed" }] },
      { blacklist_tags: { chapter: ["c0", "c1"] } },
    ];
    const design = { type: "itemadaptive", sequence, seeding: { tagtype: "life", tagname: "seed" } };
    const attempt = sit(testOf(ladder, { adaptive: design }), alternately);
    expect(tagsIn(attempt, "chapter")).toEqual(["c1", "c0", "c2"]);
    expect(attempt.answers.map(({ isSeed }) => Boolean(isSeed))).toEqual([false, true, false]);
  });

  test("faults are told in the words of the object", () => {
    expect(shapeProblems({ type: "itemadaptive" })).toEqual([
      "termination_criteria: is required, unless there is a sequence",
    ]);
    expect(shapeProblems(adaptive({ termination_criteria: { min_items: 3 } }))).toEqual([
      "termination_criteria: needs error_below or max_items",
    ]);
    expect(shapeProblems(adaptive({ final_ability_estimation: ["eap"] }))).toEqual([
      "final_ability_estimation: needs the option eap to be set",
    ]);
    expect(shapeProblems({ type: "adaptive" })[0]).toMatch(/^type: .*itemadaptive/);
    expect(problemsOf(ladder, adaptive({ required_tags: { chapter: ["c9"] } }))[0]).toMatch(/^required_tags: /);
  });
});

test("branching gives whole testlets, harder ones after right answers, or those of its sequence", () => {
  const design = { type: "branching", item_difficulty_tolerance: 0, termination_criteria: { max_items: 8 } };
  const [first, , , fourth, fifth] = tagsIn(
    sit(testOf(ladder, design), () => 1),
    "Testlet",
  );
  expect([first, fourth, fifth]).toEqual(["set7", "set7", "set9"]);
  const sequence = [["set0"], ["set1", "set14"]].map((Testlet) => ({ required_tags: { Testlet } }));
  const attempt = sit(testOf(ladder, { type: "branching", sequence }), () => 0);
  expect([...new Set(tagsIn(attempt, "Testlet"))]).toEqual(["set0", "set1"]);
});

describe("itembranching", () => {
  const bank = { ...ladder, items: ladder.items.map((item) => ({ ...item, reference: `ref ${item.id}` })) };
  const steps = [
    { id: "a", reference: "ref 0.0", next: "b" },
    { id: "end", reference: "-2.0", next: null },
    { id: "b", reference: "ref 0.1", next: { correct: "score", incorrect: "end" } },
    { id: "score", type: "global-score", percentage: 75, ">=": null, "<": "end" },
  ];
  const withSteps = (given) => ({ type: "itembranching", steps: given });

  test("follows answers and the score so far, naming items by reference or id", () => {
    const route = (...scores) => itemsIn(sit(testOf(bank, withSteps(steps)), (_, at) => scores[at] ?? 0));
    expect(route(1, 1)).toEqual(["0.0", "0.1"]);
    expect(route(0, 1)).toEqual(["0.0", "0.1", "-2.0"]);
    expect(route(1, 0)).toEqual(["0.0", "0.1", "-2.0"]);
  });

  test("a dangling id, an endless loop and an unknown item are refused", () => {
    const changed = (at, change) => problemsOf(bank, withSteps(steps.with(at, { ...steps[at], ...change })));
    expect(changed(3, { "<": "gone" })).toEqual(['steps[3].<: no step is named "gone"']);
    expect(changed(3, { ">=": "score" })).toEqual(["steps[3]: can lead back to itself"]);
    expect(changed(1, { reference: "x" })).toEqual([`steps[1].reference: the test's items do not include "x"`]);
  });
});

test("an attempt resumed from its answers alone is the attempt itself", () => {
  const seeding = { tagtype: "life", tagname: "seed", weight: 0.3 };
  const designs = [
    {},
    adaptive({ seeding }),
    adaptive({ type: "branching" }),
    { form: { type: "fixed", shuffle: true } },
  ];
  const tests = designs.map((design) => testOf(ladder, design));
  const scores = fc.array(fc.constantFrom(0, 1, null), { minLength: 61, maxLength: 61 });
  fc.assert(
    fc.property(fc.constantFrom(...tests), fc.string(), scores, fc.nat(9), (prepared, seed, given, length) => {
      const whole = sit(prepared, (_, at) => given[at], { seed });
      const resumed = resumeAttempt(prepared, seed, whole.answers.slice(0, length));
      expect(resumed.answers).toEqual(whole.answers.slice(0, length));
      expect(resumed.next.itemId).toBe(whole.answers[length].itemId);
    }),
    { numRuns: 30 },
  );
});
