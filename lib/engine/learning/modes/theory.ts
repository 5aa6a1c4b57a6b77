import type { Bank, BankItem, BankTopic } from "../../bank";
import { best } from "../../math";
import { PASS_SCORE } from "../events";
import type { Knowledge, TopicKnowledge } from "../learner-model";
import type { Reason, Recommendation } from "../reasons";
import type { TrailEntry } from "../trail";
import { isStruggling } from "./practice";
import type { Situation } from "./tutor";

/** A card shown after an error is not shown again for this many steps. */
const REST_STEPS = 5;
/** A learner who is struggling gets an example at their first error once this many questions have followed the last. */
const QUESTIONS_AFTER_EXAMPLE = 2;

/** A linked card may belong to another topic than its question; the recommendation names one that holds it. */
export function recommendCard(card: BankItem, near: string, scope: Bank, reason: Reason): Recommendation {
  const held = card.topicIds.filter((id) => scope.topics.has(id));
  return { itemId: card.id, topicId: held.includes(near) ? near : (held[0] ?? near), reason };
}

const linkedCards = (item: BankItem, scope: Bank): BankItem[] =>
  item.theoryIds.flatMap((id) => scope.items.get(id) ?? []);

const isError = (entry: TrailEntry | undefined): entry is TrailEntry =>
  entry?.score !== undefined && entry.score < PASS_SCORE;

export const longestUnseen = (cards: Iterable<BankItem>, knowledge: Knowledge): BankItem | undefined =>
  best(cards, (card) => knowledge.item(card.id)?.eventsSince ?? Infinity);

const cardsAbout = (topic: BankTopic, scope: Bank): BankItem[] => [
  ...topic.cards,
  ...topic.questions.flatMap((question) => linkedCards(question, scope)),
];

/**
 * After a wrong answer: the card linked to the question, or else one of its topic. For a learner who is struggling, where
 * that card has just failed to help or there is none, any other that explains the topic's questions.
 */
export function theoryAfterError({ scope, trail, knowledge }: Situation): Recommendation | undefined {
  const last = trail.entries.at(-1);
  if (!isError(last)) return undefined;
  const item = scope.items.get(last.itemId);
  const topic = scope.topics.get(last.topicId);
  if (!item || !topic) return undefined;

  const recent = trail.entries.slice(-REST_STEPS - 1);
  const resting = new Set(recent.filter((_, at) => isError(recent[at - 1])).map(({ itemId }) => itemId));
  const linked = linkedCards(item, scope);
  const own = (linked.length > 0 ? linked : topic.cards).filter(({ id }) => !resting.has(id));
  const card = longestUnseen(own, knowledge);
  if (card) return recommendCard(card, topic.id, scope, "theory_after_error");

  const hasJustRead = recent.slice(-QUESTIONS_AFTER_EXAMPLE).some(({ itemId }) => !scope.items.get(itemId)?.model);
  if (hasJustRead || !isStruggling(knowledge)) return undefined;
  const other = longestUnseen(cardsAbout(topic, scope), knowledge);
  return other && recommendCard(other, topic.id, scope, knowledge.item(other.id)?.done ? "theory_again" : "new_theory");
}

/** In review, one slip does not call for the theory, but a second in a row does. */
export const theoryAfterErrors = (
  { errorsInARow }: TopicKnowledge,
  situation: Situation,
): Recommendation | undefined => (errorsInARow > 1 ? theoryAfterError(situation) : undefined);

/** One of a topic's cards, straight after its only question. */
export function anotherLook(topic: BankTopic, { scope, knowledge }: Situation): Recommendation | undefined {
  if (knowledge.item(knowledge.lastQuestionId ?? "")?.eventsSince !== 0) return undefined;
  const card = longestUnseen(cardsAbout(topic, scope), knowledge);
  return card && recommendCard(card, topic.id, scope, knowledge.item(card.id)?.done ? "theory_again" : "new_theory");
}

/** A topic opens with at most this many of its own cards; a card linked to a question waits for that question. */
const OPENING_CARDS = 2;

/** A card to read before `question`: one that opens a new topic, or one linked to the question and not yet met. */
export function theoryBefore(question: BankItem, topic: BankTopic, situation: Situation): Recommendation | undefined {
  const { scope, knowledge } = situation;
  const opening = topic.cards.slice(0, knowledge.topic(topic).attempts > 0 ? 0 : OPENING_CARDS);
  const linked = linkedCards(question, scope);
  // Where questions name their theory, one card is opening enough.
  const cards = linked.length > 0 ? [...opening.slice(0, 1), ...linked] : opening;
  const card = cards.find(({ id }) => !knowledge.item(id));
  return card && recommendCard(card, topic.id, scope, "new_theory");
}
