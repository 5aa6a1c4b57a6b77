import type { Reason } from "@/lib/engine/learning/reasons";

type Keyword =
  | "knowledge_retention"
  | "observed_knowledge_gap"
  | "predicted_knowledge_gap"
  | "content_progression"
  | "assessment"
  | "exploration";

const because = (keyword: Keyword, description: string) => ({ keyword, description });

export const sanaReasons: Record<Reason, { keyword: Keyword; description: string }> = {
  placement: because(
    "assessment",
    "Among the topics asked least so far, this item tells most about the learner's level.",
  ),
  new_theory: because("content_progression", "This theory prepares for what comes next, and is new to the learner."),
  next_question: because("content_progression", "This item suits the learner's level in the topic being learned."),
  confirm_known: because(
    "content_progression",
    "The learner seems to know this topic; this item checks before moving on.",
  ),
  theory_after_error: because("observed_knowledge_gap", "This theory covers the item that the learner just got wrong."),
  theory_again: because("content_progression", "This theory goes over the topic being learned once more."),
  prerequisite: because("predicted_knowledge_gap", "The learner keeps missing a topic that builds on this one."),
  recent_error: because("observed_knowledge_gap", "The learner got this item wrong last time."),
  weak_topic: because("observed_knowledge_gap", "The learner's answers show a gap in this topic."),
  predicted_weak: because("predicted_knowledge_gap", "The learner is not yet predicted to be secure in this topic."),
  due: because("knowledge_retention", "This topic is due for review, before it is forgotten."),
  exam: because("knowledge_retention", "This topic is reviewed early, to be fresh on the day of the exam."),
  keep_fresh: because("knowledge_retention", "The learner knows this topic; practice keeps it so."),
  explore: because("exploration", "Too little has been covered to review, so this item looks for the learner's level."),
};
