/* The tutor against fixed and random order, on simulated learners. */
import { seededRandom } from "@/lib/engine/random";
import { chainCatalog } from "../support/catalogs";
import { courseFrom, DAY, simulatedLearner } from "../support/learner";
import { average } from "../support/statistics";
import {
  badStartLearner,
  forgettingLearner,
  guessingLearner,
  mixedLearner,
  slippingLearner,
  tracingLearner,
} from "./learners";
import { mark } from "./marks";

const TOPICS = 12;
const QUESTIONS = 12;
const LEARNERS = 300;
const ITEMS_A_DAY = 20;
const STUDY_DAYS = 20;
const DAYS_AFTER = 30;
const course = courseFrom(chainCatalog("bench", { topics: TOPICS, questions: QUESTIONS }));
const items = [...course.bank.items.values()];
const topics = [...Array(TOPICS).keys()];
const START = Date.UTC(2026, 0, 1);

/** Each makes a function that gives one day's items to `does`. */
const inTurn = (nextItem) => (does, now) => {
  for (let step = 0; step < ITEMS_A_DAY; step++) does(nextItem(), now + step * 20_000);
};
const orders = {
  tutor(seed) {
    const learner = simulatedLearner(course, seed);
    return (does, now) => {
      learner.now = now;
      learner.session("learn", (item) => does(item, learner.now), { steps: ITEMS_A_DAY });
    };
  },
  fixed() {
    let at = 0;
    return inTurn(() => items[at++ % items.length]);
  },
  random(seed) {
    const random = seededRandom(`order ${seed}`);
    return inTurn(() => items[Math.floor(random() * items.length)]);
  },
};

function study(kind, order, seed) {
  const learner = kind(TOPICS, seededRandom(seed));
  const studyDay = order(seed);
  let questions = 0;
  let cards = 0;
  let retention = undefined;
  const hasMastered = () => topics.every((topic) => learner.knows(topic));
  const does = (item, now) => {
    if (item.model && !hasMastered()) questions++;
    if (!item.model && !hasMastered()) cards++;
    return learner.does(item, now);
  };
  for (let day = 0; day < STUDY_DAYS || !hasMastered(); day++) {
    studyDay(does, START + day * DAY);
    if (day + 1 === STUDY_DAYS)
      retention = average(topics.map((topic) => learner.chance(topic, START + (day + DAYS_AFTER) * DAY)));
  }
  return { questions, cards, retention };
}

const kinds = {
  "knowledge tracing": tracingLearner,
  forgetting: forgettingLearner,
  "mixed prior": mixedLearner,
  "bad start": badStartLearner,
  guessing: guessingLearner,
  slipping: slippingLearner,
};

function summarise(runs) {
  const questions = runs.map((run) => run.questions).sort((a, b) => b - a);
  return {
    questions: average(questions),
    cards: average(runs.map((run) => run.cards)),
    slowestTenth: average(questions.slice(0, runs.length / 10)),
    retention: average(runs.map((run) => run.retention)),
  };
}

export function benchTutor() {
  for (const [name, kind] of Object.entries(kinds)) {
    const [tutor, fixed, random] = Object.values(orders).map((order) =>
      summarise(Array.from({ length: LEARNERS }, (_, seed) => study(kind, order, `${name} ${seed}`))),
    );
    const fewer = (other) => `${(100 * (1 - tutor.questions / other.questions)).toFixed(0)}% fewer than`;
    mark(
      `Questions to true mastery (${name}), 30% fewer than either order`,
      `${tutor.questions.toFixed(0)}, ${fewer(fixed)} fixed (${fixed.questions.toFixed(0)}) and ${fewer(random)} random (${random.questions.toFixed(0)}); with ${tutor.cards.toFixed(0)} cards against ${fixed.cards.toFixed(0)} in fixed order`,
      tutor.questions <= 0.7 * Math.min(fixed.questions, random.questions),
    );
    mark(
      `The mean of the slowest tenth (${name}), below either order's`,
      `${tutor.slowestTenth.toFixed(0)}; fixed ${fixed.slowestTenth.toFixed(0)}, random ${random.slowestTenth.toFixed(0)}`,
      tutor.slowestTenth < Math.min(fixed.slowestTenth, random.slowestTenth),
    );
    // The other learners never forget.
    if (kind !== forgettingLearner) continue;
    mark(
      `Chance of a right answer ${DAYS_AFTER} days after ${STUDY_DAYS} days of ${ITEMS_A_DAY} items, above either order`,
      `${tutor.retention.toFixed(3)}; fixed ${fixed.retention.toFixed(3)}, random ${random.retention.toFixed(3)}`,
      tutor.retention > Math.max(fixed.retention, random.retention),
    );
  }
}
