import type { Tone } from "@/components/ui/tones";
import type { Reason } from "@/lib/engine/learning/reasons";
import type { Feedback } from "@/lib/services/questions/screens";

export const reasonWords: Record<Reason, string> = {
  placement: "Chosen to find your level",
  new_theory: "A new idea, before you practise it",
  next_question: "The next step, picked for your level",
  confirm_known: "You seem to know this, so here is a quick check",
  theory_after_error: "Another look at the idea behind your last answer",
  theory_again: "The idea once more, before another try",
  prerequisite: "A step back, to what this topic builds on",
  recent_error: "You missed this one before, so try it again",
  weak_topic: "More practice where it was tricky",
  predicted_weak: "This topic is not secure yet",
  due: "Due for review, so that you keep it",
  exam: "A review now keeps this fresh for your exam",
  keep_fresh: "A quick look back, to keep it fresh",
  explore: "Exploring what you already know",
};

export function verdictOn({ mark }: Feedback): { label: string; tone: Tone } {
  if (mark === undefined) return { label: "Skipped", tone: "neutral" };
  if (mark === 1) return { label: "Correct", tone: "good" };
  return mark > 0 ? { label: "Partly right", tone: "warn" } : { label: "Not quite", tone: "bad" };
}
