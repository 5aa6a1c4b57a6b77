import { best, sum } from "../../math";
import { isDue, isGap, learningPath, type PathStep } from "../path";
import type { Reason, Recommendation } from "../reasons";
import { planReviews, todaysReviews, type PlannedReview } from "../review-plan";
import { mostInformative } from "./most-informative";
import { hasOtherQuestion, practiceQuestion } from "./practice";
import { stepBack } from "./prerequisite";
import { longestUnseen, recommendCard, theoryAfterErrors } from "./theory";
import type { Situation, Tutor } from "./tutor";

/** With fewer answers than this in the session's scope, there is nothing to review yet. */
const ANSWERS_TO_REVIEW = 3;
/** Each recent question on a topic divides its urgency by this much more, so that others get their turn. */
const TURN_TAKING = 0.35;
/** Added to a topic's urgency, which is otherwise how weak and how faded it is. */
const BONUS = { planned: 1, gap: 0.3 };

/** The reviews that are planned for today. */
type Agenda = ReadonlyMap<PathStep, PlannedReview>;

export const agendaOf = (path: readonly PathStep[], { now, examAt }: Situation): Agenda =>
  new Map(todaysReviews(planReviews(path, now, examAt)).map((planned) => [planned.step, planned]));

function urgency(step: PathStep, agenda: Agenda, { trail }: Situation): number {
  const { topic, known } = step;
  const bonus = (agenda.has(step) ? BONUS.planned : 0) + (isGap(known) ? BONUS.gap : 0);
  const turns = trail.entries.filter(({ topicId }) => topicId === topic.id).length;
  return (1 - known.proficiency + known.fading + bonus) / (1 + TURN_TAKING * turns);
}

function reasonToReview(step: PathStep, itemId: string, agenda: Agenda, { knowledge, now }: Situation): Reason {
  const { known } = step;
  if (isDue(known, now)) return "due";
  if (agenda.get(step)?.isForExam) return "exam";
  if (knowledge.item(itemId)?.errorsInARow) return "recent_error";
  if (isGap(known)) return "weak_topic";
  if (known.mastered) return "keep_fresh";
  return known.looksKnown ? "confirm_known" : "predicted_weak";
}

/** A question from the most urgent of these topics, other than the one just asked if any topic has another. */
export function reviewAmong(
  steps: readonly PathStep[],
  agenda: Agenda,
  situation: Situation,
): Recommendation | undefined {
  const withQuestions = steps.filter(({ topic }) => topic.questions.length > 0);
  const varied = withQuestions.filter(({ topic }) => hasOtherQuestion(topic, situation.knowledge));
  const step = best(varied.length > 0 ? varied : withQuestions, (candidate) => urgency(candidate, agenda, situation));
  const question = step && practiceQuestion(step.topic, situation);
  if (!question) return undefined;
  return { itemId: question.id, topicId: step.topic.id, reason: reasonToReview(step, question.id, agenda, situation) };
}

function explore(steps: readonly PathStep[], situation: Situation): Recommendation | undefined {
  const { knowledge, trail, random } = situation;
  const used = [...trail.entries, { itemId: knowledge.lastQuestionId ?? "", topicId: "" }];
  const topics = steps.map(({ topic }) => topic);
  const next = mostInformative(topics, knowledge.theta, used, random);
  return next && { itemId: next.item.id, topicId: next.topic.id, reason: "explore" };
}

function reread({ scope, knowledge }: Situation): Recommendation | undefined {
  const card = longestUnseen(
    [...scope.topics.values()].flatMap(({ cards }) => cards),
    knowledge,
  );
  if (!card) return undefined;
  return recommendCard(
    card,
    card.topicIds[0] ?? "",
    scope,
    knowledge.item(card.id)?.done ? "keep_fresh" : "new_theory",
  );
}

/** Goes to gaps and fading memory in the topics met so far; with too little met, to the most telling questions. */
export const review: Tutor = (situation) => {
  const { scope, knowledge, trail } = situation;
  const path = learningPath(scope, knowledge);
  const agenda = agendaOf(path, situation);
  // A topic still to come, in which a placement test found nothing, has not been taught and so cannot be reviewed.
  const isMet = ({ known, standing }: PathStep) =>
    standing === "locked" && known.credit === 0 ? known.attempts >= ANSWERS_TO_REVIEW : known.attempts > 0;
  const isEnough = sum(path.map(({ known }) => known.attempts)) >= ANSWERS_TO_REVIEW;

  const lastTopicId = trail.entries.findLast(({ score }) => score !== undefined)?.topicId;
  const last = isEnough ? path.find(({ topic }) => topic.id === lastTopicId) : undefined;
  const help = last && (theoryAfterErrors(last.known, situation) ?? stepBack(last, path, situation));
  if (help) return help;

  const chosen = isEnough ? reviewAmong(path.filter(isMet), agenda, situation) : undefined;
  if (chosen && chosen.itemId !== knowledge.lastQuestionId) return chosen;
  const next =
    explore(isEnough ? path.filter((step) => !isMet(step)) : path, situation) ?? reviewAmong(path, agenda, situation);
  return next && knowledge.item(next.itemId)?.eventsSince !== 0 ? next : (reread(situation) ?? next);
};
