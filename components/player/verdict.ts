import { inputFor } from "@/components/questions/inputs";
import type { Tone } from "@/components/ui/tones";
import type { Messages } from "@/lib/messages";
import type { Feedback, ItemView } from "@/lib/services/questions/screens";

export const isUnmarked = ({ mark, response }: Feedback): boolean => mark === undefined && response !== undefined;

interface Verdict {
  code: keyof Messages["player"]["verdicts"];
  tone: Tone;
}

/** Open text may await its mark, and a flashcard is recalled rather than right. */
export function verdictFor({ answer }: ItemView, feedback: Feedback): Verdict {
  const markedBy = answer && inputFor(answer).markedBy;
  const { mark } = feedback;
  if (isUnmarked(feedback)) return { code: markedBy === "teacher" ? "saved_for_marking" : "saved", tone: "neutral" };
  if (mark === undefined) return { code: "skipped", tone: "neutral" };
  if (markedBy === "learner")
    return mark === 1 ? { code: "remembered", tone: "good" } : { code: "to_see_again", tone: "warn" };
  if (mark === 1) return { code: "correct", tone: "good" };
  return mark > 0 ? { code: "partly_right", tone: "warn" } : { code: "wrong", tone: "bad" };
}
