import { beforeAll, describe, expect, test } from "vitest";
import { blueprintFaults } from "@/lib/engine/testing/prepare";
import { resultOf } from "@/lib/engine/testing/result";
import { beginAttempt, stopAttempt, testStep } from "@/lib/engine/testing/step";
import { loadSolver } from "@/lib/services/jobs/solver";
import { bankOf, itemsIn, problemsOf, sit, testOf, twoPL } from "../support/testing";

const alternate = (_, at) => at % 2;
const topics = ["x", "y", "z"];
/** Items i0, i1, ...: topics in turn, with x the sharpest, and difficulties from -2 to 2. */
const items = Array.from({ length: 120 }, (_, at) =>
  twoPL(`i${at}`, 2 - (at % 3) / 2, -2 + at / 30, {
    topic: [topics[at % 3]],
    media: [at % 2 ? "audio" : "text"],
    words: [String(10 + (at % 5) * 10)],
  }),
);
const bank = bankOf(items);
const run = (design, answer = alternate, more = {}) => sit(testOf(bank, design), answer, more);
const valuesIn = (attempt, attribute) =>
  itemsIn(attempt).map((id) => items.find((item) => item.id === id).attributes[attribute][0]);
const timesIn = (list, value) => list.filter((entry) => entry === value).length;

describe("constraints", () => {
  test("shares of 90, 5 and 5 are delivered, whichever topic is the most informative", () => {
    const given = valuesIn(
      run({ constraints: { balance: { topic: { z: 90, x: 5, y: 5 } } }, stop: { max_items: 40 } }),
      "topic",
    );
    expect(topics.map((topic) => timesIn(given, topic))).toEqual([2, 2, 36]);
  });

  test("two attributes are balanced at once, equally where no weights are given", () => {
    const attempt = run({
      constraints: { balance: { topic: {}, media: { audio: 3, text: 1 } } },
      stop: { max_items: 12 },
    });
    expect([timesIn(valuesIn(attempt, "topic"), "z"), timesIn(valuesIn(attempt, "media"), "audio")]).toEqual([4, 9]);
  });

  test("tags require and ban", () => {
    const attempt = run({
      constraints: { required_tags: { topic: ["y", "z"] }, banned_tags: { media: ["audio"] } },
      stop: { max_items: 100 },
    });
    expect([new Set(valuesIn(attempt, "topic")), new Set(valuesIn(attempt, "media")), attempt.stopped]).toEqual([
      new Set(["y", "z"]),
      new Set(["text"]),
      ["bank_exhausted"],
    ]);
  });

  test("a hard exclusion is never used, and a soft one only last", () => {
    const order = itemsIn(run({ constraints: { exclude: ["i60"], avoid: ["i63"] }, stop: { max_items: 200 } }));
    expect([order.length, order.includes("i60"), order.at(-1)]).toEqual([119, false, "i63"]);
  });

  test("a sequence sets each position, can ask for a seed, and ends the test", () => {
    const sequence = [
      { required_tags: { topic: ["y"] }, banned_tags: { media: ["text"] } },
      { required_tags: { topic: ["z"] } },
      {},
    ];
    const attempt = run({ constraints: { sequence, seeding: { tags: { topic: ["z"] } } } });
    expect([valuesIn(attempt, "topic"), valuesIn(attempt, "media")[0], attempt.stopped]).toEqual([
      ["y", "z", "x"],
      "audio",
      ["end_of_form"],
    ]);
    expect(attempt.answers.map(({ isSeed }) => Boolean(isSeed))).toEqual([false, true, false]);
  });

  test("a testlet is given whole, in its order or the best one, and the test does not stop inside it", () => {
    const members = ["i1", "i60", "i59"];
    const order = (ordered) =>
      itemsIn(run({ constraints: { testlets: [{ items: members, ordered }] }, stop: { max_se: 0.99 } }));
    expect([order(true), order(false)]).toEqual([members, ["i60", "i59", "i1"]]);
  });

  test("seeds come at their share, between their limits, and change no estimate", () => {
    const design = { constraints: { seeding: { share: 0.25, earliest: 6, latest: 4 } }, stop: { max_items: 15 } };
    const prepared = testOf(bankOf([...items, ...["s1", "s2", "s3", "s4", "s5", "s6"].map((id) => ({ id }))]), design);
    const attempts = [0, 1].map((onSeeds) =>
      sit(prepared, ({ id, index }) => (id.startsWith("s") ? onSeeds : index % 2)),
    );
    expect(itemsIn(attempts[0]).flatMap((id, at) => (id.startsWith("s") ? at + 1 : []))).toEqual([6, 8, 12]);
    expect(attempts[0].answers).toHaveLength(18);
    expect(resultOf(prepared, attempts[0])).toEqual(resultOf(prepared, attempts[1]));
  });

  const seeded = bankOf([...items, ...["s1", "s2", "s3", "s4", "s5", "s6"].map((id) => ({ id }))]);
  const scoredIn = (attempt) => itemsIn(attempt).filter((id) => !id.startsWith("s"));

  test("seeds that count towards the length cut no testlet or module short", () => {
    const groups = [0, 4, 8].map((at) => ({ id: `g${at}`, items: items.slice(at, at + 4).map(({ id }) => id) }));
    const seeding = { share: 0.25, counted: true };
    const exclude = items.slice(12).map(({ id }) => id);
    for (const max_items of [8, 9, 10, 11]) {
      for (const design of [
        { constraints: { seeding, exclude, testlets: groups.map((group) => ({ items: group.items })) } },
        { constraints: { seeding }, form: { type: "testlets", testlets: groups } },
        {
          constraints: { seeding },
          form: { type: "multistage", stages: groups.slice(1).map((g) => ({ modules: [g] })) },
        },
      ]) {
        const attempt = sit(testOf(seeded, { ...design, stop: { max_items } }), alternate);
        expect(design.form?.stages ? [8] : [4, 8]).toContain(scoredIn(attempt).length);
        expect(attempt.answers.length).toBeLessThanOrEqual(max_items);
      }
    }
  });

  describe("a shadow test", () => {
    let solve;
    beforeAll(async () => {
      solve = await loadSolver();
    });
    const shadow = [
      { tags: { topic: ["z"] }, min: 3 },
      { tags: { topic: ["x"] }, max: 2 },
      { sum: "words", max: 170 },
    ];

    test("meets its blueprint, enemies and testlets, and does not stop early until it has", () => {
      const constraints = { shadow, enemies: [["i60", "i75", "i45"]], testlets: [{ items: ["i61", "i50"] }] };
      for (const answer of [alternate, () => 1, () => 0]) {
        for (const stop of [{ max_items: 8 }, { max_items: 8, max_se: 0.99 }]) {
          const attempt = run({ constraints, stop }, answer, { solve });
          const [order, given] = [itemsIn(attempt), valuesIn(attempt, "topic")];
          expect(timesIn(given, "z")).toBeGreaterThanOrEqual(3);
          expect(timesIn(given, "x")).toBeLessThanOrEqual(2);
          expect(valuesIn(attempt, "words").reduce((total, words) => total + Number(words), 0)).toBeLessThanOrEqual(
            170,
          );
          expect(order.filter((id) => constraints.enemies[0].includes(id)).length).toBeLessThanOrEqual(1);
          expect(order.includes("i61") ? order[order.indexOf("i61") + 1] : order.find((id) => id === "i50")).toBe(
            order.includes("i61") ? "i50" : undefined,
          );
          if (!stop.max_se) expect(order).toHaveLength(8);
        }
      }
    });

    test.each([3, 7, 8])("that needs %d of its 8 places leaves counted seeds only the rest", (min) => {
      const constraints = { shadow: [{ tags: { topic: ["z"] }, min }], seeding: { share: 0.25, counted: true } };
      const attempt = sit(testOf(seeded, { constraints, stop: { max_items: 8 } }), alternate, { solve });
      const scored = scoredIn(attempt);
      expect(scored.filter((id) => id.slice(1) % 3 === 2).length).toBeGreaterThanOrEqual(min);
      expect(attempt.answers).toHaveLength(8);
      if (min === 3) expect(scored.length).toBeLessThan(8);
    });

    test("whose rules are each possible but not together is found out beforehand", () => {
      const prepared = testOf(bank, {
        constraints: { shadow: topics.map((topic) => ({ tags: { topic: [topic] }, min: 3 })) },
        stop: { max_items: 8 },
      });
      expect(blueprintFaults(prepared, solve)).toMatchObject([{ path: "constraints.shadow" }]);
    });
  });
});

describe("stopping", () => {
  const errors = ({ answers }) => answers.map(({ se }) => se[0]);

  test("with no rule, at 20 items or an SE of 0.3; with a length alone, at that length", () => {
    expect(run({}).stopped).toEqual(["max_se"]);
    expect(run({}, () => 1).answers).toHaveLength(20);
    expect(run({ stop: { max_items: 30 } }).answers).toHaveLength(30);
  });

  test.each([{ scales: "or" }, { combine: "and" }, { min_items: 5 }])(
    "%j alone is no rule, so the defaults hold",
    (stop) => {
      expect(run({ stop }, () => 1).answers).toHaveLength(20);
      expect(run({ stop }).stopped).toEqual(["max_se"]);
    },
  );

  test("not after one answer, whose standard error is still near the prior's", () => {
    const prepared = testOf(bank, {});
    for (const score of [0, 1]) expect(testStep(prepared, beginAttempt(prepared, "s"), score).next).toBeDefined();
  });

  test("at the first SE that is low enough, but not before the least length, which skips do not count towards", () => {
    expect(
      errors(run({ stop: { max_se: 0.5 } }))
        .map((se) => se <= 0.5)
        .lastIndexOf(false),
    ).toBe(run({ stop: { max_se: 0.5 } }).answers.length - 2);
    expect(run({ stop: { max_se: 0.9, min_items: 5 } }, (_, at) => (at === 1 ? null : at % 2)).answers).toHaveLength(6);
  });

  test("on a plateau, or when the estimate settles", () => {
    const level = run({ stop: { plateau: { items: 3, tolerance: 0.01 } } });
    expect(level.stopped).toEqual(["plateau"]);
    expect(errors(level).at(-3) - errors(level).at(-1)).toBeLessThanOrEqual(0.02);
    const settled = run({ stop: { theta_change: 0.1 } }).answers.map(({ theta }) => theta[0]);
    expect(
      settled
        .slice(1)
        .map((theta, at) => Math.abs(theta - settled[at]) < 0.1)
        .indexOf(true),
    ).toBe(settled.length - 2);
  });

  test("by and, only when every rule holds", () => {
    const stop = { max_se: 0.6, theta_change: 0.1 };
    expect([run({ stop }).stopped, run({ stop: { ...stop, combine: "and" } }).stopped]).toEqual([
      ["max_se"],
      ["max_se", "theta_change"],
    ]);
  });

  test("on time, even before the least length", () => {
    const prepared = testOf(bank, { stop: { min_items: 10, max_seconds: 60 } });
    const after = (elapsedSeconds) => testStep(prepared, beginAttempt(prepared, "s"), 1, { elapsedSeconds }).stopped;
    expect([after(59), after(60)]).toEqual([undefined, ["time"]]);
  });

  test("on time before the least length, with a result that is incomplete and has no level", () => {
    const prepared = testOf(bank, { stop: { min_items: 2 }, report: { cuts: [0], levels: ["Fail", "Pass"] } });
    const one = testStep(prepared, beginAttempt(prepared, "s"), 1);
    const [early, enough] = [one, testStep(prepared, one, 1)].map(
      (attempt) => resultOf(prepared, stopAttempt(attempt, "time")).scales[0],
    );
    expect(early).toMatchObject({ flag: "incomplete", classification: undefined });
    expect(enough).toMatchObject({ items: 2, flag: undefined, classification: { label: "Fail" } });
  });

  test("by an interval that clears the cut; and says so when it never does", () => {
    const prepared = testOf(bank, {
      stop: { max_items: 15, classify: { type: "interval" } },
      report: { cuts: [0], levels: ["Fail", "Pass"] },
    });
    const outcome = (answer) => resultOf(prepared, sit(prepared, answer)).scales[0].classification;
    expect([outcome(() => 1), outcome(() => 0)]).toMatchObject([
      { label: "Pass", isClear: true },
      { label: "Fail", isClear: true },
    ]);
    expect(outcome(({ model }) => (model.location < 0 ? 1 : 0)).isClear).toBe(false);
  });

  test("by Wald's test, after as many answers as his bounds take", () => {
    // Each right answer to these items adds 0.5 to the log ratio, and the bound is log(19) = 2.94.
    const equal = bankOf(Array.from({ length: 20 }, (_, at) => twoPL(`e${at}`, 1, 0)));
    const attempt = sit(
      testOf(equal, { stop: { classify: { type: "sprt", delta: 0.5 } }, report: { cuts: [0] } }),
      () => 1,
    );
    expect([attempt.answers.length, attempt.stopped]).toEqual([6, ["classified"]]);
  });

  test("when every item is used, with a reason and a score", () => {
    const prepared = testOf(bankOf(items.slice(0, 3)), { stop: { max_se: 0.01 } });
    const attempt = sit(prepared, alternate);
    expect([attempt.stopped, resultOf(prepared, attempt).scales]).toMatchObject([
      ["bank_exhausted"],
      [{ items: 3, theta: expect.any(Number) }],
    ]);
  });
});

describe("estimates along the way", () => {
  test.each([0, 1])("under ML, a run of %ds gives finite estimates and the test goes on", (score) => {
    const attempt = run(
      { estimate: { method: "ML" }, stop: { max_items: 10, max_se: 0.3, theta_change: 0.01 } },
      () => score,
    );
    expect(attempt.answers).toHaveLength(10);
    expect(attempt.answers.flatMap(({ theta, se }) => [...theta, ...se]).every(Number.isFinite)).toBe(true);
  });

  test("under ML, so does a wrong answer to an easy item with a right guess at a hard one", () => {
    const guessable = bankOf([-2, 2, 0].map((b, at) => ({ id: `g${at}`, model: "3PL", a: 1.5, b, c: 0.25 })));
    const { answers } = sit(
      testOf(guessable, { estimate: { method: "ML" }, select: { criterion: "sequential" } }),
      alternate,
    );
    expect(answers).toHaveLength(3);
    expect(answers[1]).toMatchObject({ theta: [-5], se: [expect.toSatisfy(Number.isFinite)] });
  });

  test.each(["EAP", "MAP", "ML", "MLF", ["ML", "DODD"], ["ML", "EAP"]].map((method) => [method]))(
    "with every b at 2 or more, wrong answers never raise the %s estimate",
    (method) => {
      const hard = bankOf(Array.from({ length: 8 }, (_, at) => twoPL(`h${at}`, 1.2, 2 + at / 4)));
      const thetas = [
        0,
        ...sit(testOf(hard, { estimate: { method }, stop: { max_items: 8 } }), () => 0).answers.map(
          ({ theta }) => theta[0],
        ),
      ];
      expect(thetas).toEqual(thetas.toSorted((a, b) => b - a));
    },
  );

  test("interim, final and subscore methods are separate", () => {
    const prepared = testOf(bank, {
      estimate: { method: "MAP", final: "WL" },
      constraints: { balance: { topic: {} } },
      stop: { max_items: 9 },
      report: { subscores: "topic" },
    });
    const attempt = sit(prepared, ({ attributes }) => (attributes.get("topic")[0] === "y" ? 0 : 1));
    const { scales, subscores } = resultOf(prepared, attempt);
    expect(scales[0].method).toBe("WL");
    expect(scales[0].theta).not.toBeCloseTo(attempt.answers.at(-1).theta[0], 2);
    expect(subscores.map(({ items: count, method }) => [count, method])).toEqual(Array(3).fill([3, "EAP.EMPIRICAL"]));
    expect(subscores.toSorted((a, b) => a.theta - b.theta)[0].id).toBe("y");
  });
});

describe("forms", () => {
  test("a fixed form gives its items in order or shuffled, and a survey has no score", () => {
    const ids = ["i5", "i2", "i9", "i7", "i1"];
    expect(itemsIn(run({ form: { type: "fixed", items: ids } }))).toEqual(ids);
    const shuffled = itemsIn(run({ form: { type: "fixed", items: ids, shuffle: true } }));
    expect(shuffled).not.toEqual(ids);
    expect(shuffled.sort()).toEqual(ids.toSorted());
    const survey = testOf(bankOf([{ id: "a" }, { id: "b" }]), { form: { type: "survey" } });
    expect([itemsIn(sit(survey, alternate)), resultOf(survey, sit(survey, alternate)).scales]).toEqual([
      ["a", "b"],
      [],
    ]);
  });

  test("branching follows answers and the score so far", () => {
    const steps = [
      { type: "branch", id: "start", item: "i0", correct: "hard", incorrect: "easy" },
      { type: "item", id: "hard", item: "i1", next: "gate" },
      { type: "branch", id: "easy", item: "i2", correct: "gate" },
      { type: "global_score", id: "gate", percentage: 100, below: "extra" },
      { type: "item", id: "extra", item: "i3" },
    ];
    const path = (...scores) =>
      itemsIn(run({ form: { type: "branching", steps } }, (_, at) => scores[at] ?? 1)).join(" ");
    expect([path(1, 1), path(1, 0), path(0, 1), path(0.5, 0)]).toEqual(["i0 i1", "i0 i1 i3", "i0 i2 i3", "i0 i2"]);
  });

  const module = (id, first, more = {}) => ({ id, items: [0, 1, 2].map((at) => `i${first + 3 * at}`), ...more });
  const modulesIn = ({ answers }) => [...new Set(answers.map((answer) => answer.module))];

  test.each(["information", "difficulty"])("testlets are chosen by %s, whole or adaptively within", (route) => {
    const testlets = [module("easy", 9), module("middle", 57), module("hard", 99, { length: 2 })];
    const attempt = (score) => run({ form: { type: "testlets", testlets, count: 2, route } }, () => score);
    expect([modulesIn(attempt(1)), modulesIn(attempt(0)), attempt(1).answers.length]).toEqual([
      ["middle", "hard"],
      ["middle", "easy"],
      5,
    ]);
  });

  test("a multistage test routes by its cuts, along the routes allowed", () => {
    const stages = [
      { modules: [module("router", 57)] },
      { cuts: [0], modules: [module("easy", 9, { next: ["low"] }), module("hard", 99)] },
      { cuts: [-3], modules: [module("low", 10), module("high", 100)] },
    ];
    const path = (score) => modulesIn(run({ form: { type: "multistage", stages } }, (_, at) => (at < 3 ? score : 1)));
    expect([path(1), path(0)]).toEqual([
      ["router", "hard", "high"],
      ["router", "easy", "low"],
    ]);
  });

  test("several scales take turns, each with its own parameters and stop, and uncalibrated items as seeds", () => {
    const on = (a) => ({ model: "2PL", a, b: 0, c: 0, d: 1 });
    const clowder = bankOf([
      { id: "both", byScale: { reading: on(2.5), maths: on(0.5) } },
      ...[1, 2, 3, 4].flatMap((n) => [
        { id: `r${n}`, byScale: { reading: on(2) } },
        { id: `m${n}`, byScale: { maths: on(1) } },
      ]),
      { id: "new" },
    ]);
    const scales = [
      { id: "reading", max_items: 2 },
      { id: "maths", max_items: 4 },
    ];
    const prepared = testOf(clowder, { scales, constraints: { seeding: { share: 0.25 } } });
    const attempt = sit(prepared, ({ id }) => (id.startsWith("m") ? 0 : 1));
    expect(itemsIn(attempt)).toEqual(["both", "r1", "m1", "new", "m2", "m3"]);
    expect(
      resultOf(prepared, attempt).scales.map(({ id, items: count, theta }) => [id, count, Math.sign(theta)]),
    ).toEqual([
      ["reading", 2, 1],
      ["maths", 4, -1],
    ]);
    expect(itemsIn(sit(testOf(clowder, { scales, stop: { scales: "or" } }), () => 1))).toEqual(["both", "r1"]);
  });
});

test.each([
  [{ stop: { min_items: 500 } }, "stop.min_items: is more than the 120 items"],
  [{ start: { items: ["nothing"] } }, 'start.items: the test\'s items do not include "nothing"'],
  [{ constraints: { required_tags: { topic: ["w"] } } }, "constraints: no item is left"],
  [{ constraints: { banned_tags: { colour: ["red"] } } }, 'no item has the attribute "colour"'],
  [
    { constraints: { balance: { topic: { w: 1, x: 1 } } } },
    'constraints.balance.topic: no item that can be chosen has "w"',
  ],
  [
    { constraints: { sequence: Array(9).fill({ required_tags: { topic: ["x"], words: ["10"] } }) } },
    "constraints.sequence[8]: too few items",
  ],
  [
    { constraints: { testlets: [{ items: ["i1", "i2"] }], enemies: [["i1", "i2"]] } },
    "holds two items that are enemies",
  ],
  [{ constraints: { shadow: [{ tags: { topic: ["x"] }, min: 21 }] } }, "constraints.shadow[0].min: cannot be met"],
  [{ constraints: { shadow: [{ sum: "topic", max: 5 }] } }, "must be a number"],
  [{ select: { criterion: "DP" } }, "DP is for multidimensional items"],
  [{ select: { criterion: "stratified" }, stop: { max_se: 0.3 } }, "needs stop.max_items"],
  [{ select: { max_exposure: 0.1 }, stop: { max_items: 20 } }, "needs at least 200 items"],
  [{ stop: { classify: { type: "sprt" } } }, "report.cuts: are needed"],
  [{ estimate: { final: "DODD" } }, "cannot give a final score"],
  [
    { estimate: { prior: { type: "uniform", min: 10, max: 12 }, quadrature: { range: [-4, 4] } } },
    "estimate.quadrature: has too few points",
  ],
  [{ scales: [{ id: "a", tags: { topic: ["x"] } }, { id: "b" }] }, "scales[1]: has no item"],
  [
    { form: { type: "branching", steps: [{ type: "item", id: "a", item: "i1", next: "b" }] } },
    'form.steps[0].next: no step is named "b"',
  ],
  [
    { form: { type: "branching", steps: [{ type: "branch", id: "a", item: "i1", incorrect: "a" }] } },
    "can lead back to itself",
  ],
  [
    { form: { type: "multistage", stages: [{ cuts: [0, 1], modules: [{ id: "a", items: ["i1"] }] }] } },
    "form.stages[0].cuts: must be 0",
  ],
])("%j is refused beforehand, with the reason", (design, reason) => {
  expect(problemsOf(bank, design)).toEqual([expect.stringContaining(reason)]);
});
