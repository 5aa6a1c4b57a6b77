import type { Bank, BankTopic } from "../bank";
import type { Knowledge, TopicKnowledge } from "./learner-model";

/**
 * - `mastered`: shown by answers in the topic itself.
 * - `placed`: seems known, as after a placement test, or has only cards that were skipped. It is passed over until
 *   the rest is learned.
 * - `open`: ready to be learned.
 * - `locked`: a prerequisite is neither mastered nor placed.
 */
export type Standing = "mastered" | "placed" | "open" | "locked";

export interface PathStep {
  topic: BankTopic;
  known: TopicKnowledge;
  standing: Standing;
}

/** Where the learner stands in each topic, in teaching order. A prerequisite outside `scope` holds nothing up. */
export function learningPath(scope: Bank, knowledge: Knowledge): PathStep[] {
  const topics = [...scope.topics.values()];
  const furthestSuccess = topics.findLastIndex((topic) => knowledge.topic(topic).credit > 0);
  const furthestAttempt = topics.findLastIndex((topic) => knowledge.topic(topic).attempts > 0);

  function isPlaced(
    topic: BankTopic,
    { looksKnown, errorsInARow, attempts, credit }: TopicKnowledge,
    at: number,
  ): boolean {
    if (topic.questions.length === 0) return topic.cards.every(({ id }) => knowledge.item(id));
    // To ask a topic's only question again at once would show nothing, so it waits while the learner goes on.
    if (topic.questions.length === 1 && credit >= 1 && errorsInARow === 0) return true;
    // Errors further on pull every estimate down, so a clean record in the topic itself counts too.
    const isClean = attempts > 0 && credit === attempts;
    return (
      (at < furthestSuccess && (isClean || (looksKnown && errorsInARow === 0))) ||
      (at < furthestAttempt && isClean && attempts > 1)
    );
  }

  /** At each position of the whole bank, how many topics before it are still to be learned. */
  const unlearnedBefore: number[] = [];
  let unlearned = 0;

  return topics.map((topic, at) => {
    while (unlearnedBefore.length <= topic.position) unlearnedBefore.push(unlearned);
    const known = knowledge.topic(topic);
    if (known.mastered) return { topic, known, standing: "mastered" };
    if (isPlaced(topic, known, at)) return { topic, known, standing: "placed" };
    unlearned += 1;
    const locked = topic.prerequisites.some(({ start, end }) => unlearnedBefore[end] !== unlearnedBefore[start]);
    return { topic, known, standing: locked ? "locked" : "open" };
  });
}

export const isDue = ({ mastered, practice }: TopicKnowledge, now: number): boolean =>
  mastered && practice !== undefined && practice.dueAt <= now;

/** Below this proficiency, a topic that has been tried is a gap. */
const GAP = 0.6;

export const isGap = (known: TopicKnowledge): boolean =>
  known.errorsInARow > 0 || (known.credit < known.attempts && known.proficiency < GAP);

const STUCK = { errorsInARow: 4, attempts: 12, success: 0.5 };

/** Failing again and again, or practising long to little effect (wheel-spinning; Beck and Gong, 2013). */
export const isStuck = ({ mastered, errorsInARow, attempts, credit }: TopicKnowledge): boolean =>
  errorsInARow >= STUCK.errorsInARow ||
  (!mastered && errorsInARow > 0 && attempts >= STUCK.attempts && credit < STUCK.success * attempts);
