import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seededRandom } from "@/lib/engine/random";
import { standingOf } from "@/lib/services/learning/topic-levels";
import * as kinds from "../bench/learners";
import { anyCatalog, anyHistory } from "../support/arbitraries";
import { chainCatalog, example } from "../support/catalogs";
import { courseFrom, DAY, simulatedLearner } from "../support/learner";
import { average } from "../support/statistics";

const demoCatalog = example("fractions-to-algebra");
const demo = courseFrom(demoCatalog);
const difficulties = new Map(demoCatalog.items.map(({ item_id, difficulty }) => [item_id, difficulty]));
const [firstTopic] = demo.bank.topics.keys();
const questionsIn = (log) => log.filter(({ isCard }) => !isCard);

/** Lessons of ten questions, as the player gives them. */
function lessons(learner, count, answer, options = {}) {
  return Array.from({ length: count }).flatMap(() => {
    let asked = 0;
    const counting = (item) => {
      if (item.model) asked++;
      return answer(item);
    };
    return learner.session("learn", counting, { ...options, until: () => asked === 10 });
  });
}

describe("after 20 errors on the demo course", () => {
  const goodAtEasyOnes = (random) => (item) => Number(random() < (difficulties.get(item.id) <= 0.3 ? 0.85 : 0.3));

  test.each([
    ["lessons", {}],
    ["practice of the topic", { include_topic_ids: [firstTopic] }],
  ])("someone who gets 85%% of easy questions right succeeds in %s, and masters the first topic", (_, filter) => {
    const scores = Array.from({ length: 20 }, (_, seed) => {
      const learner = simulatedLearner(demo);
      const answer = goodAtEasyOnes(seededRandom(`${seed}`));
      lessons(learner, 2, () => 0, { filter });
      const log = lessons(learner, 3, answer, { filter });
      lessons(learner, 3, answer, { filter });
      expect(learner.topic(firstTopic).mastered).toBe(true);
      return questionsIn(log).map(({ score }) => score);
    });
    expect(average(scores.flat())).toBeGreaterThan(0.7);
    expect(average(scores.flat())).toBeLessThan(0.85);
  });

  test("the questions are easy ones, and both of the topic's cards have been shown, though not after every error", () => {
    const learner = simulatedLearner(demo);
    const cards = lessons(learner, 2, () => 0).filter(({ isCard }) => isCard);
    expect(new Set(cards.map(({ itemId }) => itemId)).size).toBe(2);
    expect(cards.length).toBeLessThan(15);
    for (const { itemId } of questionsIn(lessons(learner, 2, () => 0)))
      expect(difficulties.get(itemId)).toBeLessThanOrEqual(0.3);
  });
});

test("a topic with no card of its own borrows the example that one of its questions links to", () => {
  const catalog = chainCatalog("c", { topics: 2 });
  catalog.topics[2].item_refs.push(catalog.topics[1].item_refs.shift());
  for (const item of catalog.items) if (item.item_id !== "t1-q8") delete item.theory_item_refs;
  const log = simulatedLearner(courseFrom(catalog)).session("learn", () => 0, { steps: 3 });
  expect(log.map(({ isCard }) => isCard)).toEqual([false, false, true]);
  expect(log[2].itemId).toBe("t1-card");
});

describe("progress", () => {
  test("in a topic with questions rises only on an answer that passes", () => {
    fc.assert(
      fc.property(anyCatalog, anyHistory, (catalog, history) => {
        const course = courseFrom(catalog);
        const learner = simulatedLearner(course);
        const topics = [...course.bank.topics.values()].filter(({ questions }) => questions.length > 0);
        const progress = () => topics.map(({ id }) => learner.topic(id).progress);
        for (const { item, outcome, hours } of history) {
          learner.now += hours * 3_600_000;
          const before = progress();
          const { score = 0 } = learner.does(`i${item % catalog.items.length}`, outcome);
          if (score < 0.5) expect(progress()).toEqual(before);
        }
      }),
    );
  });

  test.each([0, "skip"])("stays at 0, and nothing is unlocked, through a placement and lessons of %s", (outcome) => {
    const learner = simulatedLearner(demo);
    learner.session("assess", () => outcome, { steps: 20 });
    lessons(learner, 2, ({ model }) => (model ? outcome : 1));
    expect(learner.status().progress).toBe(0);
    const { topics } = standingOf(demo, demo.bank, learner.knowledge(), learner.now);
    expect(topics.map(({ level }) => level === "locked")).toEqual([false, ...Array(9).fill(true)]);
  });

  test("masters nothing for 80 blind guesses among four options", () => {
    for (let seed = 0; seed < 10; seed++) {
      const learner = simulatedLearner(demo);
      const random = seededRandom(`guess ${seed}`);
      lessons(learner, 8, () => Number(random() < 0.25));
      expect(learner.topic(firstTopic).mastered).toBe(false);
    }
  });
});

test("one slip in a mastered topic does not have it taught again, but a second does", () => {
  const learner = simulatedLearner(courseFrom(chainCatalog("c")));
  learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
  const nextTopics = ["t1-q1", "t1-q2"].map((itemId) => {
    learner.does(itemId, 0);
    return learner.session("learn", () => "skip", { steps: 1 })[0].topicId;
  });
  expect(nextTopics).toEqual(["t2", "t1"]);
});

const anyShape = fc.record({
  topics: fc.integer({ min: 1, max: 4 }),
  questions: fc.integer({ min: 3, max: 10 }),
  ordered: fc.boolean(),
});

describe.each(Object.entries(kinds))("%s", (_, kind) => {
  test("finishes any course, with no two questions alternating, and then meets every topic again", () => {
    fc.assert(
      fc.property(anyShape, fc.nat(), (shape, seed) => {
        const learner = simulatedLearner(courseFrom(chainCatalog("c", shape)));
        const person = kind(shape.topics, seededRandom(`${seed}`));
        const day = () => {
          learner.now += DAY;
          return lessons(learner, 2, (item) => person.does(item, learner.now));
        };
        const log = [];
        for (let days = 0; days < 40 && learner.status().progress < 1; days++) log.push(...day());
        expect(learner.status().progress).toBe(1);

        const later = [day(), day(), day()].flat();
        expect(new Set(later.map(({ topicId }) => topicId)).size).toBe(shape.topics);
        const asked = questionsIn([...log, ...later]).map(({ itemId }) => itemId);
        const alternating = asked.filter((id, at) => id === asked[at + 2] && asked[at + 1] === asked[at + 3]);
        expect(alternating).toEqual([]);
      }),
      { numRuns: 15, seed: 17 },
    );
  });
});

test.each(["learn", "review"])("in %s, every question that was missed returns, however bad the start", (mode) => {
  const anyStart = fc.array(fc.constantFrom(0, 0, 0, 1), { minLength: 10, maxLength: 60, size: "max" });
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 14 }), anyStart, (questions, start) => {
      const learner = simulatedLearner(courseFrom(chainCatalog("c", { topics: 1, questions })));
      const first = learner.session(mode, (_, at) => start[at], { steps: start.length });
      const lastScores = new Map(questionsIn(first).map(({ itemId, score }) => [itemId, score]));
      const later = learner.session(mode, () => 1, { steps: 50 }).map(({ itemId }) => itemId);
      for (const [itemId, score] of lastScores) if (score === 0) expect(later).toContain(itemId);
    }),
    { numRuns: 40, seed: 17 },
  );
});
