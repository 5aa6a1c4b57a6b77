import { ChevronDown } from "lucide-react";
import { useTranslations } from "#translations";
import { GivenAnswer } from "@/components/questions/inputs";
import { Badge } from "@/components/ui/badge";
import type { SummaryScreen } from "@/lib/services/learning/player/screens";
import { FeedbackPanel } from "./feedback-panel";
import { RichText } from "./rich-text";
import { verdictFor } from "./verdict";

/** Each question of a finished session, folded, with the answer given and the explanation. */
export function AnswerReview({ answers }: Pick<SummaryScreen, "answers">) {
  const t = useTranslations("player");
  return (
    <ol className="card divide-y divide-line">
      {answers.map(({ item, name, feedback, isDropped }, at) => {
        const { code, tone } = verdictFor(item, feedback);
        const promptId = `prompt-${at}`;
        return (
          <li key={at}>
            <details className="group">
              <summary className="flex min-h-12 list-none items-center gap-3 rounded-2xl px-4 py-2 text-sm sm:px-5">
                <span className="min-w-0 flex-1">
                  <span className="text-muted tabular-nums">{t("listNumber", { number: at + 1 })}</span> {name}
                </span>
                {isDropped && <Badge>{t("notCounted")}</Badge>}
                <Badge tone={tone}>{t(`verdicts.${code}`)}</Badge>
                <ChevronDown aria-hidden size={16} className="shrink-0 text-muted group-open:rotate-180" />
              </summary>
              <div className="space-y-4 px-4 pt-1 pb-5 sm:px-5">
                <RichText id={promptId} html={item.prompt} className="text-lg" />
                {item.answer && (
                  <GivenAnswer view={item.answer} value={feedback.response} feedback={feedback} promptId={promptId} />
                )}
                <FeedbackPanel item={item} feedback={feedback} />
              </div>
            </details>
          </li>
        );
      })}
    </ol>
  );
}
