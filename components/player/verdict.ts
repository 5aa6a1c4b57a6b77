import { inputFor } from "@/components/questions/inputs";
import type { Tone } from "@/components/ui/tones";
import type { Feedback, ItemView } from "@/lib/services/questions/screens";
import { verdictOn } from "./words";

export const isUnmarked = ({ mark, response }: Feedback): boolean => mark === undefined && response !== undefined;

/** Open text may await its mark, and a flashcard is recalled rather than right. */
export function verdictFor({ answer }: ItemView, feedback: Feedback): { label: string; tone: Tone } {
  const markedBy = answer && inputFor(answer).markedBy;
  if (isUnmarked(feedback)) return { label: markedBy === "teacher" ? "Saved for marking" : "Saved", tone: "neutral" };
  const verdict = verdictOn(feedback);
  if (markedBy !== "learner" || feedback.mark === undefined) return verdict;
  return feedback.mark === 1 ? { ...verdict, label: "Remembered" } : { label: "To see again", tone: "warn" };
}
