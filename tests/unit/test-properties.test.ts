import fc from "fast-check";
import { expect, test } from "vitest";
import { designSchema } from "@/lib/engine/testing/design";
import { jointCriteria, plainCriteria, scaleCriteria } from "@/lib/engine/testing/design/selection";
import { prepareTest } from "@/lib/engine/testing/prepare";
import { resultOf } from "@/lib/engine/testing/result";
import { beginAttempt, testStep } from "@/lib/engine/testing/step";
import { anyParameters, between } from "../support/arbitraries";
import { bankOf, itemsIn, sit } from "../support/testing";

const SIZE = 24;
const some = (shape) => fc.record(shape, { requiredKeys: [] });
const ids = (min, max) =>
  fc.uniqueArray(fc.nat(SIZE - 1), { minLength: min, maxLength: max }).map((list) => list.map((at) => `i${at}`));
const length = (min, max) => fc.integer({ min, max });
const bankOfRandom = (parameters) =>
  fc.array(parameters, { minLength: SIZE, maxLength: SIZE }).map((list) =>
    bankOf(
      list.map((item, at) => ({
        ...item,
        id: `i${at}`,
        attributes: { topic: ["xyz"[at % 3]], kind: [at % 8 ? "old" : "new"] },
      })),
    ),
  );

const slopes = fc.tuple(between(0.3, 2), between(0, 2));
const jointParameters = fc.oneof(
  fc.record({ model: fc.constant("M2PL"), a: slopes, d: between(-3, 3) }),
  fc.record({
    model: fc.constant("MGRM"),
    a: slopes.map(([x, y]) => [y, x]),
    d: between(-2, 2).map((d) => [d + 1, d - 1]),
  }),
);

function anyDesign(criteria, methods) {
  const criterion = fc.constantFrom(...Object.keys({ ...criteria, ...plainCriteria }));
  return fc.record({
    start: some({ theta: between(-3, 3), pretest: fc.record({ items: length(1, 3), until_mixed: fc.boolean() }) }),
    select: fc.record({
      criterion,
      clusters: fc.constant("topic"),
      exposure: fc.constantFrom(undefined, { type: "randomesque", size: 3 }, { type: "54321" }),
    }),
    estimate: fc.record({ method: fc.constantFrom(...methods), quadrature: fc.constant({ points: 21 }) }),
    constraints: some({
      balance: fc.constant({ topic: { x: 2, y: 1, z: 1 } }),
      exclude: ids(1, 3),
      avoid: ids(1, 3),
      enemies: fc.array(ids(2, 4), { maxLength: 2 }),
      testlets: fc.array(fc.record({ items: ids(2, 3), ordered: fc.boolean() }), { maxLength: 2 }),
      seeding: fc.boolean().map((counted) => ({ tags: { kind: ["new"] }, share: 0.3, counted })),
    }),
    stop: fc.record(
      {
        max_items: length(3, 30),
        min_items: length(1, 3),
        max_se: between(0.3, 0.9),
        theta_change: between(0.01, 0.3),
        plateau: fc.constant({}),
        classify: fc.constant({ type: "interval" }),
        combine: fc.constantFrom("and", "or"),
      },
      { requiredKeys: ["max_items"] },
    ),
    report: fc.constant({ cuts: [0] }),
  });
}

function checkAttempt(bank, given, scores, seed) {
  const design = designSchema.parse(given);
  const prepared = prepareTest(bank, design);
  fc.pre(prepared.ok);
  const answer = ({ index }) => scores[index];
  const attempt = sit(prepared.value, answer, { seed });
  const [order, { constraints, stop }] = [itemsIn(attempt), design];
  const counted = attempt.answers.filter(({ isSeed }) => !isSeed || constraints.seeding.counted);

  expect(attempt.stopped.length).toBeGreaterThan(0);
  expect(new Set(order).size).toBe(order.length);
  expect(counted.length).toBeLessThanOrEqual(stop.max_items);
  if (!attempt.stopped.some((reason) => ["max_items", "bank_exhausted"].includes(reason))) {
    expect(counted.filter(({ score }) => score !== null).length).toBeGreaterThanOrEqual(stop.min_items ?? 1);
  }
  const estimates = [...attempt.answers, ...resultOf(prepared.value, attempt).scales].flatMap(({ theta, se }) =>
    [theta, se].flat(),
  );
  expect(estimates.every(Number.isFinite)).toBe(true);

  expect(order.filter((id) => constraints.exclude?.includes(id))).toEqual([]);
  for (const group of constraints.enemies ?? [])
    expect(order.filter((id) => group.includes(id)).length).toBeLessThanOrEqual(1);
  for (const { items, ordered } of constraints.testlets ?? []) {
    const start = order.findIndex((id) => items.includes(id));
    const run = order.slice(start, start + items.length);
    if (start >= 0) expect(ordered ? run : run.sort()).toEqual(ordered ? items : items.toSorted());
  }

  // The same seed gives the same test, even when the attempt is stored as JSON between steps.
  let again = beginAttempt(prepared.value, seed);
  while (again.next)
    again = testStep(
      prepared.value,
      JSON.parse(JSON.stringify(again)),
      answer(prepared.value.byId.get(again.next.itemId)),
    );
  expect(JSON.stringify(again)).toBe(JSON.stringify(attempt));
}

const anyScores = fc.array(fc.constantFrom(0, 1, 0, 1, 0.5, null), { minLength: SIZE, maxLength: SIZE });

test("any design on any bank ends with a reason, repeats nothing, meets its constraints, stays finite and can be replayed", () => {
  const methods = ["EAP", "MAP", "ML", "MLF", "WL", "EAP.SUM", ["ML", "DODD"], ["ML", "STEP"], ["INV.TCC", "EAP"]];
  fc.assert(
    fc.property(bankOfRandom(anyParameters), anyDesign(scaleCriteria, methods), anyScores, fc.string(), checkAttempt),
    { numRuns: 250 },
  );
});

test("so does any design on a multidimensional bank", () => {
  fc.assert(
    fc.property(
      bankOfRandom(jointParameters),
      anyDesign({ ...jointCriteria, KLD: "" }, ["MAP", "EAP"]),
      anyScores,
      fc.string(),
      checkAttempt,
    ),
    { numRuns: 60 },
  );
});
