import type { Course } from "@/lib/catalog/course";
import type { Bank } from "@/lib/engine/bank";
import type { Knowledge } from "@/lib/engine/learning/learner-model";
import { isDue, isGap, learningPath, type PathStep } from "@/lib/engine/learning/path";
import { userStatus, type UserStatus } from "@/lib/engine/learning/status";

/** Where a learner stands in a topic, in the terms that pages show. */
export type Level = "later" | "ready" | "learning" | "needs_work" | "placed" | "strong" | "due";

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
  dueAt?: number;
}

export interface Standing extends UserStatus {
  topics: TopicLevel[];
  mastered: number;
  due: number;
  /** Whether any question has been answered, so that there is something to review. */
  hasAnswers: boolean;
  /** The topic that learning would take up now; absent once all are mastered. */
  nextTopic?: string;
}

function levelOf({ topic, known, standing }: PathStep, now: number): Level {
  if (isDue(known, now)) return "due";
  if (standing === "placed" && topic.questions.length > 0) return "placed";
  if (standing === "mastered") return isGap(known) ? "needs_work" : "strong";
  if (known.errorsInARow > 1) return "needs_work";
  if (standing === "locked") return "later";
  return known.progress > 0 ? "learning" : "ready";
}

export function standingOf({ outline }: Course, scope: Bank, knowledge: Knowledge, now: number): Standing {
  const nameOf = (id: string) => outline.get(id)?.name || id;
  const path = learningPath(scope, knowledge);
  const topics = path.map((step): TopicLevel => {
    const { id } = step.topic;
    const { mastered, progress, proficiency, attempts, dueAt } = step.known;
    const parentId = outline.get(id)?.parentId;
    const chapter = parentId === undefined ? undefined : nameOf(parentId);
    return {
      id,
      name: nameOf(id),
      chapter,
      level: levelOf(step, now),
      mastered,
      progress,
      proficiency,
      attempts,
      dueAt,
    };
  });
  const next = path.find(({ standing }) => standing === "open") ?? path.find(({ standing }) => standing === "placed");
  return {
    ...userStatus(knowledge, scope.topics.values()),
    topics,
    mastered: topics.filter(({ mastered }) => mastered).length,
    due: topics.filter(({ level }) => level === "due").length,
    hasAnswers: topics.some(({ attempts }) => attempts > 0),
    nextTopic: next && nameOf(next.topic.id),
  };
}
