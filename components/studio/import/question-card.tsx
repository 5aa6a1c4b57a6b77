import { Check, Minus } from "lucide-react";
import { useTranslations } from "#translations";
import { RichText } from "@/components/player/rich-text";
import { Badge } from "@/components/ui/badge";
import { usePercent } from "@/components/ui/use-percent";
import type { QuestionPreview, ReviewedItem } from "@/lib/services/imports/read-review";
import { fieldName } from "../field-words";

function Credit({ credit }: { credit: number }) {
  const t = useTranslations("import");
  const percent = usePercent();
  if (credit === 1) return <Check role="img" aria-label={t("list.right")} size={18} className="inline text-good" />;
  return credit > 0 ? (
    <span className="text-xs font-semibold text-warn">{percent(credit)}</span>
  ) : (
    <Minus role="img" aria-label={t("list.wrong")} size={18} className="inline text-muted" />
  );
}

function Preview({ preview: { prompt, lines } }: { preview: QuestionPreview }) {
  return (
    <div className="min-w-0 space-y-2">
      <RichText html={prompt} />
      {lines.length > 0 && (
        <ul className="space-y-1 text-sm">
          {lines.map(({ label, text, html, credit, feedback }, at) => (
            <li key={at} className="flex items-baseline gap-2">
              {credit !== undefined && (
                <span className="w-7 shrink-0">
                  <Credit credit={credit} />
                </span>
              )}
              {label && <span className="shrink-0 text-muted">{label}</span>}
              <div className="min-w-0 flex-1">
                {html ? <RichText html={html} /> : text}
                {feedback && <RichText html={feedback} className="text-muted" />}
              </div>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

const changeTones = { added: "good", changed: "accent", unchanged: "neutral", removed: "bad" } as const;

export function QuestionCard({ item, isUpdate }: { item: ReviewedItem; isUpdate: boolean }) {
  const t = useTranslations("import");
  const editorWords = useTranslations("editor");
  const { change, fields, topics, where, warnings, preview, before } = item;
  return (
    <li className="space-y-3 px-4 py-4 sm:px-5">
      <p className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted">
        {isUpdate && <Badge tone={changeTones[change]}>{t(`list.changes.${change}`)}</Badge>}
        <Badge>{preview ? editorWords(`types.${preview.type}.name`) : editorWords("no_content")}</Badge>
        <span className="min-w-0">{[topics.join(", "), where].filter(Boolean).join(" · ")}</span>
      </p>
      {fields.length > 0 && (
        <p className="text-sm font-medium">{t("list.what_changed", { fields: fields.map(fieldName).join(", ") })}</p>
      )}
      <div className={before && "grid gap-4 md:grid-cols-2"}>
        {preview && <Preview preview={preview} />}
        {before && (
          <div className="min-w-0 space-y-1 rounded-xl bg-sunken p-3">
            <p className="text-xs font-semibold text-muted">{t("list.before")}</p>
            <Preview preview={before} />
          </div>
        )}
      </div>
      {warnings.map((warning) => (
        <p key={warning} className="text-sm text-warn">
          <span className="inline-block first-letter:uppercase">{warning}.</span>
        </p>
      ))}
    </li>
  );
}
