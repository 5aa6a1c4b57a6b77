import type { Course } from "@/lib/catalog/course";
import type { Bank } from "@/lib/engine/bank";
import { DAY_MS } from "@/lib/engine/learning/events";
import type { Knowledge } from "@/lib/engine/learning/learner-model";
import { isDue, isGap, isToTeach, learningPath, type PathStep } from "@/lib/engine/learning/path";
import { planReviews } from "@/lib/engine/learning/review-plan";
import { userStatus, type UserStatus } from "@/lib/engine/learning/status";

/** Where a learner stands in a topic, in the terms that pages show. */
export type Level = "locked" | "ready" | "learning" | "needs_work" | "placed" | "strong" | "fading";

export interface TopicLevel {
  id: string;
  name: string;
  /** The name of the topic that groups it. */
  chapter?: string;
  level: Level;
  mastered: boolean;
  progress: number;
  proficiency: number;
  attempts: number;
  /** For a mastered topic: the days until its review, 0 for today, and the time that this comes to. */
  review?: { day: number; at: number };
}

export interface Standing extends UserStatus {
  /** The moment that it holds for. */
  now: number;
  topics: TopicLevel[];
  mastered: number;
  /** How many topics are to be reviewed today. */
  due: number;
  /** Whether any question has been answered, so that there is something to review. */
  hasAnswers: boolean;
  /** The topic that learning would take up now; absent once all are mastered. */
  nextTopic?: string;
  /** An exam still to come. */
  exam?: { at: number; daysLeft: number };
}

function levelOf({ topic, known, standing }: PathStep, now: number): Level {
  if (isDue(known, now)) return "fading";
  if (known.awaitsMarks) return "learning";
  if (standing === "placed" && topic.questions.length > 0) return "placed";
  if (standing === "mastered") return isGap(known) ? "needs_work" : "strong";
  if (standing === "locked") return "locked";
  if (known.errorsInARow > 1) return "needs_work";
  return known.progress > 0 || known.attempts > 0 ? "learning" : "ready";
}

export function standingOf({ outline }: Course, scope: Bank, knowledge: Knowledge, now: number, examAt = 0): Standing {
  const nameOf = (id: string) => outline.get(id)?.name || id;
  const path = learningPath(scope, knowledge);
  const reviews = new Map(
    planReviews(path, now, examAt).map(({ step, day }) => [step, { day, at: now + day * DAY_MS }]),
  );
  const topics = path.map((step): TopicLevel => {
    const { id } = step.topic;
    const { mastered, progress, proficiency, attempts } = step.known;
    const parentId = outline.get(id)?.parentId;
    const place = { id, name: nameOf(id), chapter: parentId === undefined ? undefined : nameOf(parentId) };
    return {
      ...place,
      level: levelOf(step, now),
      mastered,
      progress,
      proficiency,
      attempts,
      review: reviews.get(step),
    };
  });
  const left = path.filter(({ known }) => !known.mastered);
  const next =
    left[0] && (path.find((step) => isToTeach(step)) ?? left.find(({ known }) => !known.awaitsMarks) ?? left[0]);
  return {
    ...userStatus(knowledge, scope.topics.values()),
    now,
    topics,
    mastered: topics.filter(({ mastered }) => mastered).length,
    due: topics.filter(({ review }) => review?.day === 0).length,
    hasAnswers: topics.some(({ attempts }) => attempts > 0),
    nextTopic: next && nameOf(next.topic.id),
    exam: examAt > now ? { at: examAt, daysLeft: Math.ceil((examAt - now) / DAY_MS) } : undefined,
  };
}
