import { topicSize, type BankTopic } from "../bank";
import type { Knowledge } from "./learner-model";

export interface UserStatus {
  progress: number;
  proficiency: number;
}

/** Means over the topics, weighted by their items. Cards count towards proficiency only where there is no question. */
export function userStatus(knowledge: Knowledge, topics: Iterable<BankTopic>): UserStatus {
  const total = { items: 0, progress: 0, questions: 0, proficiency: 0 };
  for (const topic of topics) {
    const { progress, proficiency } = knowledge.topic(topic);
    total.items += topicSize(topic);
    total.progress += topicSize(topic) * progress;
    total.questions += topic.questions.length;
    total.proficiency += topic.questions.length * proficiency;
  }
  const progress = total.items > 0 ? total.progress / total.items : 0;
  return { progress, proficiency: total.questions > 0 ? total.proficiency / total.questions : progress };
}
