import type { BankTopic, Question } from "../../bank";
import { best, clamp, logit, sum } from "../../math";
import { TYPICAL_ANSWER_MS } from "../events";
import type { ItemHistory, Knowledge } from "../learner-model";
import type { Trail } from "../trail";
import type { Situation } from "./tutor";

/** Practice aims at questions that the learner gets right this often. */
const TARGET_SUCCESS = 0.75;
/** The session's own success rate steers the aim, as if it had begun with this many answers on target. */
const STEADYING_ANSWERS = 4;
const AIM_RANGE = [0.6, 0.9] as const;
/** The full prediction is made for this many questions, chosen by their difficulty. */
const SHORTLIST = 6;

/* Costs, in logits of distance from the aim. */
/** By the errors in a row on the question: one that was missed returns, and one that is missed again and again rests. */
const HISTORY_COSTS = [1.5, -0.5, 0.5, 20];
/** Straight after a card, for a question that would need another. */
const UNREAD_COST = 1.5;
/** Divided by the events since the question was met, squared: a missed question returns, but not at once. */
const RECENCY_COST = 60;
/** More than any other cost, so that the last question is repeated only when the topic has no other. */
const REPEAT_COST = 1e6;

/** In log odds: easier after a poor run and harder after a good one, which makes up for a model that is off. */
function aimOf({ entries }: Trail): number {
  const scores = entries.flatMap(({ score }) => score ?? []);
  const success = (sum(scores) + STEADYING_ANSWERS * TARGET_SUCCESS) / (scores.length + STEADYING_ANSWERS);
  return logit(clamp(2 * TARGET_SUCCESS - success, ...AIM_RANGE));
}

const historyCost = ({ errorsInARow, eventsSince }: ItemHistory) =>
  (HISTORY_COSTS[Math.min(errorsInARow, HISTORY_COSTS.length - 1)] ?? 0) + RECENCY_COST / (1 + eventsSince) ** 2;

export const hasOtherQuestion = ({ questions }: BankTopic, { lastQuestionId }: Knowledge): boolean =>
  questions.some(({ id }) => id !== lastQuestionId);

/** The question of a topic that is best to practise next: near the aim, and new or once missed. */
export function practiceQuestion(topic: BankTopic, { scope, knowledge, trail, now }: Situation): Question | undefined {
  const aim = aimOf(trail);
  const hasJustRead = trail.entries.at(-1)?.type === "view_theory";
  const candidates: { question: Question; cost: number; distance: number }[] = [];
  let unmet = 0;
  for (const [question, gap] of knowledge.nearest(topic, knowledge.topic(topic).theta - aim / scope.scaling)) {
    const history = knowledge.item(question.id);
    let cost = history ? historyCost(history) : 0;
    if (hasJustRead && question.theoryIds.some((id) => !knowledge.item(id))) cost += UNREAD_COST;
    if (question.id === knowledge.lastQuestionId) cost += REPEAT_COST;
    candidates.push({ question, cost, distance: scope.scaling * gap });
    if (!history && ++unmet === SHORTLIST) break;
  }
  const shortlist = candidates.sort((a, b) => a.cost + a.distance - b.cost - b.distance).slice(0, SHORTLIST);
  const miss = (question: Question) => Math.abs(logit(knowledge.chance(question, now + TYPICAL_ANSWER_MS)) - aim);
  return best(shortlist, ({ question, cost }) => -cost - miss(question))?.question;
}
