import { best } from "../../math";
import { ERRORS_BEFORE_A_CHANGE, isToTeach, learningPath, type PathStep } from "../path";
import type { Reason, Recommendation } from "../reasons";
import { hasOtherQuestion, practiceQuestion } from "./practice";
import { stepBack } from "./prerequisite";
import { agendaOf, review, reviewAmong } from "./review";
import { anotherLook, longestUnseen, recommendCard, theoryAfterError, theoryBefore } from "./theory";
import type { Situation, Tutor } from "./tutor";

/** One question in this many goes to a mastered topic that is planned for today or has slipped. */
const REVIEW_EVERY = 4;

function mixedInReview(path: readonly PathStep[], situation: Situation): Recommendation | undefined {
  const { trail, knowledge } = situation;
  if ((trail.questions + 1) % REVIEW_EVERY !== 0) return undefined;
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

/** The first topic to teach, unless the learner is stuck on it or has just skipped it and another is open. */
function currentTopic(path: readonly PathStep[], { trail }: Situation): PathStep | undefined {
  const skipsIn = ({ topic }: PathStep) =>
    trail.entries.filter(({ type, topicId }) => type === "skip" && topicId === topic.id).length;
  const setbacksIn = ({ topic }: PathStep) =>
    trail.entries.filter(({ type, topicId, score = 1 }) => topicId === topic.id && (type === "skip" || score < 1))
      .length;
  const open = path.filter((step) => isToTeach(step, step.known.isLapsed ? setbacksIn(step) : 0));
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

/** Walks the topics in prerequisite order, each until it is mastered and again if it lapses; once all are, it reviews. */
export const learn: Tutor = (situation) => {
  const { scope, knowledge } = situation;
  const theory = theoryAfterError(situation);
  if (theory) return theory;
  const path = learningPath(scope, knowledge);
  const step = currentTopic(path, situation);
  if (!step) return review(situation);
  const next = stepBack(step, path, situation) ?? mixedInReview(path, situation) ?? teach(step, situation);
  const isRepeat = next && (next.itemId === knowledge.lastQuestionId || knowledge.item(next.itemId)?.eventsSince === 0);
  return (isRepeat ? interlude(step, path, situation) : undefined) ?? next;
};
