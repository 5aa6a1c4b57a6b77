/*
 * How much easier or harder items and topics are than the catalog says: a logistic model with normal random effects, fitted
 * a factor at a time (backfitting). Learners and their practice are in it too, so that an item which the tutor gives only to
 * the able does not look easy.
 */
import type { Bank, Question } from "../../bank";
import { clamp } from "../../math";
import type { Fit } from "../model";
import { logOddsAt } from "../model/effects";
import { answerIn, type History } from "./answers";

/** The prior variance of each factor's effects. */
const variances = {
  mean: 4,
  practice: 0.25,
  itemPractice: 0.25,
  learner: 1,
  learnerInTopic: 0.4,
  topic: 0.5,
  learning: 0.03,
  item: 0.6,
  repeat: 0.2,
};
type FactorName = keyof typeof variances;
const factorNames = Object.keys(variances) as FactorName[];

const ROUNDS = 10;

/** For each answer, which of the factor's effects applies, and how many times. */
interface Factor {
  levels: Map<unknown, number>;
  level: number[];
  times: number[];
}

export interface EffectData {
  factors: Record<FactorName, Factor>;
  learners: number[];
  scores: number[];
  offsets: number[];
}

interface Sample {
  rows: Int32Array;
  scores: Float64Array;
  odds: Float64Array;
}

const byFactor = <T>(make: (name: FactorName) => T) =>
  Object.fromEntries(factorNames.map((name) => [name, make(name)])) as Record<FactorName, T>;

function add({ levels, level, times }: Factor, key: unknown, value = 1): void {
  if (!levels.has(key)) levels.set(key, levels.size);
  level.push(levels.get(key) ?? 0);
  times.push(value);
}

export function effectData(histories: readonly History[], bank: Bank): EffectData {
  const factors = byFactor((): Factor => ({ levels: new Map(), level: [], times: [] }));
  const data: EffectData = { factors, learners: [], scores: [], offsets: [] };
  histories.forEach((history, learner) => {
    const counts = new Map<Question | string, number>();
    for (const event of history) {
      const answer = answerIn(event, bank);
      if (!answer) continue;
      const { question, score } = answer;
      const topicId = question.topicIds[0] ?? "";
      const inTopic = counts.get(topicId) ?? 0;
      const onItem = counts.get(question) ?? 0;
      counts.set(topicId, inTopic + 1).set(question, onItem + 1);
      add(factors.mean, 0);
      add(factors.practice, 0, Math.log1p(inTopic));
      add(factors.itemPractice, 0, Math.log1p(onItem));
      add(factors.learner, learner);
      add(factors.learnerInTopic, `${learner} ${topicId}`);
      add(factors.topic, topicId);
      add(factors.learning, topicId, Math.log1p(inTopic));
      add(factors.item, question);
      add(factors.repeat, question, Math.min(1, onItem));
      data.learners.push(learner);
      data.scores.push(score);
      data.offsets.push(logOddsAt(question, 0));
    }
  });
  return data;
}

/** One Newton step, of at most a logit, for each of a factor's effects. It keeps each row's `odds` up to date. */
function improve(factor: Factor, effects: Float64Array, variance: number, { rows, scores, odds }: Sample): void {
  const slopes = new Float64Array(effects.length);
  const curvatures = new Float64Array(effects.length);
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] ?? 0;
    const level = factor.level[row] ?? 0;
    const times = factor.times[row] ?? 0;
    const chance = 1 - 1 / (1 + (odds[row] ?? 0));
    slopes[level] = (slopes[level] ?? 0) + times * ((scores[row] ?? 0) - chance);
    curvatures[level] = (curvatures[level] ?? 0) + times * times * chance * (1 - chance);
  }
  const steps = slopes;
  for (let level = 0; level < effects.length; level++) {
    const effect = effects[level] ?? 0;
    const step = clamp(((slopes[level] ?? 0) - effect / variance) / ((curvatures[level] ?? 0) + 1 / variance), -1, 1);
    effects[level] = effect + step;
    steps[level] = step;
  }
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] ?? 0;
    const change = (factor.times[row] ?? 0) * (steps[factor.level[row] ?? 0] ?? 0);
    if (change !== 0) odds[row] = (odds[row] ?? 0) * Math.exp(change);
  }
}

/** From the answers of the learners that `uses` accepts. */
export function fitEffects(data: EffectData, uses: (learner: number) => boolean): Pick<Fit, "items" | "topics"> {
  const { factors, learners, scores, offsets } = data;
  const rows = Int32Array.from(learners.keys()).filter((row) => uses(learners[row] ?? 0));
  const effects = byFactor((name) => new Float64Array(factors[name].levels.size));
  const sample = { rows, scores: Float64Array.from(scores), odds: Float64Array.from(offsets).map(Math.exp) };
  for (let round = 0; round < ROUNDS; round++)
    for (const name of factorNames) improve(factors[name], effects[name], variances[name], sample);

  const counts = new Int32Array(factors.item.levels.size);
  for (const row of rows) counts[factors.item.level[row] ?? 0] = (counts[factors.item.level[row] ?? 0] ?? 0) + 1;
  const rounded = (value = 0) => Math.round(value * 1e4) / 1e4;
  return {
    items: ([...factors.item.levels.keys()] as Question[]).flatMap(({ id, model }, at): Fit["items"] =>
      counts[at] ? [[id, model.location, rounded(effects.item[at]), rounded(effects.repeat[at]), counts[at]]] : [],
    ),
    topics: ([...factors.topic.levels.keys()] as string[]).map((id, at) => [
      id,
      rounded((effects.mean[0] ?? 0) + (effects.topic[at] ?? 0)),
      rounded(effects.learning[at]),
    ]),
  };
}
