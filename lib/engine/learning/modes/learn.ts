import { best } from "../../math";
import { PASS_SCORE } from "../events";
import { isDue, isGap, learningPath, type PathStep } from "../path";
import type { Reason, Recommendation } from "../reasons";
import { practiceQuestion } from "./practice";
import { review, reviewAmong } from "./review";
import { longestUnseen, recommendCard, theoryAfterError, theoryBefore } from "./theory";
import type { Situation, Tutor } from "./tutor";

/** One question in this many goes to a mastered topic that is due or has slipped; half as often to any mastered one. */
const REVIEW_EVERY = 4;
/** After each this many errors in a row, another open topic gets a turn. */
const ERRORS_BEFORE_A_CHANGE = 4;

function mixedInReview(path: readonly PathStep[], situation: Situation): Recommendation | undefined {
  const { trail, now } = situation;
  const number = trail.questions + 1;
  if (number % REVIEW_EVERY !== 0) return undefined;
  // A card is followed by the question that it was shown for.
  const last = trail.entries.at(-1);
  if (last?.type === "view_theory") return undefined;
  const earlier = path.filter(({ standing, topic }) => standing === "mastered" && topic.id !== last?.topicId);
  const pressing = earlier.filter(({ known }) => isDue(known, now) || isGap(known));
  return reviewAmong(pressing.length === 0 && number % (2 * REVIEW_EVERY) === 0 ? earlier : pressing, situation);
}

/** The first open topic, unless the learner is stuck on it or has just skipped it and another is open. */
function currentTopic(path: readonly PathStep[], { trail }: Situation): PathStep | undefined {
  const wasJustSkipped = ({ topic }: PathStep) =>
    topic.questions.length === 0 && trail.entries.some(({ type, topicId }) => type === "skip" && topicId === topic.id);
  const open = path.filter(({ standing }) => standing === "open");
  const setbacks = ({ topic, known }: PathStep) =>
    known.errorsInARow + trail.entries.filter(({ type, topicId }) => type === "skip" && topicId === topic.id).length;
  return (
    best(open, (step) => -Math.floor(setbacks(step) / ERRORS_BEFORE_A_CHANGE)) ??
    path.find((step) => step.standing === "placed" && !wasJustSkipped(step))
  );
}

function teach({ topic, known, standing }: PathStep, situation: Situation): Recommendation | undefined {
  const { knowledge, scope } = situation;
  const question = practiceQuestion(topic, situation);
  if (!question) {
    const unread = topic.cards.filter(({ id }) => !knowledge.item(id)?.done);
    const card = longestUnseen(unread, knowledge);
    return card && recommendCard(card, topic.id, scope, "new_theory");
  }

  // Doing well elsewhere is no reason to withhold a new topic's theory; having answered in it well is.
  const shown = standing === "placed" || (known.looksKnown && known.credit > 0 && known.errorsInARow === 0);
  const theory = shown ? undefined : theoryBefore(question, topic, situation);
  let reason: Reason = shown ? "confirm_known" : "next_question";
  if (known.errorsInARow > 0) reason = "weak_topic";
  if ((knowledge.item(question.id)?.lastScore ?? 1) < PASS_SCORE) reason = "recent_error";
  return theory ?? { itemId: question.id, topicId: topic.id, reason };
}

/** Walks the topics in prerequisite order, each until it is mastered; once all are, it reviews. */
export const learn: Tutor = (situation) => {
  const path = learningPath(situation.scope, situation.knowledge);
  const step = currentTopic(path, situation);
  return (
    theoryAfterError(situation) ??
    (step ? (mixedInReview(path, situation) ?? teach(step, situation)) : review(situation))
  );
};
