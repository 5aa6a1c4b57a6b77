import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { shownPercent } from "@/components/testing/use-marks-text";
import { withoutForeignMarks } from "@/lib/catalog/stored-document";
import { markSchemeOf, marksOf } from "@/lib/catalog/tests/marks";
import { askableItems, longestLength } from "@/lib/catalog/tests/test-bank";
import { validateCatalog } from "@/lib/catalog/validate";
import { restOfForm } from "@/lib/engine/testing/forms/fixed";
import { attemptWith } from "@/lib/engine/testing/resume";
import { beginAttempt, stopAttempt, testStep } from "@/lib/engine/testing/step";
import { chainCatalog } from "../support/catalogs";
import { bankOf, itemsIn, problemsOf, sit, testOf, twoPL } from "../support/testing";

const ids = (count) => Array.from({ length: count }, (_, at) => `q${at}`);
const bank = (count) => bankOf(ids(count).map((id, at) => twoPL(id, 1, 0, { topic: [at % 2 ? "odd" : "even"] })));
const fixed = (count, form = {}, more = {}) => testOf(bank(count), { form: { type: "fixed", ...form }, ...more });
const scheme = (points = [], passPercent = undefined) => ({ pointsOf: (id) => points[id.slice(1)] ?? 1, passPercent });
const answered = (scores) => ({ seed: "s", answers: scores.map((score, at) => ({ itemId: `q${at}`, score })) });

describe("marks", () => {
  test("are points earned out of points possible, with part marks", () => {
    expect(marksOf(fixed(4), scheme([2, 3, 1, 4], 50), answered([1, 0.5, 0, 1]))).toEqual({
      earned: 7.5,
      possible: 10,
      percent: 75,
      passPercent: 50,
      passed: true,
    });
    expect(marksOf(fixed(2), scheme(), answered([1, 0]))).toEqual({ earned: 1, possible: 2, percent: 50 });
  });

  test("a verdict is the one that whole numbers give, in whatever order the questions came", () => {
    const question = fc.record({ tenths: fc.integer({ min: 1, max: 30 }), thirds: fc.integer({ min: 0, max: 3 }) });
    fc.assert(
      fc.property(fc.array(question, { minLength: 1, maxLength: 12 }), fc.boolean(), (questions, isReversed) => {
        const earned = questions.reduce((total, { tenths, thirds }) => total + tenths * thirds, 0);
        const possible = questions.reduce((total, { tenths }) => total + 3 * tenths, 0);
        const points = questions.map(({ tenths }) => tenths / 10);
        const { answers } = answered(questions.map(({ thirds }) => thirds / 3));
        const attempt = { seed: "s", answers: isReversed ? answers.toReversed() : answers };
        const prepared = fixed(questions.length);
        const nearest = Math.round((100 * earned) / possible);
        for (const mark of [nearest, nearest + 1])
          expect(marksOf(prepared, scheme(points, mark), attempt).passed).toBe(100 * earned >= mark * possible);
      }),
    );
  });

  test("reaching the mark passes where plain division falls just short", () => {
    expect((29 / 50) * 100).toBeLessThan(58);
    const scores = ids(50).map((_, at) => Number(at < 29));
    expect(marksOf(fixed(50), scheme([], 58), answered(scores))).toMatchObject({ percent: 58, passed: true });
  });

  test("a question that was not reached is worth 0, so stopping early equals getting the rest wrong", () => {
    const prepared = fixed(10, { shuffle: true, draw: [{ count: 6 }] });
    const weights = scheme([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    for (const reached of [1, 3, 5]) {
      let attempt = beginAttempt(prepared, "seed");
      while (attempt.answers.length < reached) attempt = testStep(prepared, attempt, 1);
      const wentOn = sit(prepared, (_, at) => Number(at < reached));
      expect(marksOf(prepared, weights, stopAttempt(attempt, "time"))).toEqual({
        ...marksOf(prepared, weights, wentOn),
        unreached: 6 - reached,
      });
    }
  });

  test("a verdict waits for a marker only if their mark could change it", () => {
    const passed = (scores) => marksOf(fixed(4), scheme([], 50), answered([...scores, null]), ["q3"]);
    expect(passed([1, 1, 0])).toMatchObject({ earned: 2, unmarked: 1, passed: true });
    expect(passed([1, 0, 0])).not.toHaveProperty("passed");
    expect(passed([0, 0, 0]).passed).toBe(false);
  });

  test("a test's points come before an item's, a dropped question has none, and any id is only an id", () => {
    const items = new Map(["a", "b", "c"].map((id) => [id, { points: 3 }]));
    const { pointsOf } = markSchemeOf({ items }, { grading: { points: { a: 5, c: 2 } } }, ["c"]);
    expect(["a", "b", "c", "constructor"].map(pointsOf)).toEqual([5, 3, 0, 1]);
  });

  test("an adaptive test, a form of ratings and a form worth nothing have none", () => {
    const ratings = bankOf([{ id: "q0", model: "GRM", a: 1, b: [0, 1] }]);
    expect(marksOf(testOf(bank(3), {}), scheme(), answered([1]))).toBeUndefined();
    expect(marksOf(testOf(ratings, { form: { type: "fixed" } }), scheme(), answered([1]))).toBeUndefined();
    expect(marksOf(fixed(1), scheme([0]), answered([1]))).toBeUndefined();
  });

  test.each([
    [{ percent: 200 / 3 }, 66.7],
    [{ percent: 59.96, passPercent: 60 }, 59.96],
    [{ percent: 99.97 }, 99.97],
    [{ percent: 66.64, passPercent: 66.62 }, 66.64],
  ])("rounding %o keeps it on its side of the pass mark and of full marks", (marks, shown) => {
    expect(shownPercent(marks)).toBe(shown);
  });
});

describe("a draw", () => {
  const draw = [
    { count: 2, tags: { topic: ["odd"] } },
    { count: 3, tags: { topic: ["even"] } },
  ];

  test("gives each attempt the named items and so many of each topic, and each candidate its share", () => {
    const prepared = fixed(12, { items: ["q1"], draw });
    const forms = Array.from({ length: 600 }, (_, seed) => restOfForm(prepared, prepared.form, `${seed}`, []));
    for (const form of forms) expect(form.map(({ index }) => index % 2)).toEqual([1, 1, 1, 0, 0, 0]);
    const share = (id) => forms.filter((form) => form.some((item) => item.id === id)).length / forms.length;
    for (const [at, id] of ids(12).entries())
      expect(Math.abs(share(id) - (at === 1 ? 1 : at % 2 ? 2 / 5 : 3 / 6))).toBeLessThan(0.07);
    expect([longestLength(prepared), askableItems(prepared).length]).toEqual([6, 12]);
  });

  test("what is left of a form is what its steps go on to ask", () => {
    const options = fc.record({ shuffle: fc.boolean(), isDrawn: fc.boolean(), most: fc.integer({ min: 1, max: 12 }) });
    fc.assert(
      fc.property(options, fc.string(), fc.nat(4), ({ shuffle, isDrawn, most }, seed, done) => {
        const more = { stop: { max_items: most }, constraints: { enemies: [["q0", "q1", "q2"]] } };
        const prepared = fixed(12, { shuffle, draw: isDrawn ? [...draw, { count: 2 }] : undefined }, more);
        const whole = sit(prepared, () => null, { seed });
        const rest = restOfForm(prepared, prepared.form, seed, whole.answers.slice(0, done));
        expect(rest.map(({ id }) => id)).toEqual(itemsIn(whole).slice(done));
      }),
    );
  });

  test("takes a stateless caller's own items in place of those of its seed", () => {
    const prepared = fixed(40, { draw });
    const attempt = attemptWith(prepared, "", [
      { itemId: "q39", score: 1 },
      { itemId: "q38", score: 1 },
    ]);
    expect(marksOf(prepared, scheme(), attempt)).toMatchObject({ earned: 2, possible: 5 });
  });

  test("is refused if it might run out of items", () => {
    expect(problemsOf(bank(6), { form: { type: "fixed", draw: [{ count: 2 }, ...draw] } })).toEqual([
      "form.draw[1].count: is more than the 1 items that it can draw from",
      "form.draw[2].count: is more than the 1 items that it can draw from",
    ]);
  });
});

test("points and grading are checked at upload, but a stored catalog with its own fields of those names opens", () => {
  const catalog = { ...chainCatalog("c"), tests: [{ test_id: "t", display_name: "", grading: "by curve" }] };
  catalog.items[1].points = "five";
  catalog.items[2].points = 2;
  expect(validateCatalog(catalog).problems.map(({ path }) => path)).toEqual(["items[1].points", "tests[0].grading"]);
  const { items, tests } = validateCatalog(withoutForeignMarks(catalog)).value;
  expect([items[1].points, items[2].points, tests[0].grading]).toEqual([undefined, 2, undefined]);
});
