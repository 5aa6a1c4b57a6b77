import type { Content } from "@/lib/catalog/questions";
import { answerKey } from "@/lib/catalog/questions/answer-key";
import type { SafeHtml } from "@/lib/formats/markdown";
import { render } from "./present";

export interface RightAnswer {
  label?: string;
  text: string;
  /** Absent if `text` is what a learner types. */
  html?: SafeHtml;
  /** Set if it earns less than full marks. */
  partCredit?: number;
}

/** The lines of a question's key that earn something, for a teacher. */
export function rightAnswersOf(content: Content): RightAnswer[] {
  return answerKey(content)
    .filter(({ credit = 1 }) => credit > 0)
    .map(({ label, text, isTyped, credit = 1 }) => ({
      label,
      text,
      html: isTyped ? undefined : render(text),
      partCredit: credit < 1 ? credit : undefined,
    }));
}
