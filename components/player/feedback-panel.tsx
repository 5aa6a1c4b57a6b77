import clsx from "clsx";
import { CircleCheck, Info } from "lucide-react";
import { useTranslations } from "#translations";
import { inputFor, RightAnswer } from "@/components/questions/inputs";
import { strong } from "@/components/ui/text-tags";
import { tones } from "@/components/ui/tones";
import type { Feedback, ItemView } from "@/lib/services/questions/screens";
import { RichText } from "./rich-text";
import { verdictFor } from "./verdict";

export function FeedbackPanel({ item, feedback }: { item: ItemView; feedback: Feedback }) {
  const t = useTranslations("player");
  const { code, tone } = verdictFor(item, feedback);
  const { answer } = item;
  // An option's or a blank's remark stands beside it.
  const isBesideOptions = answer && inputFor(answer).showsOptionRemarks;
  const remarks = feedback.remarks?.filter(
    ({ optionId, blank }) => blank === undefined && (optionId === undefined || !isBesideOptions),
  );
  const Icon = feedback.mark === 1 ? CircleCheck : Info;
  return (
    <div className={clsx("space-y-2 rounded-2xl p-4 sm:p-5", tones[tone])}>
      <p className="flex items-center gap-2 text-lg font-semibold">
        <Icon aria-hidden size={22} />
        {t(`verdicts.${code}`)}
      </p>
      {answer && <RightAnswer view={answer} feedback={feedback} />}
      {remarks?.map(({ html }, at) => (
        <RichText key={at} html={html} className="text-ink" />
      ))}
      {feedback.comment && (
        <p className="whitespace-pre-wrap text-ink">{t.rich("comment", { comment: feedback.comment, strong })}</p>
      )}
      {feedback.explanation && <RichText html={feedback.explanation} className="text-ink" />}
    </div>
  );
}
