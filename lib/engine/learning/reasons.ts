/** Why an item was chosen. Each protocol words these for its own readers. */
export const reasons = [
  "placement",
  "new_theory",
  "next_question",
  "confirm_known",
  "theory_after_error",
  "theory_again",
  "prerequisite",
  "recent_error",
  "weak_topic",
  "predicted_weak",
  "due",
  "exam",
  "keep_fresh",
  "explore",
] as const;

export type Reason = (typeof reasons)[number];

export interface Recommendation {
  itemId: string;
  topicId: string;
  reason: Reason;
}
