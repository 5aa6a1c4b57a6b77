import { best } from "../../math";
import type { PathStep } from "../path";
import type { Recommendation } from "../reasons";
import { hasOtherQuestion, isStruggling, practiceQuestion } from "./practice";
import type { Situation } from "./tutor";

/** After each this many errors in a row, by when the theory has been shown again, the learner is taken a step back. */
const ERRORS_BEFORE_A_STEP_BACK = 3;
/** So is a learner who is struggling, at any error, after this many answers in the topic with less than this success. */
const LONG_STRUGGLE = { attempts: 20, success: 0.6 };
/** The step back ends on a right answer, within these numbers of questions. */
const QUESTIONS = { least: 2, most: 4 };
/** Each topic further back must be this much less proficient to be chosen over a nearer one. */
const DISTANCE_COST = 0.05;

/** A question from the weakest of the topics that `stuck` builds on, if the learner keeps failing it. */
export function stepBack(stuck: PathStep, path: readonly PathStep[], situation: Situation): Recommendation | undefined {
  const { scope, trail, knowledge } = situation;
  const { errorsInARow, attempts, credit } = stuck.known;
  const isLongStruggle =
    isStruggling(knowledge) && attempts >= LONG_STRUGGLE.attempts && credit < LONG_STRUGGLE.success * attempts;
  if (errorsInARow === 0 || (errorsInARow % ERRORS_BEFORE_A_STEP_BACK !== 0 && !isLongStruggle)) return undefined;
  const asked = trail.entries.filter(({ itemId }) => scope.items.get(itemId)?.model);
  const since = asked.slice(asked.findLastIndex(({ topicId }) => topicId === stuck.topic.id) + 1);
  const hasEndedWell = since.length >= QUESTIONS.least && (since.at(-1)?.score ?? 1) === 1;
  if (hasEndedWell || since.length >= QUESTIONS.most) return undefined;

  const { prerequisites, position } = stuck.topic;
  const earlier = path.filter(
    ({ topic }) =>
      prerequisites.some(({ start, end }) => start <= topic.position && topic.position < end) &&
      hasOtherQuestion(topic, knowledge),
  );
  const step = best(earlier, ({ topic, known }) => -known.proficiency - DISTANCE_COST * (position - topic.position));
  const question = step && practiceQuestion(step.topic, situation);
  return question && { itemId: question.id, topicId: step.topic.id, reason: "prerequisite" };
}
