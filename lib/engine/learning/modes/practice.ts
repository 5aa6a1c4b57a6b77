import type { BankTopic, Question } from "../../bank";
import { best, clamp, logit, sum } from "../../math";
import { TARGET_SUCCESS, TYPICAL_ANSWER_MS } from "../events";
import type { ItemHistory, Knowledge } from "../learner-model";
import type { Trail } from "../trail";
import type { Situation } from "./tutor";

/** The session's own success rate steers the aim, as if it had begun with this many answers on target. */
const STEADYING_ANSWERS = 4;
const AIM_RANGE = [0.6, 0.9] as const;
/** The full prediction is made for this many questions, chosen by their difficulty. */
const SHORTLIST = 6;

/** Up to the first of these the learner is on target, and from the second struggling: one error, and two in a row. */
const EXCESS_ERRORS = { onTarget: 0.75, struggling: 1.5 };
/** A question that is missed this many times in a row rests while so many others are asked; longer if it is suspect. */
const REST = { afterErrors: 3, questions: 4, ifSuspect: 12 };

/* Costs, in logits of distance from the aim. */
/** For a question that was last answered rightly or skipped, so that new ones come first. */
const MET_COST = 1.5;
/** A missed question's cost falls by one with each this many others, so that it returns however far it is from the aim. */
const PATIENCE = 12;
/** Straight after a card, for a question that would need another. */
const UNREAD_COST = 1.5;
/** Divided by the square of the questions since it was met: it returns, but not at once. */
const RECENCY_COST = { usual: 60, struggling: 8 };
/** Each outweighs all that come before it, and is paid only when the topic has nothing else. */
const RESTING_COST = 1e3;
const ALTERNATING_COST = 1e6;
const REPEAT_COST = 1e9;

export const isStruggling = ({ excessErrors }: Knowledge): boolean => excessErrors >= EXCESS_ERRORS.struggling;

/** From 0 for a learner who is on target to 1 for one who is struggling, when only ease matters and variety does not. */
function needForEase({ excessErrors }: Knowledge): number {
  const { onTarget, struggling } = EXCESS_ERRORS;
  return clamp((excessErrors - onTarget) / (struggling - onTarget), 0, 1);
}

/** In log odds: easier after a poor run and harder after a good one, which makes up for a model that is off. */
function aimOf({ entries }: Trail): number {
  const scores = entries.flatMap(({ score }) => score ?? []);
  const success = (sum(scores) + STEADYING_ANSWERS * TARGET_SUCCESS) / (scores.length + STEADYING_ANSWERS);
  return logit(clamp(2 * TARGET_SUCCESS - success, ...AIM_RANGE));
}

function historyCost({ errorsInARow, questionsSince, isSuspect }: ItemHistory, ease: number): number {
  const rest = isSuspect ? REST.ifSuspect : REST.questions;
  const isResting = errorsInARow >= REST.afterErrors && questionsSince < rest;
  const recency = (ease * RECENCY_COST.struggling + (1 - ease) * RECENCY_COST.usual) / (1 + questionsSince) ** 2;
  const variety = errorsInARow > 0 ? -questionsSince / PATIENCE : MET_COST;
  return (isResting ? RESTING_COST : 0) + recency + (1 - ease) * variety;
}

/** Whether to ask this question next would make the last four A, B, A, B. */
export function wouldAlternate(questionId: string, { recentQuestionIds }: Knowledge): boolean {
  const [last, second, third] = recentQuestionIds;
  return questionId === second && last === third;
}

export const hasOtherQuestion = ({ questions }: BankTopic, { lastQuestionId }: Knowledge): boolean =>
  questions.some(({ id }) => id !== lastQuestionId);

/** The question of a topic that is best to practise next: near the aim, and new or once missed. */
export function practiceQuestion(topic: BankTopic, { scope, knowledge, trail, now }: Situation): Question | undefined {
  const aim = aimOf(trail);
  const ease = needForEase(knowledge);
  const hasJustRead = trail.entries.at(-1)?.type === "view_theory";
  const candidates: { question: Question; cost: number; distance: number }[] = [];
  let unmet = 0;
  for (const [question, gap] of knowledge.nearest(topic, knowledge.topic(topic).theta - aim / scope.scaling)) {
    const history = knowledge.item(question.id);
    let cost = history ? historyCost(history, ease) : 0;
    if (hasJustRead && question.theoryIds.some((id) => !knowledge.item(id))) cost += UNREAD_COST;
    if (wouldAlternate(question.id, knowledge)) cost += ALTERNATING_COST;
    if (question.id === knowledge.lastQuestionId) cost += REPEAT_COST;
    candidates.push({ question, cost, distance: scope.scaling * gap });
    if (!history && ++unmet === SHORTLIST) break;
  }
  const shortlist = candidates.sort((a, b) => a.cost + a.distance - b.cost - b.distance).slice(0, SHORTLIST);
  const miss = (question: Question) => Math.abs(logit(knowledge.chance(question, now + TYPICAL_ANSWER_MS)) - aim);
  // After a bad start the predictions make the easy questions, which were missed most, look the hardest.
  return best(shortlist, ({ question, cost, distance }) => -cost - ease * distance - (1 - ease) * miss(question))
    ?.question;
}
