import type { Bank } from "../../bank";
import type { LearnerState } from "../learner-model";
import { effectsOf } from "../model";
import { withEffects } from "../model/effects";
import { featureNames, readFeatures } from "../model/features";
import { observe } from "../model/observe";
import { answerIn, type History } from "./answers";
import { fitEffects, type EffectData } from "./item-effects";

export const FOLDS = 5;

/** A row of features for each answer, as they stood just before it. */
export interface Examples {
  width: number;
  features: Float32Array;
  scores: Float32Array;
  /** All of a learner's answers are in one fold. */
  folds: Uint8Array;
}

/**
 * Each learner is replayed with item effects that were fitted without their fold. Otherwise the effect of a seldom answered
 * item would hold the very answer to be predicted, and be trusted far too much.
 */
export function* examplesOf(histories: readonly History[], bank: Bank, data: EffectData): Generator<void, Examples> {
  const width = featureNames.length;
  const count = data.scores.length;
  const examples = {
    width,
    features: new Float32Array(count * width),
    scores: new Float32Array(count),
    folds: new Uint8Array(count),
  };
  let row = 0;
  for (let fold = 0; fold < FOLDS; fold++) {
    const fitted = withEffects(bank, effectsOf(fitEffects(data, (learner) => learner % FOLDS !== fold)));
    for (let learner = fold; learner < histories.length; learner += FOLDS) {
      const state: LearnerState = new Map();
      for (const event of histories[learner] ?? []) {
        const answer = answerIn(event, bank);
        if (answer) {
          readFeatures(state, answer.question, answer.at, fitted, examples.features.subarray(row * width));
          examples.scores[row] = answer.score;
          examples.folds[row++] = fold;
        }
        observe(state, event, fitted);
      }
    }
    yield;
  }
  return examples;
}
