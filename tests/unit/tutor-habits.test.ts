import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { probabilities } from "@/lib/engine/irt/item-model";
import { learnerModel } from "@/lib/engine/learning/model";
import { learningPath } from "@/lib/engine/learning/path";
import { planReviews } from "@/lib/engine/learning/review-plan";
import { seededRandom } from "@/lib/engine/random";
import { anyCatalog } from "../support/arbitraries";
import { chainCatalog, flatCatalog } from "../support/catalogs";
import { courseFrom, DAY, simulatedLearner } from "../support/learner";
import { average } from "../support/statistics";

const chain = courseFrom(chainCatalog("chain"));

test.each([-1, 0, 1.5])("a learner of ability %d gets about three in four right", (theta) => {
  const items = Array.from({ length: 600 }, (_, at) => ({
    item_id: `i${at}`,
    topic: `t${at % 10}`,
    irt: { model: "2PL", a: 1, b: -4 + (8 * at) / 600 },
  }));
  const course = courseFrom(flatCatalog("wide", items));
  const random = seededRandom("answers");
  const answer = ({ model }) => Number(random() < probabilities(model, theta)[1]);
  const scores = Array.from({ length: 12 }, (_, seed) => {
    const learner = simulatedLearner(course, `${seed}`);
    return [1, 2, 3, 4, 5].flatMap(() => learner.session("learn", answer, { steps: 10 }).map(({ score }) => score));
  });
  expect(Math.abs(average(scores.flat()) - 0.75)).toBeLessThan(0.06);
});

test("repeated failure leads to the theory, then to the prerequisite, then back", () => {
  const learner = simulatedLearner(chain);
  learner.session("learn", () => 1, { until: () => learner.topic("t1").mastered });
  const log = learner.session("learn", ({ id }) => Number(id.startsWith("t1")), { steps: 14 });
  const first = (reason) => log.findIndex((step) => step.reason === reason);
  expect(first("theory_after_error")).toBeGreaterThan(0);
  expect(first("prerequisite")).toBeGreaterThan(first("theory_after_error"));
  expect(log[first("prerequisite")].topicId).toBe("t1");
  expect(log.slice(first("prerequisite")).some(({ topicId }) => topicId === "t2")).toBe(true);
});

test("a question with a wrong key traps nobody", () => {
  const learner = simulatedLearner(courseFrom(chainCatalog("small", { questions: 3 })));
  const log = learner.session("learn", ({ id }) => Number(id !== "t1-q2"), {
    until: () => learner.status().progress === 1,
  });
  expect(learner.status().progress).toBe(1);
  expect(log.filter(({ itemId }) => itemId === "t1-q2").length).toBeLessThanOrEqual(5);
});

test("every reason is true of what the learner has done", () => {
  const anyDay = fc.record({ mode: fc.constantFrom("learn", "review"), after: fc.constantFrom(0, 1, 5, 40) });
  fc.assert(
    fc.property(anyCatalog, fc.array(anyDay, { maxLength: 5 }), fc.nat(), fc.boolean(), (catalog, days, seed, exam) => {
      const course = courseFrom(catalog);
      const random = seededRandom(`${seed}`);
      const learner = simulatedLearner(course);
      const done = [];
      for (const { mode, after } of days) {
        learner.now += after * DAY;
        if (exam) learner.examAt = learner.now + 2 * DAY;
        const answer = (item, _, { reason, topicId }) => {
          const known = learner.topic(topicId);
          const onItem = done.filter((step) => step.item === item);
          const inTopic = done.filter((step) => step.item.model && step.item.topicIds.includes(topicId));
          const truths = {
            new_theory: () => !item.model && onItem.length === 0,
            theory_again: () => !item.model && onItem.length > 0,
            theory_after_error: () => !item.model && done.at(-1).score === 0,
            next_question: () => item.model && !known.mastered,
            confirm_known: () => !known.mastered && inTopic.at(-1)?.score !== 0,
            prerequisite: () => done.filter(({ score }) => score === 0).length >= 3,
            recent_error: () => onItem.at(-1).score === 0,
            weak_topic: () => inTopic.some(({ score }) => score === 0),
            predicted_weak: () => !known.mastered,
            due: () => known.mastered && learner.now - inTopic.at(-1).at >= DAY - 1,
            exam: () => exam && known.mastered,
            keep_fresh: () => (item.model ? known.mastered : onItem.length > 0),
            explore: () => mode === "review" && item.model,
          };
          expect(truths[reason](), reason).toBeTruthy();
          done.push({ item, at: learner.now, score: item.model && Number(random() < 0.7) });
          return done.at(-1).score;
        };
        learner.session(mode, answer, { steps: 25 });
      }
    }),
  );
});

describe("the review plan", () => {
  const many = courseFrom(chainCatalog("many", { topics: 30, questions: 5, ordered: false }));
  function graduate() {
    const learner = simulatedLearner(many);
    learner.session("learn", () => 1, { until: () => learner.status().progress === 1 });
    const plan = () => planReviews(learningPath(many.bank, learner.knowledge()), learner.now, learner.examAt);
    const loads = () => plan().reduce((days, { day }) => ({ ...days, [day]: (days[day] ?? 0) + 1 }), {});
    return { learner, plan, loads };
  }

  test("spreads a backlog over days, and counts what was done today", () => {
    const { learner, loads } = graduate();
    learner.now += 60 * DAY;
    expect(loads()).toEqual({ 0: 8, 1: 8, 2: 8, 3: 6 });
    expect(learner.session("review", () => 1, { steps: 8 }).map(({ reason }) => reason)).toEqual(Array(8).fill("due"));
    expect(loads()[0]).toBeUndefined();
  });

  test("forecasts a long backlog as the days then go", () => {
    let path = Array.from({ length: 140 }, () => ({
      known: { mastered: true, fading: 0.5, practice: { at: 0, dueAt: DAY, wasReview: false } },
    }));
    const forecast = planReviews(path, 60 * DAY).map(({ day }) => day);
    const days = [];
    for (let day = 0; path.length > 0; day++) {
      const today = planReviews(path, (60 + day) * DAY).filter((review) => review.day === 0);
      days.push(...today.map(() => day));
      path = path.filter((step) => !today.some((review) => review.step === step));
    }
    expect(forecast).toEqual(days);
    expect(days.filter((day) => day === 0)).toHaveLength(140 / 7);
  });

  test("fits the whole backlog in before an exam", () => {
    const { learner, loads } = graduate();
    learner.now += 60 * DAY;
    learner.examAt = learner.now + 2 * DAY;
    expect(loads()).toEqual({ 0: 15, 1: 15 });
  });

  test("brings reviews forward so that topics are fresh on the day of the exam", () => {
    const fadingOnDay40 = (hasExam) => {
      const { learner, plan } = graduate();
      const examAt = learner.now + 40 * DAY;
      if (hasExam) learner.examAt = examAt;
      for (; learner.now < examAt - DAY / 2; learner.now += DAY)
        learner.session("review", () => 1, { until: () => plan().every(({ day }) => day > 0) });
      learner.now = examAt;
      return [...many.bank.topics.keys()].map((id) => learner.topic(id).fading);
    };
    expect(average(fadingOnDay40(true))).toBeLessThan(0.75 * average(fadingOnDay40(false)));
  });
});

describe("the chance of a right answer", () => {
  const chanceAfter = (events, later = 60_000) => {
    const model = learnerModel(chain.bank);
    const state = new Map();
    events.forEach((event, at) => model.observe(state, { type: "attempt", topicId: "t1", at: at * 60_000, ...event }));
    const now = events.length * 60_000 + later;
    return model.read(state, now).chance(chain.bank.items.get("t1-q5"), now);
  };
  const answers = (score, more = {}, topic = "t1") =>
    [1, 2, 3].map((n) => ({ itemId: `${topic}-q${n}`, score, ...more }));
  const isRising = (values) => values.every((value, at) => at === 0 || value > values[at - 1]);

  test("rises with partial credit", () => {
    expect([0, 0.5, 1].map((score) => chanceAfter(answers(score)))).toSatisfy(isRising);
  });

  test("gains most from the same topic, and some from its neighbours", () => {
    expect([[], answers(1, {}, "t2"), answers(1)].map((events) => chanceAfter(events))).toSatisfy(isRising);
  });

  test("falls with time, and rises with the theory", () => {
    expect(chanceAfter(answers(1), 90 * DAY)).toBeLessThan(chanceAfter(answers(1)));
    expect(chanceAfter([{ type: "view_theory", itemId: "t1-card" }])).toBeGreaterThan(chanceAfter([]));
  });

  test.each([0, 1])("moves less for a score of %d given too fast to have been read", (score) => {
    const moved = (timeSpentMs) => Math.abs(chanceAfter(answers(score, { timeSpentMs })) - chanceAfter([]));
    expect(moved(100)).toBeLessThan(0.6 * moved(20_000));
  });
});
