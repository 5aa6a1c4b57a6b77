import clsx from "clsx";
import { CircleCheck, Info } from "lucide-react";
import { tones } from "@/components/ui/tones";
import type { Feedback, ItemView } from "@/lib/services/learning/player/screens";
import { RichText } from "./rich-text";
import { verdictOn } from "./words";

export function FeedbackPanel({ item, feedback }: { item: ItemView; feedback: Feedback }) {
  const { label, tone } = verdictOn(feedback);
  const Icon = feedback.mark === 1 ? CircleCheck : Info;
  return (
    <div className={clsx("space-y-2 rounded-2xl p-4 sm:p-5", tones[tone])}>
      <p className="flex items-center gap-2 text-lg font-semibold">
        <Icon aria-hidden size={22} />
        {label}
      </p>
      {item.answer?.kind === "typed" && feedback.mark !== 1 && (
        <p className="text-ink">
          The answer is{" "}
          <strong>
            {feedback.solution}
            {item.answer.unit && ` ${item.answer.unit}`}
          </strong>
        </p>
      )}
      {feedback.explanation && <RichText html={feedback.explanation} className="text-ink" />}
    </div>
  );
}
