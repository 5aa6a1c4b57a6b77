import type { Bank } from "../../bank";
import type { LearningEvent } from "../events";
import type { LearnerModel, LearnerState } from "../learner-model";
import { answerIn, type History } from "./answers";

export interface Prediction {
  chance: number;
  score: number;
}

/** What the model expects of an event that it has not yet observed; nothing unless that is an answer. */
export function predictEvent(
  model: LearnerModel,
  state: LearnerState,
  event: LearningEvent,
  bank: Bank,
): Prediction | undefined {
  const answer = answerIn(event, bank);
  return answer && { chance: model.read(state, answer.at).chance(answer.question, answer.at), score: answer.score };
}

/** Replays one learner as sessions do: each answer is predicted, and only then observed. */
export function predictHistory(model: LearnerModel, history: History, bank: Bank): (Prediction | undefined)[] {
  const state: LearnerState = new Map();
  return history.map((event) => {
    const prediction = predictEvent(model, state, event, bank);
    model.observe(state, event);
    return prediction;
  });
}
