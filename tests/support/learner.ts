import { applyFilter } from "@/lib/catalog/apply-filter";
import { compileCourse } from "@/lib/catalog/course";
import { validateCatalog } from "@/lib/catalog/validate";
import { learnerModel } from "@/lib/engine/learning/model";
import { userStatus } from "@/lib/engine/learning/status";
import { sessionStep } from "@/lib/engine/learning/step";
import { emptyTrail, extendTrail } from "@/lib/engine/learning/trail";
import { seededRandom } from "@/lib/engine/random";

export const DAY = 86_400_000;

export function courseFrom(document) {
  const checked = validateCatalog(document);
  if (!checked.ok) throw new Error(JSON.stringify(checked.problems));
  return compileCourse(checked.value);
}

/** A simulated learner who drives the engine directly, with a clock of their own. */
export function simulatedLearner(course, seed = "learner", fit = undefined) {
  const { bank } = course;
  const model = learnerModel(bank, fit);
  const random = seededRandom(seed);
  const learner = {
    state: new Map(),
    examAt: undefined,
    now: Date.UTC(2026, 0, 1),
    knowledge: () => model.read(learner.state, learner.now),
    topic: (id) => learner.knowledge().topic(bank.topics.get(id)),
    status: (filter = {}) => userStatus(learner.knowledge(), applyFilter(course, bank, filter).topics.values()),

    /** `outcome` is a score or "skip"; a card is read unless it is skipped. */
    does(itemId, outcome, more = {}) {
      const item = bank.items.get(itemId);
      const type = outcome === "skip" ? "skip" : item.model ? "attempt" : "view_theory";
      const event = {
        type,
        itemId,
        topicId: item.topicIds[0],
        at: (learner.now += 1),
        score: type === "attempt" ? outcome : undefined,
        ...more,
      };
      model.observe(learner.state, event);
      return event;
    },

    /** Runs a session until it stops, `until` holds or `steps` are taken, and returns what was recommended. */
    session(mode, answer, { steps = 500, filter = {}, until = () => false } = {}) {
      const scope = applyFilter(course, bank, filter);
      const plan = { mode, stop: {}, startedAt: learner.now };
      const log = [];
      let trail = emptyTrail;
      while (log.length < steps && !until()) {
        const { recommendation, stop } = sessionStep(plan, {
          scope,
          knowledge: learner.knowledge(),
          trail,
          now: learner.now,
          examAt: learner.examAt,
          random,
        });
        if (stop) break;
        const item = bank.items.get(recommendation.itemId);
        const event = {
          ...learner.does(item.id, answer(item, log.length, recommendation)),
          topicId: recommendation.topicId,
        };
        trail = extendTrail(trail, mode, { additions: [event], corrections: [] }, () => item.model !== undefined);
        log.push({ ...recommendation, score: event.score, isCard: !item.model });
        learner.now += 20_000;
      }
      return log;
    },
  };
  return learner;
}
