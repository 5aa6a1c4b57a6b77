import type { Bank, BankTopic } from "../bank";
import type { Knowledge, TopicKnowledge } from "./learner-model";

/**
 * - `mastered`: shown by answers in the topic itself.
 * - `placed`: seems known, as after a placement test, has only cards that were skipped, or waits for marks. It is
 *   passed over until the rest is learned.
 * - `open`: ready to be learned.
 * - `locked`: a prerequisite is neither mastered nor placed.
 */
export type Standing = "mastered" | "placed" | "open" | "locked";

export interface PathStep {
  topic: BankTopic;
  known: TopicKnowledge;
  standing: Standing;
}

/** One right answer may be a guess, so it takes this many to vouch for a topic. */
const ANSWERS_TO_VOUCH = 2;

/**
 * For each topic, the most by which right answers outnumber errors in a stretch of the topics that follow it.
 * A lucky answer beyond a row of errors thus vouches for nothing before them.
 */
function successAfter(known: readonly TopicKnowledge[]): number[] {
  const leads = known.map(() => 0);
  for (let at = known.length - 1; at > 0; at--) {
    const { wins = 0, losses = 0 } = known[at]?.own ?? {};
    leads[at - 1] = Math.max(0, wins - losses + (leads[at] ?? 0));
  }
  return leads;
}

/** Where the learner stands in each topic, in teaching order. A prerequisite outside `scope` holds nothing up. */
export function learningPath(scope: Bank, knowledge: Knowledge): PathStep[] {
  const topics = [...scope.topics.values()];
  const all = topics.map((topic) => knowledge.topic(topic));
  const success = successAfter(all);
  const furthestAttempt = all.findLastIndex(({ own }) => own.wins + own.losses > 0);

  function isPlaced(topic: BankTopic, known: TopicKnowledge, at: number): boolean {
    const { looksKnown, rightInARow, errorsInARow, attempts, credit } = known;
    if (topic.questions.length === 0) return topic.cards.every(({ id }) => knowledge.item(id));
    if (known.awaitsMarks) return true;
    // To ask a topic's only question again at once would show nothing, so it waits while the learner goes on.
    if (topic.questions.length === 1 && credit >= 1 && errorsInARow === 0) return true;
    // Errors further on pull every estimate down, so a clean record in the topic itself counts too.
    const isClean = attempts > 0 && credit === attempts;
    const speaksForItself = rightInARow >= ANSWERS_TO_VOUCH;
    if (at < furthestAttempt && isClean && speaksForItself) return true;
    return (success[at] ?? 0) >= ANSWERS_TO_VOUCH && (isClean || (looksKnown && (attempts === 0 || speaksForItself)));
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

/** After each this many errors in a row, another open topic gets a turn. */
export const ERRORS_BEFORE_A_CHANGE = 4;

/** Open, or lapsed. A lapsed topic that will not come back is left to reviews, so that it holds nothing up. */
export const isToTeach = ({ standing, known }: PathStep, setbacks = 0): boolean =>
  standing === "open" || (known.isLapsed && Math.max(known.errorsInARow, setbacks) < ERRORS_BEFORE_A_CHANGE);

export const isDue = ({ mastered, practice }: TopicKnowledge, now: number): boolean =>
  mastered && practice !== undefined && practice.dueAt <= now;

/** Below this proficiency, a topic that has been tried is a gap. */
const GAP = 0.6;

export const isGap = (known: TopicKnowledge): boolean =>
  known.isLapsed || known.errorsInARow > 0 || (known.credit < known.attempts && known.proficiency < GAP);

const STUCK = { errorsInARow: 4, attempts: 12, success: 0.5 };

/** Failing again and again, or practising long to little effect (wheel-spinning; Beck and Gong, 2013). */
export const isStuck = ({ mastered, errorsInARow, attempts, credit }: TopicKnowledge): boolean =>
  errorsInARow >= STUCK.errorsInARow ||
  (!mastered && errorsInARow > 0 && attempts >= STUCK.attempts && credit < STUCK.success * attempts);
