import type { Bank, BankTopic, Question } from "../../bank";
import { expectedScore } from "../../irt/item-model";
import { cachedBy, clamp, logit, mean } from "../../math";
import { sortByDifficulty, type ByDifficulty } from "./by-difficulty";

/** What a catalog's own answers say of a question beyond its parameters, in logits; positive is easier. */
export interface Effect {
  item: number;
  topic: number;
  /** Added when the learner has met the question before. */
  repeat: number;
  /** Added for each unit of log(1 + the learner's answers in the topic). */
  learning: number;
  /** How many answers it rests on. */
  answers: number;
}

export type EffectOf = (question: Question) => Effect;

export const noEffect: Effect = { item: 0, topic: 0, repeat: 0, learning: 0, answers: 0 };

/** An ability raised by this many logits. A nearly flat item is treated as a little steeper, to keep that finite. */
export const raised = ({ model }: Question, theta: number, logits: number): number =>
  theta + logits / Math.max(0.25, model.slope);

/** The log odds of the share of full marks that is expected at this ability. */
export const logOddsAt = ({ model }: Question, theta: number): number =>
  logit(clamp(expectedScore(model, theta) / (model.categories - 1), 1e-4, 1 - 1e-4));

/** A bank as one fit of the model sees it. */
export interface FittedBank {
  bank: Bank;
  effectOf: EffectOf;
  /** Where a topic's questions, and its typical question, sit on the theta scale once their effects are allowed for. */
  byDifficulty: (topic: BankTopic) => ByDifficulty;
  topicLocation: (topic: BankTopic) => number;
}

export function withEffects(bank: Bank, effectOf: EffectOf): FittedBank {
  const location = (question: Question) => {
    const { item, topic } = effectOf(question);
    return raised(question, question.model.location, -item - topic);
  };
  return {
    bank,
    effectOf,
    byDifficulty: cachedBy(({ questions }) => sortByDifficulty(questions, location)),
    topicLocation: cachedBy(({ questions }) => mean(questions.map(location))),
  };
}
