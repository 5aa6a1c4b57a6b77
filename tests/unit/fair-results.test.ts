import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasScore, resultOf } from "@/lib/engine/testing/result";
import { attemptWith } from "@/lib/engine/testing/resume";
import { beginAttempt, stopAttempt, testStep } from "@/lib/engine/testing/step";
import { generateBank } from "@/lib/engine/simulation/generate-bank";
import { loadSolver } from "@/lib/services/jobs/solver";
import { bankOf, sit, testOf, twoPL } from "../support/testing";

const ids = (count, from = 0) => Array.from({ length: count }, (_, at) => `item-${from + at + 1}`);
const generated = (count, model) => ({ scaling: 1, items: generateBank(count, model, "fair") });
const passMark = (cut) => ({ cuts: [cut], levels: ["Fail", "Pass"] });

describe("equal answers get equal verdicts", () => {
  test("any half of ten equal questions reaches a cut at their difficulty, by every method", () => {
    const methods = fc.constantFrom("EAP", "MAP", "ML", "WL", "EAP.SUM", "INV.TCC");
    const rights = fc.shuffledSubarray(ids(10), { minLength: 5, maxLength: 5 });
    const rules = fc.constantFrom(undefined, { type: "sprt" });
    fc.assert(
      fc.property(methods, rights, fc.constantFrom(0, 0.3, -0.1), rules, (method, right, cut, classify) => {
        const prepared = testOf(bankOf(ids(10).map((id) => twoPL(id, 1, cut))), {
          form: { type: "fixed", shuffle: true },
          estimate: { method, prior: { type: "normal", mean: cut } },
          stop: { min_items: 10, classify },
          report: passMark(cut),
        });
        const attempt = sit(prepared, ({ id }) => Number(right.includes(id)), { seed: right.join() });
        expect(resultOf(prepared, attempt).scales[0]).toMatchObject({ theta: cut, classification: { label: "Pass" } });
      }),
    );
  });

  test("the order of the answers does not change a digit", () => {
    const prepared = testOf(generated(12, "3PL"), { form: { type: "fixed" }, report: passMark(0) });
    const orders = fc.shuffledSubarray(ids(12), { minLength: 12 });
    fc.assert(
      fc.property(fc.subarray(ids(12)), orders, (right, order) => {
        const answersIn = (itemIds) => itemIds.map((itemId) => ({ itemId, score: Number(right.includes(itemId)) }));
        const resultIn = (itemIds) => resultOf(prepared, attemptWith(prepared, "", answersIn(itemIds)));
        expect(resultIn(order)).toEqual(resultIn(ids(12)));
      }),
    );
  });
});

describe("stopping early never pays", () => {
  const modules = (from) => [0, 4].map((at) => ({ id: `from ${from + at}`, items: ids(4, from + at) }));
  const designs = [
    { form: { type: "fixed", items: ids(10), shuffle: true } },
    { form: { type: "fixed", items: ids(10) }, estimate: { method: "EAP.SUM" } },
    { form: { type: "multistage", stages: [{ modules: modules(0) }, { modules: modules(8) }] } },
    { stop: { max_items: 12, max_se: 0.45 }, select: { exposure: { type: "randomesque" } } },
    { stop: { max_items: 12, classify: { type: "sprt" } }, estimate: { method: ["ML", "EAP"] } },
  ];

  function after(prepared, scores, context = {}) {
    let attempt = beginAttempt(prepared, scores.join(), context);
    for (const score of scores) if (attempt.next) attempt = testStep(prepared, attempt, score, context);
    return attempt;
  }
  const goneOn = (prepared, scores, context = {}) =>
    sit(prepared, (_, at) => scores[at] ?? 0, { seed: scores.join(), ...context });
  const someScores = fc.array(fc.constantFrom(0, 1, 1), { minLength: 1, maxLength: 9 });

  test("the score and level are those of going on and getting the rest wrong", () => {
    const tests = designs.map((design) => testOf(generated(40, "3PL"), { ...design, report: passMark(0) }));
    const reasons = fc.constantFrom("time", "abandoned");
    fc.assert(
      fc.property(fc.constantFrom(...tests), someScores, reasons, (prepared, scores, reason) => {
        const stopped = stopAttempt(after(prepared, scores), reason);
        const [early] = resultOf(prepared, stopped).scales;
        const [whole] = resultOf(prepared, goneOn(prepared, scores)).scales;
        expect([early.theta, early.classification]).toEqual([whole.theta, whole.classification]);
        expect([early.items, early.items + (early.unreached ?? 0)]).toEqual([stopped.answers.length, whole.items]);
      }),
    );
  });

  test("five right and a wait score less than eight of ten", () => {
    const bank = bankOf(ids(10).map((id) => twoPL(id, 1, 0)));
    const prepared = testOf(bank, { form: { type: "fixed" }, stop: { max_seconds: 60 } });
    const waited = testStep(prepared, after(prepared, [1, 1, 1, 1]), 1, { elapsedSeconds: 60 });
    const [early] = resultOf(prepared, waited).scales;
    expect(early).toMatchObject({ items: 5, unreached: 5, theta: expect.closeTo(0, 9) });
    expect(resultOf(prepared, goneOn(prepared, Array(8).fill(1))).scales[0].theta).toBeGreaterThan(0.5);
  });

  test("nor in a shadow test, with or without a solver at hand", async () => {
    const solve = await loadSolver();
    const coefficients = Object.fromEntries(ids(10).map((id) => [id, 1]));
    const design = { stop: { max_items: 8 }, constraints: { shadow: [{ coefficients, min: 4 }] } };
    const prepared = testOf(generated(25, "2PL"), design);
    fc.assert(
      fc.property(someScores, (scores) => {
        const stopped = stopAttempt(after(prepared, scores, { solve }), "time");
        const [{ theta }] = resultOf(prepared, goneOn(prepared, scores, { solve })).scales;
        expect(resultOf(prepared, stopped, undefined, { solve }).scales[0].theta).toBe(theta);
        expect(resultOf(prepared, stopped).scales[0].theta).toBeLessThanOrEqual(theta);
      }),
      { numRuns: 4 },
    );
  });

  test("nor in a test that only the bank's end would stop", () => {
    const prepared = testOf(generated(2000, "2PL"), { stop: { max_seconds: 60 } });
    const stopped = stopAttempt(after(prepared, [1, 1]), "time");
    expect(resultOf(prepared, stopped).scales[0]).toMatchObject({ items: 2, unreached: 1998 });
  });

  test("a questionnaire, a design that says so, and an attempt stored without the mark are not penalised", () => {
    const cases = [
      [testOf(generated(20, "GRM"), {}), {}],
      [testOf(generated(20, "2PL"), { stop: { unreached: "ignored" } }), {}],
      [testOf(generated(20, "2PL"), {}), { isCutShort: undefined }],
    ];
    for (const [prepared, stored] of cases) {
      const attempt = after(prepared, [1, 1, 1]);
      expect(resultOf(prepared, { ...stopAttempt(attempt, "time"), ...stored })).toEqual(resultOf(prepared, attempt));
    }
  });

  test("an attempt with no answers has no score and no level", () => {
    for (const model of ["2PL", "GRM"]) {
      const prepared = testOf(generated(20, model), { report: passMark(-5) });
      const [result] = resultOf(prepared, stopAttempt(beginAttempt(prepared, "s"), "time")).scales;
      expect([hasScore(result), result.items, result.classification]).toEqual([false, 0, undefined]);
    }
  });
});
