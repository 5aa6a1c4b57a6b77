import type { BankTopic, Question } from "../../bank";
import { logit } from "../../math";
import { PASS_SCORE } from "../events";
import type { Situation } from "./tutor";

/** Practice aims at questions that the learner gets right this often. */
const TARGET_SUCCESS = 0.75;

/* Costs, in logits of distance from the target difficulty. */
const KNOWN_COST = 1.5;
const MISSED_COST = -0.5;
/** Straight after a card, for a question that would need another. */
const UNREAD_COST = 1.5;
/** Divided by the events since the question was met, squared: a missed question returns, but not at once. */
const RECENCY_COST = 60;
/** More than any other cost, so that the last question is repeated only when the topic has no other. */
const REPEAT_COST = 1e6;

/** The question of a topic that is best to practise next: near the target, and new or once missed. */
export function practiceQuestion(topic: BankTopic, { scope, knowledge, trail }: Situation): Question | undefined {
  const target = knowledge.topic(topic).theta - logit(TARGET_SUCCESS) / scope.scaling;
  const lastId = trail.entries.findLast(({ itemId }) => scope.items.get(itemId)?.model)?.itemId;
  const hasJustRead = trail.entries.at(-1)?.type === "view_theory";
  let chosen: Question | undefined;
  let lowest = Infinity;
  for (const question of topic.questions) {
    let cost = scope.scaling * Math.abs(question.model.location - target);
    if (cost + MISSED_COST >= lowest) continue;
    const history = knowledge.item(question.id);
    if (history) {
      const missed = history.lastScore !== undefined && history.lastScore < PASS_SCORE;
      cost += (missed ? MISSED_COST : KNOWN_COST) + RECENCY_COST / (1 + history.eventsSince) ** 2;
    }
    if (hasJustRead && question.theoryIds.some((id) => !knowledge.item(id))) cost += UNREAD_COST;
    if (question.id === lastId) cost += REPEAT_COST;
    if (cost < lowest) [chosen, lowest] = [question, cost];
  }
  return chosen;
}
