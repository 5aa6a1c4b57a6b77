import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { Badge } from "@/components/ui/badge";
import { LocalTime } from "@/components/ui/local-time";
import { strong } from "@/components/ui/text-tags";
import { usePercent } from "@/components/ui/use-percent";
import type { listOwnAnswers } from "@/lib/services/marking/list-answers";

export function WrittenAnswers({ answers }: { answers: Awaited<ReturnType<typeof listOwnAnswers>> }) {
  const t = useTranslations("learn.written");
  const percent = usePercent();
  return (
    <ul className="max-w-2xl space-y-4">
      {answers.map(({ id, prompt, response, mark, comment, writtenAt, testName }) => (
        <li key={id} className="card space-y-3 p-4 sm:p-5">
          <p className="flex flex-wrap items-center justify-between gap-2 text-sm text-muted">
            <span>
              {testName ?? t("lesson")} · <LocalTime at={writtenAt} />
            </span>
            <Badge tone={mark === null ? "neutral" : "accent"}>
              {mark === null ? t("unmarked") : t("marked", { percent: percent(mark) })}
            </Badge>
          </p>
          <RichText html={prompt} className="font-medium" />
          <p className="border-l-4 border-line pl-4 whitespace-pre-wrap">{response}</p>
          {comment && (
            <p className="rounded-xl bg-accent-soft p-3 whitespace-pre-wrap">
              {t.rich("comment", { comment, strong })}
            </p>
          )}
        </li>
      ))}
    </ul>
  );
}
