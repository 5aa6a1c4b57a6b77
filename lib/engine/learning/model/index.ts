import type { Bank, Question } from "../../bank";
import type { LearnerModel } from "../learner-model";
import { noEffect, withEffects, type Effect } from "./effects";
import { observe } from "./observe";
import { startingPredictor, type Predictor } from "./predictor";
import { read } from "./read";

/** Changes whenever `observe` would give another state, or a fit would be read otherwise. */
export const MODEL_VERSION = "tree-filter-4";

/** What has been learned from a catalog's events. It is plain JSON. */
export interface Fit {
  predictor: Predictor;
  /** Each with the item's location at the time. An item that has moved since has been judged anew, and loses its effect. */
  items: [id: string, location: number, effect: number, repeat: number, answers: number][];
  topics: [id: string, effect: number, learning: number][];
}

export function effectsOf(fit: Pick<Fit, "items" | "topics">): (question: Question) => Effect {
  const topics = new Map(fit.topics.map(([id, topic, learning]) => [id, { ...noEffect, topic, learning }]));
  const items = new Map(fit.items.map((entry) => [entry[0], entry]));
  return ({ id, model, topicIds }) => {
    const ofTopic = topics.get(topicIds[0] ?? "") ?? noEffect;
    const own = items.get(id);
    if (!own) return ofTopic;
    const [, location, item, repeat, answers] = own;
    const { topic, learning } = ofTopic;
    return location === model.location ? { item, topic, repeat, learning, answers } : noEffect;
  };
}

/** The model that serves sessions, with a catalog's own fit if it has one; docs/learning.md describes it. */
export function learnerModel(bank: Bank, fit?: Fit): LearnerModel {
  const fitted = withEffects(bank, fit ? effectsOf(fit) : () => noEffect);
  return {
    observe: (state, event) => observe(state, event, fitted),
    read: (state, now) => read(state, fitted, fit?.predictor ?? startingPredictor, now),
  };
}
