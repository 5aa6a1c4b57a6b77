import { best, sum } from "../../math";
import { mostInformative } from "./most-informative";
import { PASS_SCORE } from "../events";
import { isDue, isGap, learningPath, type PathStep } from "../path";
import type { Reason, Recommendation } from "../reasons";
import { practiceQuestion } from "./practice";
import { longestUnseen, recommendCard } from "./theory";
import type { Situation, Tutor } from "./tutor";

/** With fewer answers than this in the session's scope, there is nothing to review yet. */
const ANSWERS_TO_REVIEW = 3;
/** Each recent question on a topic divides its urgency by this much more, so that others get their turn. */
const TURN_TAKING = 0.35;

function urgency({ topic, known }: PathStep, { trail, now }: Situation): number {
  const need = 1 - known.proficiency + known.fading + (isDue(known, now) ? 0.5 : 0) + (isGap(known) ? 0.3 : 0);
  return need / (1 + TURN_TAKING * trail.entries.filter(({ topicId }) => topicId === topic.id).length);
}

function reasonToReview({ known }: PathStep, itemId: string, { knowledge, now }: Situation): Reason {
  if ((knowledge.item(itemId)?.lastScore ?? 1) < PASS_SCORE) return "recent_error";
  if (isDue(known, now)) return "due";
  if (isGap(known)) return "weak_topic";
  return known.mastered || known.looksKnown ? "keep_fresh" : "predicted_weak";
}

/** A question from the most urgent of these topics, other than the one just asked if any topic has another. */
export function reviewAmong(steps: readonly PathStep[], situation: Situation): Recommendation | undefined {
  const lastId = situation.trail.entries.at(-1)?.itemId;
  const withQuestions = steps.filter(({ topic }) => topic.questions.length > 0);
  const varied = withQuestions.filter(({ topic }) => topic.questions.some(({ id }) => id !== lastId));
  const step = best(varied.length > 0 ? varied : withQuestions, (candidate) => urgency(candidate, situation));
  const question = step && practiceQuestion(step.topic, situation);
  if (!question) return undefined;
  return { itemId: question.id, topicId: step.topic.id, reason: reasonToReview(step, question.id, situation) };
}

function explore({ scope, knowledge, trail, random }: Situation): Recommendation | undefined {
  const next = mostInformative(scope.topics.values(), knowledge.theta, trail.entries, random);
  return next && { itemId: next.item.id, topicId: next.topic.id, reason: "explore" };
}

function reread({ scope, knowledge }: Situation): Recommendation | undefined {
  const card = longestUnseen(scope.items.values(), knowledge);
  return card && recommendCard(card, card.topicIds[0] ?? "", scope, knowledge.item(card.id) ? "keep_fresh" : "explore");
}

/** Goes to gaps and fading memory in the topics met so far; with too little met, to the most telling questions. */
export const review: Tutor = (situation) => {
  const path = learningPath(situation.scope, situation.knowledge);
  // A topic still to come, in which a placement test found nothing, has not been taught and so cannot be reviewed.
  const met = path.filter(({ known, standing }) =>
    standing === "locked" && known.credit === 0 ? known.attempts >= ANSWERS_TO_REVIEW : known.attempts > 0,
  );
  const enough = sum(path.map(({ known }) => known.attempts)) >= ANSWERS_TO_REVIEW;
  const chosen = enough ? reviewAmong(met, situation) : undefined;
  if (chosen && chosen.itemId !== situation.trail.entries.at(-1)?.itemId) return chosen;
  return explore(situation) ?? reviewAmong(path, situation) ?? reread(situation);
};
