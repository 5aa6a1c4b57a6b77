import { best } from "../../math";
import { ERRORS_BEFORE_A_CHANGE, isToTeach, learningPath, type PathStep } from "../path";
import type { Reason, Recommendation } from "../reasons";
import type { Trail } from "../trail";
import { hasOtherQuestion, isStruggling, practiceQuestion, wouldAlternate } from "./practice";
import { stepBack } from "./prerequisite";
import { agendaOf, review, reviewAmong } from "./review";
import { anotherLook, longestUnseen, recommendCard, theoryAfterError, theoryBefore } from "./theory";
import type { Situation, Tutor } from "./tutor";

/** One question in this many goes to a mastered topic that is planned for today or has slipped. */
const REVIEW_EVERY = 10;
/** Its place among them, from 0. */
const REVIEW_PLACE = 3;

function mixedInReview(path: readonly PathStep[], situation: Situation): Recommendation | undefined {
  const { trail, knowledge } = situation;
  if (trail.questions % REVIEW_EVERY !== REVIEW_PLACE) return undefined;
  // A faded topic is likely to be one more error, which is the last thing that a struggling learner needs.
  if (isStruggling(knowledge)) return undefined;
  // A card is followed by the question that it was shown for.
  if (trail.entries.at(-1)?.type === "view_theory") return undefined;
  const agenda = agendaOf(path, situation);
  const pressing = path.filter(
    (step) =>
      step.standing === "mastered" &&
      (agenda.has(step) || step.known.isLapsed || step.known.errorsInARow > 0) &&
      hasOtherQuestion(step.topic, knowledge),
  );
  return reviewAmong(pressing, agenda, situation);
}

/** Skips and imperfect answers in the topic, of those that the session remembers. */
const setbacksIn = ({ topic }: PathStep, { entries }: Trail): number =>
  entries.filter(({ type, topicId, score = 1 }) => topicId === topic.id && (type === "skip" || score < 1)).length;

/** The first topic to teach, unless the learner is stuck on it or has just skipped it and another is open. */
function currentTopic(path: readonly PathStep[], { trail }: Situation): PathStep | undefined {
  const skipsIn = ({ topic }: PathStep) =>
    trail.entries.filter(({ type, topicId }) => type === "skip" && topicId === topic.id).length;
  const open = path.filter((step) => isToTeach(step, step.known.isLapsed ? setbacksIn(step, trail) : 0));
  return (
    best(open, (step) => -Math.floor((step.known.errorsInARow + skipsIn(step)) / ERRORS_BEFORE_A_CHANGE)) ??
    path.find((step) => step.standing === "placed" && (step.topic.questions.length > 0 || skipsIn(step) === 0))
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
  if (known.errorsInARow > 0 || known.isLapsed) reason = "weak_topic";
  if (knowledge.item(question.id)?.errorsInARow) reason = "recent_error";
  return theory ?? { itemId: question.id, topicId: topic.id, reason };
}

/** Something to put between two turns of a topic's only item, from the topics that are not locked. */
function interlude(step: PathStep, path: readonly PathStep[], situation: Situation): Recommendation | undefined {
  const { knowledge } = situation;
  const others = path.filter(
    ({ topic, standing }) =>
      topic !== step.topic &&
      standing !== "locked" &&
      (topic.questions.length === 0 || hasOtherQuestion(topic, knowledge)),
  );
  const next = currentTopic(others, situation);
  return (
    (next && teach(next, situation)) ??
    reviewAmong(others, agendaOf(path, situation), situation) ??
    anotherLook(step.topic, situation)
  );
}

/** In a finished course, a topic that is missed is relearned until this many answers in a row are right. */
const RUN_TO_RELEARN = 3;

/**
 * Lessons in a finished course take the topics in turn, those planned for today first, and relearn each that is missed
 * before going on. To go by estimates would starve a topic that was
 * mastered by luck.
 */
function revise(path: readonly PathStep[], situation: Situation): Recommendation | undefined {
  const { knowledge, trail } = situation;
  const steps = path.filter(({ topic, known }) => known.practice && hasOtherQuestion(topic, knowledge));
  const practisedAt = ({ known }: PathStep) => known.practice?.at ?? 0;
  const latest = best(steps, practisedAt);
  const isRelearning =
    latest && latest.known.rightInARow < RUN_TO_RELEARN && setbacksIn(latest, trail) < ERRORS_BEFORE_A_CHANGE;
  const agenda = agendaOf(path, situation);
  const planned = steps.filter((step) => agenda.has(step));
  const step = isRelearning ? latest : best(planned.length > 0 ? planned : steps, (each) => -practisedAt(each));
  return step && reviewAmong([step], agenda, situation);
}

/** Walks the topics in prerequisite order, each until it is mastered and again if it lapses; once all are, it reviews. */
export const learn: Tutor = (situation) => {
  const { scope, knowledge } = situation;
  const theory = theoryAfterError(situation);
  if (theory) return theory;
  const path = learningPath(scope, knowledge);
  const step = currentTopic(path, situation);
  if (!step) return revise(path, situation) ?? review(situation);
  const next = stepBack(step, path, situation) ?? mixedInReview(path, situation) ?? teach(step, situation);
  const isRepeat = next && (next.itemId === knowledge.lastQuestionId || knowledge.item(next.itemId)?.eventsSince === 0);
  if (next && !isRepeat && wouldAlternate(next.itemId, knowledge)) return interlude(step, path, situation) ?? next;
  return (isRepeat ? interlude(step, path, situation) : undefined) ?? next;
};
