import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import type { SafeHtml } from "@/lib/formats/markdown";
import type { RightAnswer } from "@/lib/services/questions/right-answers";

/** What was chosen, or else what was typed. */
export function GivenWords({ html, text }: { html: readonly SafeHtml[]; text?: string }) {
  if (html.length === 0) return <p className="wrap-anywhere whitespace-pre-wrap">{text}</p>;
  return html.map((entry, at) => <RichText key={at} html={entry} />);
}

export function RightAnswers({ answers }: { answers: readonly RightAnswer[] }) {
  const t = useTranslations("testResults.answer");
  return answers.map(({ label, text, html, partCredit }, at) => (
    <div key={at} className="flex items-baseline gap-2">
      {label && <span className="shrink-0 text-muted">{label}</span>}
      <div className="min-w-0">
        <GivenWords html={html ? [html] : []} text={text} />
      </div>
      {partCredit !== undefined && (
        <span className="shrink-0 text-muted">{t("partCredit", { share: partCredit })}</span>
      )}
    </div>
  ));
}
