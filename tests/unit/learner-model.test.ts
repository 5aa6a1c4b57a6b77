import fc from "fast-check";
import { expect, test } from "vitest";
import { learnerModel } from "@/lib/engine/learning/model";
import { anyCatalog, anyHistory } from "../support/arbitraries";
import { chainCatalog } from "../support/catalogs";
import { courseFrom, DAY, simulatedLearner } from "../support/learner";

const chain = courseFrom(chainCatalog("chain"));

/** Calls `check` with the learner's status just before and just after each step of a random history. */
function forEveryStep(check) {
  fc.assert(
    fc.property(anyCatalog, anyHistory, (catalog, history) => {
      const learner = simulatedLearner(courseFrom(catalog));
      for (const { item, outcome, hours } of history) {
        learner.now += hours * 3_600_000;
        const before = learner.status();
        learner.does(`i${item % catalog.items.length}`, outcome);
        check(before, learner.status(), outcome);
      }
    }),
  );
}

/** A millisecond passes with each event, and a trace of memory with it. */
const A_MOMENT = 1e-8;

test("progress and proficiency stay between 0 and 1, and progress never falls", () => {
  forEveryStep((before, after) => {
    expect(Object.values(after).every((value) => value >= 0 && value <= 1)).toBe(true);
    expect(after.progress).toBeGreaterThanOrEqual(before.progress);
  });
});

test("a right answer never lowers proficiency", () => {
  forEveryStep((before, after, outcome) => {
    if (outcome === 1) expect(after.proficiency).toBeGreaterThan(before.proficiency - A_MOMENT);
  });
});

test("nor does a right answer with hints, which adds less than one without", () => {
  const hinted = (share) => [share, { fractionCompleted: share }];
  fc.assert(
    fc.property(anyCatalog, anyHistory, fc.constantFrom(0.5, 0.75), (catalog, history, share) => {
      const learner = simulatedLearner(courseFrom(catalog));
      history.forEach(({ item, outcome, hours }, at) => {
        learner.now += hours * 3_600_000;
        const before = learner.status();
        learner.does(`i${item % catalog.items.length}`, ...(outcome === 1 && at % 2 ? hinted(share) : [outcome]));
        if (outcome === 1) expect(learner.status().proficiency).toBeGreaterThan(before.proficiency - A_MOMENT);
      });
    }),
  );
  const [helped, alone] = [hinted(0.5), [1]].map((answer) => {
    const learner = simulatedLearner(chain);
    learner.does("t1-q4", ...answer);
    return learner.topic("t1").proficiency;
  });
  expect(helped).toBeLessThan(alone);
});

test("instant answers master a topic only after a long run", () => {
  const learner = simulatedLearner(chain);
  const tap = (times) => {
    for (let n = 0; n < times; n++) learner.does(`t1-q${1 + (n % 8)}`, 1, { timeSpentMs: 50 });
  };
  tap(8);
  expect(learner.topic("t1").progress).toBeLessThan(0.34);
  tap(40);
  expect(learner.topic("t1").mastered).toBe(true);
});

test("an instant answer is no review, though many add up to one", () => {
  const learner = simulatedLearner(chain);
  learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
  const due = (learner.now = learner.topic("t1").practice.dueAt);
  learner.does("t1-q8", 1, { timeSpentMs: 50 });
  expect(learner.topic("t1").practice.dueAt).toBe(due);
  for (let n = 1; n < 8; n++) learner.does(`t1-q${n}`, 1, { timeSpentMs: 50 });
  expect(learner.topic("t1").practice.dueAt).toBeGreaterThan(due + DAY);
});

test("an event reports every record that it writes, and records survive JSON", () => {
  fc.assert(
    fc.property(anyCatalog, anyHistory, (catalog, history) => {
      const { bank } = courseFrom(catalog);
      const state = new Map();
      const stored = new Map();
      history.forEach(({ item, outcome }, at) => {
        const [type, score] = outcome === "skip" ? ["skip"] : ["attempt", outcome];
        const event = { type, score, itemId: `i${item % catalog.items.length}`, topicId: "t0", at };
        for (const key of learnerModel(bank).observe(state, event))
          stored.set(key, JSON.parse(JSON.stringify(state.get(key))));
      });
      expect(JSON.stringify([...stored].sort())).toBe(JSON.stringify([...state].sort()));
    }),
  );
});

test("one right answer masters nothing, however easy the topic and able the learner", () => {
  const learner = simulatedLearner(chain);
  learner.session("learn", () => 1, { filter: { exclude_topic_ids: ["t3"] }, steps: 60 });
  learner.does("t3-q1", 1);
  expect(learner.topic("t3").mastered).toBe(false);
  expect(learner.topic("t3").progress).toBeLessThan(0.5);
});

test("proficiency fades with time, though never to below a newcomer's, and progress stays", () => {
  const learner = simulatedLearner(chain);
  const newcomer = learner.status();
  learner.session("learn", () => 1, { steps: 25 });
  const fresh = learner.status();
  learner.now += 30 * DAY;
  const month = learner.status();
  learner.now += 20_000 * DAY;
  expect(month.proficiency).toBeLessThan(fresh.proficiency - 0.02);
  expect(learner.status().proficiency).toBeLessThan(month.proficiency);
  expect(learner.status().proficiency).toBeGreaterThan(newcomer.proficiency);
  expect(learner.status().progress).toBe(fresh.progress);
});

test("reviews that succeed grow further apart, and one that fails brings the next closer", () => {
  const learner = simulatedLearner(chain);
  learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
  const gaps = [1, 1, 1, 0].map((score) => {
    learner.now = learner.topic("t1").practice.dueAt;
    learner.does("t1-q4", score);
    return learner.topic("t1").practice.dueAt - learner.now;
  });
  expect(gaps[1]).toBeGreaterThan(2 * gaps[0]);
  expect(gaps[2]).toBeGreaterThan(2 * gaps[1]);
  expect(gaps[3]).toBeLessThan(gaps[2]);
});

test("a right answer to a hard item says more than one to an easy item", () => {
  const [easy, hard] = ["t1-q1", "t1-q8"].map((itemId) => {
    const learner = simulatedLearner(chain);
    learner.does(itemId, 1);
    return learner.topic("t1").theta;
  });
  expect(hard).toBeGreaterThan(easy);
});

test("status tells apart the parts of one topic", () => {
  const learner = simulatedLearner(chain);
  for (let n = 1; n <= 8; n++) learner.does(`t1-q${n}`, n % 2 ? 0 : 1);
  const of = (tag) => learner.status({ include_topic_ids: ["t1"], include_tags: [tag] }).proficiency;
  expect(of("even")).toBeGreaterThan(of("odd"));
});

test("half-right answers master nothing, however many", () => {
  const learner = simulatedLearner(chain);
  learner.session("learn", () => 0.5, { steps: 40 });
  expect(learner.topic("t1").mastered).toBe(false);
});

test("a card that was only opened has not been read", () => {
  const [opened, read] = [0.1, 0.9].map((fractionCompleted) => {
    const state = new Map();
    const model = learnerModel(chain.bank);
    model.observe(state, { type: "view_theory", itemId: "t1-card", topicId: "t1", at: 0, fractionCompleted });
    return model.read(state, 0).item("t1-card").done;
  });
  expect([opened, read]).toEqual([false, true]);
});
