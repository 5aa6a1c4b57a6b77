import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { probabilities } from "@/lib/engine/irt/item-model";
import { seededRandom } from "@/lib/engine/random";
import { anyCatalog } from "../support/arbitraries";
import { chainCatalog, example, flatCatalog } from "../support/catalogs";
import { courseFrom, DAY, simulatedLearner } from "../support/learner";
import { average } from "../support/statistics";

const chain = courseFrom(chainCatalog("chain"));
const demo = courseFrom(example("fractions-to-algebra"));
const distinct = (log, field) => [...new Set(log.map((step) => step[field]))];
const isComplete = (learner) => () => learner.status().progress === 1;

/** Answers as a learner of this ability would. */
const ofAbility = (theta, random) => (item) => item.model && (random() < probabilities(item.model, theta)[1] ? 1 : 0);

describe("assess", () => {
  const item = (item_id, a, b, topic = "only") => ({ item_id, topic, irt: { model: "2PL", a, b } });

  test("starts with the most informative item, then goes up after a right answer and down after a wrong one", () => {
    const course = courseFrom(
      flatCatalog("c", [item("flat", 0.5, 0), item("easy", 2, -1), item("sharp", 2, 0), item("hard", 2, 1)]),
    );
    const firstTwo = (score) =>
      distinct(
        simulatedLearner(course).session("assess", () => score, { steps: 2 }),
        "itemId",
      );
    expect(firstTwo(1)).toEqual(["sharp", "hard"]);
    expect(firstTwo(0)).toEqual(["sharp", "easy"]);
  });

  test("visits every topic before returning to one, even a topic of poor items", () => {
    const items = ["good", "fair", "poor"].flatMap((topic, t) =>
      [0, 1, 2].map((k) => item(`${topic}${k}`, 2.5 - t, k - 1, topic)),
    );
    const log = simulatedLearner(courseFrom(flatCatalog("c", items))).session("assess", (_, at) => at % 2);
    for (const start of [0, 3, 6]) expect(distinct(log.slice(start, start + 3), "topicId")).toHaveLength(3);
  });

  test("asks each question exactly once and then ends, whether it is answered or skipped", () => {
    fc.assert(
      fc.property(anyCatalog, fc.infiniteStream(fc.constantFrom(0, 0.5, 1, "skip")), (catalog, outcomes) => {
        const log = simulatedLearner(courseFrom(catalog)).session("assess", () => outcomes.next().value);
        const questions = catalog.items.filter(({ scorable }) => scorable).map(({ item_id }) => item_id);
        expect(log.map(({ itemId }) => itemId).sort()).toEqual(questions.sort());
      }),
    );
  });

  test("spreads learners over equally good items", () => {
    const course = courseFrom(
      flatCatalog(
        "c",
        Array.from({ length: 10 }, (_, k) => item(`i${k}`, 1, 0)),
      ),
    );
    const firsts = Array.from(
      { length: 40 },
      (_, seed) => simulatedLearner(course, String(seed)).session("assess", () => 1, { steps: 1 })[0],
    );
    expect(distinct(firsts, "itemId").length).toBeGreaterThan(6);
  });
});

describe("learn", () => {
  test("opens each topic with its theory, in prerequisite order", () => {
    const learner = simulatedLearner(chain);
    const log = learner.session("learn", () => 1, { until: isComplete(learner) });
    expect(distinct(log, "topicId")).toEqual(["t1", "t2", "t3"]);
    for (const id of ["t1", "t2", "t3"]) {
      expect(log.find(({ topicId }) => topicId === id)).toMatchObject({ itemId: `${id}-card`, reason: "new_theory" });
    }
  });

  test("follows the order of the child list, not that of the topic list", () => {
    const catalog = chainCatalog("c");
    catalog.topics[0].child_topic_refs.reverse();
    const learner = simulatedLearner(courseFrom(catalog));
    expect(
      distinct(
        learner.session("learn", () => 1, { until: isComplete(learner) }),
        "topicId",
      ),
    ).toEqual(["t3", "t2", "t1"]);
  });

  test("holds a struggling learner at a prerequisite, but offers a change where topics have no order", () => {
    const topicsMet = (ordered) =>
      distinct(
        simulatedLearner(courseFrom(chainCatalog("c", { ordered }))).session("learn", () => 0, { steps: 30 }),
        "topicId",
      );
    expect(topicsMet(true)).toEqual(["t1"]);
    expect(topicsMet(false)).toEqual(["t1", "t2", "t3"]);
  });

  test("shows the linked theory after an error, but not after every one in a row", () => {
    const log = simulatedLearner(chain).session("learn", () => 0, { steps: 5 });
    expect(log.map(({ reason }) => reason)).toEqual([
      "new_theory",
      "next_question",
      "theory_after_error",
      "weak_topic",
      "weak_topic",
    ]);
    expect(log[2].itemId).toBe("t1-card");
  });

  test("recommends no theory that the filter leaves out", () => {
    const log = simulatedLearner(chain).session("learn", (_, at) => at % 2, {
      filter: { exclude_content_types: ["theory"] },
      steps: 20,
    });
    expect(log.filter(({ isCard }) => isCard)).toEqual([]);
  });

  test("mixes in a mastered topic once it is due", () => {
    const learner = simulatedLearner(chain);
    learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
    learner.now += 10 * DAY;
    const log = learner.session("learn", () => 1, { steps: 7 });
    expect(log.filter(({ reason }) => reason === "due")).toMatchObject([{ topicId: "t1" }]);
  });

  test("goes at the learner's pace", () => {
    const length = (theta) =>
      average(
        Array.from({ length: 10 }, (_, seed) => {
          const learner = simulatedLearner(demo);
          return learner.session("learn", ofAbility(theta, seededRandom(`${seed}`)), {
            until: isComplete(learner),
            steps: 2000,
          }).length;
        }),
      );
    expect(length(3)).toBeLessThan(length(1) / 1.5);
  });

  test("starts further on after a good placement, and at the beginning after a poor one", () => {
    const firstTopicAfter = (knows) => {
      const learner = simulatedLearner(chain);
      learner.session("assess", ({ topicIds }) => (knows.includes(topicIds[0]) ? 1 : 0), { steps: 15 });
      return learner.session("learn", () => 1, { steps: 1 })[0].topicId;
    };
    expect([[], ["t1"], ["t1", "t2"]].map(firstTopicAfter)).toEqual(["t1", "t2", "t3"]);
  });

  test("passes over topics that a placement too short to visit them all shows to be known", () => {
    const catalog = chainCatalog("c", { topics: 30 });
    // Each topic is a little harder than the one before.
    catalog.items.forEach((item, at) => (item.irt = { model: "2PL", a: 1.5, b: -3 + (6 * at) / catalog.items.length }));
    const learner = simulatedLearner(courseFrom(catalog));
    learner.session("assess", ({ model }) => (model.location < 1.5 ? 1 : 0), { steps: 12 });
    const [first] = learner.session("learn", () => 1, { steps: 1 });
    expect(Number(first.topicId.slice(1))).toBeGreaterThan(8);
  });

  test("does not pass over a topic for answers that it shares with a later one", () => {
    const catalog = chainCatalog("c");
    catalog.topics[3].item_refs.push(...catalog.topics[1].item_refs.slice(1));
    const learner = simulatedLearner(courseFrom(catalog));
    const log = learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
    expect(distinct(log, "topicId")).toEqual(["t1"]);
  });

  test("does not pass over a topic on one right answer and a lucky one further on", () => {
    const learner = simulatedLearner(chain);
    learner.does("t3-q1", 1);
    expect(
      distinct(
        learner.session("learn", () => 1, { steps: 3 }),
        "topicId",
      ),
    ).toEqual(["t1"]);
  });

  test("teaches a mastered topic again once it has been forgotten, and takes no progress back", () => {
    const learner = simulatedLearner(chain);
    learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
    learner.now += 60 * DAY;
    for (const n of [1, 2, 3]) learner.does(`t1-q${n}`, 0);
    expect(learner.topic("t1").progress).toBe(1);
    const topics = learner.session("learn", () => 1, { steps: 10 }).map(({ topicId }) => topicId);
    expect(topics.slice(0, 2)).toEqual(["t1", "t1"]);
    expect(topics).toContain("t2");
  });

  test.each([0, 0.5, "skip"])("goes on to new topics when a forgotten one will not come back (%s)", (outcome) => {
    const learner = simulatedLearner(chain);
    learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
    learner.does("t1-q1", 0);
    learner.session("learn", ({ id }) => (id.startsWith("t1") ? outcome : 1), {
      until: isComplete(learner),
      steps: 60,
    });
    expect(learner.status().progress).toBe(1);
  });

  test("lets any course be completed, after any start, by answering well", () => {
    fc.assert(
      fc.property(
        anyCatalog,
        fc.array(fc.constantFrom(0, 1, "skip"), { maxLength: 30, size: "max" }),
        (catalog, start) => {
          const learner = simulatedLearner(courseFrom(catalog));
          learner.session("learn", (_, at) => start[at] ?? 1, { until: isComplete(learner), steps: 250 });
          expect(learner.status().progress).toBe(1);
        },
      ),
    );
  });
});

describe("review", () => {
  function learnerWhoKnowsAll() {
    const learner = simulatedLearner(chain);
    learner.session("learn", () => 1, { until: isComplete(learner) });
    return learner;
  }

  test("explores with discriminating questions while too little has been covered", () => {
    const items = [0.5, 2.2, 1].map((a, k) => ({ item_id: `i${k}`, topic: "t", irt: { model: "2PL", a, b: 0 } }));
    const log = simulatedLearner(courseFrom(flatCatalog("c", items))).session("review", () => 1, { steps: 1 });
    expect(log).toMatchObject([{ itemId: "i1", reason: "explore" }]);
  });

  test("gives most questions to the gap", () => {
    const learner = learnerWhoKnowsAll();
    for (const n of [1, 2, 3, 4]) learner.does(`t2-q${n}`, 0);
    const log = learner.session("review", ({ topicIds }) => (topicIds[0] === "t2" ? 0 : 1), { steps: 10 });
    expect(log[0]).toMatchObject({ topicId: "t2", reason: expect.stringMatching(/weak_topic|recent_error/) });
    expect(log.filter(({ topicId }) => topicId === "t2").length).toBeGreaterThan(5);
  });

  test("goes to the topic that has faded", () => {
    const learner = learnerWhoKnowsAll();
    learner.now += 20 * DAY;
    for (const itemId of ["t1-q5", "t2-q5"]) learner.does(itemId, 1);
    expect(learner.session("review", () => 1, { steps: 1 })).toMatchObject([{ topicId: "t3", reason: "due" }]);
  });

  test("keeps to the topics that have been met", () => {
    const learner = simulatedLearner(chain);
    learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
    expect(
      distinct(
        learner.session("review", () => 1, { steps: 12 }),
        "topicId",
      ),
    ).toEqual(["t1"]);
  });
});

test.each(["learn", "review"])("%s always recommends an item of the filter, under a topic that holds it", (mode) => {
  fc.assert(
    fc.property(anyCatalog, fc.infiniteStream(fc.constantFrom(0, 1, 1, "skip")), (catalog, outcomes) => {
      const allowed = catalog.items.filter(({ tags }) => !tags.includes("x")).map(({ item_id }) => item_id);
      const log = simulatedLearner(courseFrom(catalog)).session(mode, () => outcomes.next().value, {
        steps: 30,
        filter: { exclude_tags: ["x"] },
      });
      expect(log).toHaveLength(allowed.length > 0 ? 30 : 0);
      for (const { itemId, topicId } of log) {
        expect(allowed).toContain(itemId);
        expect(catalog.topics.find(({ topic_id }) => topic_id === topicId).item_refs).toContainEqual({
          item_id: itemId,
        });
      }
    }),
  );
});

test.each(["learn", "review"])("%s never asks the same question twice running when there is another", (mode) => {
  const random = seededRandom(mode);
  const questions = simulatedLearner(demo)
    .session(mode, ofAbility(-0.5, random), { steps: 400 })
    .filter(({ isCard }) => !isCard);
  expect(questions.filter(({ itemId }, at) => itemId === questions[at - 1]?.itemId)).toEqual([]);
});

describe("after a placement test on the demo course", () => {
  const order = [...demo.bank.topics.keys()];
  function knowingFirst(topics) {
    const learner = simulatedLearner(demo, `knows ${topics}`);
    learner.session("assess", ({ topicIds }) => (order.indexOf(topicIds[0]) < topics ? 1 : 0), { steps: 20 });
    return learner;
  }

  test.each([1, 2, 3, 5, 8])("a learner who knows the first %d topics starts at the next", (topics) => {
    expect(knowingFirst(topics).session("learn", () => 1, { steps: 1 })[0].topicId).toBe(order[topics]);
  });

  test("review keeps away from topics that have not been reached", () => {
    for (const { topicId } of knowingFirst(2).session("review", () => 1, { steps: 3 }))
      expect(order.indexOf(topicId)).toBeLessThanOrEqual(2);
  });
});

test("a skipped card in a topic of cards holds nothing up, and comes back in a later lesson", () => {
  const catalog = chainCatalog("c", { topics: 2 });
  catalog.topics[2].item_refs.push(...catalog.topics[1].item_refs.splice(1));
  const learner = simulatedLearner(courseFrom(catalog));
  const log = learner.session("learn", ({ model }) => (model ? 1 : "skip"), { steps: 12 });
  expect(log.filter(({ topicId }) => topicId === "t1")).toHaveLength(1);
  expect(learner.session("learn", () => 1, { steps: 1 })).toMatchObject([{ itemId: "t1-card" }]);
});
